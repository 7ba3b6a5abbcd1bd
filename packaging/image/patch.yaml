# yaml-language-server: $schema=patch.schema.json
#
# A patch to start from: one strip. Change it on the web page, in the form or as text.

web:
  listen: 0.0.0.0:8080    # the page, on every network. Without these two lines only the Pi itself can open it

outputs:
  - gpio: 10        # header pin 19
    chip: sk6812    # sk6812-rgbw if it has a white LED, sk6812-wwa for warm, cool and amber
    address: 1/1    # universe/slot of the first pixel
    pixels: 60
