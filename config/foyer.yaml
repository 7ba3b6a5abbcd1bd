# yaml-language-server: $schema=patch.schema.json
#
# A foyer that lights by itself at power-on, and that a small desk can take over with 27 channels.
name: Foyer
input:
  show_channel: 1/27        # level 1 loops the first show, 2 the second, and 0 gives the strips back
shows:
  - name: daytime           # daytime.fseq: a recording, or a file beside this one
  - name: interval
outputs:
  - name: cove
    gpio: 4
    chip: sk6812-rgbw
    address: 1/1            # to 1/14
    pixels: 300
    effects: on
    gamma: 2.2
    on_start: play daytime
    on_loss: play daytime
  - name: bar
    gpio: 5
    chip: sk6812
    address: 1/15           # to 1/26
    pixels: 120
    effects: on
    gamma: 2.2
    on_start: "#ffb060"
    on_loss: "#ffb060"
