# yaml-language-server: $schema=patch.schema.json
#
# The smallest patch: one strip. Save this file and a running PixelBridge takes the change.
# 'pixelbridge check' shows the addresses to patch on the console.

outputs:
  - gpio: 10        # header pin 19
    chip: sk6812    # sk6812-rgbw if it has a white die, sk6812-wwa for warm, cool and amber
    address: 1/1    # universe/slot of the first pixel
    pixels: 60
