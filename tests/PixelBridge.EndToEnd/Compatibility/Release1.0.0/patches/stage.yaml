# yaml-language-server: $schema=patch.schema.json
#
# Three kinds of strip on one Pi, with most of the keys that a show needs.

version: 1
name: Stage left              # what consoles show

input:
  protocols: [sacn, artnet]
  artnet_offset: -1           # this desk sends its universe 1 as Art-Net 0

web:
  listen: 0.0.0.0:8080        # reachable from a phone on the lighting network

supplies:
  - { name: upstage, amps: 12 }

outputs:
  - name: truss
    gpio: 10
    chip: sk6812mini-rgbw
    supply: upstage
    on_loss: fade 3s
    segments:
      - { name: left, address: 1/1, pixels: 144 }
      - { name: right, pixels: 144, skip: 2, reverse: true }   # no address: follows on

  - name: cove
    gpio: 20
    chip: sk6812-wwa
    address: 4/1
    pixels: 60
    channels: it              # intensity and colour temperature
    gamma: 2.2
    on_loss: "#ffb060"        # working light if the desk goes away

  - name: panel
    gpio: 6
    chip: sk6812mini-012
    address: 5/1
    pixels: 256
    zigzag: 16
    master: 6/512
    brightness: 80%
    supply: upstage
