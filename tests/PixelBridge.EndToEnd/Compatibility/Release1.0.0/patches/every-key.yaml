version: 1
name: Every key
input:
  protocols: [sacn, artnet, ddp]
  interface: lo
  artnet_offset: -1
  artnet_priority: 90
  ddp_offset: 30
  merge: ltp
  sync: lenient
web:
  listen: 127.0.0.1:8081
supplies:
  - { name: upstage, amps: 12 }
outputs:
  - name: truss
    node: left
    gpio: 10
    chip: sk6812-rgbw
    order: rgbw
    driver: spi
    device: /dev/spidev0.1
    spi_symbol: 8
    max_fps: 30
    on_loss: "#ffb06010"
    loss_delay: 500ms
    on_stop: hold
    gamma: 2.2
    brightness: 80%
    balance: { g: 80% }
    dither: on
    smooth: on
    max_amps: 3
    supply: upstage
    die_ma: 15
    group: 2
    channels: rgb
    depth: 16
    packing: continuous
    universe_size: 510
    white: add
    white_kelvin: 4500
    master: 9/1
    segments:
      - { name: inherits, address: 1/400, pixels: 48, skip: 2, reverse: yes, zigzag: 8 }
      - name: overrides
        pixels: 30
        group: 3
        channels: bgr
        depth: 8
        packing: whole
        universe_size: 512
        white: extract
        white_kelvin: 3000
        master: 9/2
  - &cove
    name: cove
    node: right
    gpio: 20
    chip: skc6812-wwa
    driver: pio
    address: 0:2:3/10
    pixels: 60
    skip: 1
    reverse: true
    zigzag: 10
    channels: it
    on_loss: fade 2min
    on_stop: blackout
    dither: off
    smooth: off
  - { <<: *cove, name: other cove, gpio: 21, chip: sk6812-wwa, address: 40-010, channels: cwa }
  - { node: right, gpio: 5, chip: sk6112, driver: auto, address: 41.001, pixels: 172, on_loss: blackout }
  - { node: right, gpio: 6, chip: sk6812mini, driver: virtual, address: 43/1, pixels: 5, channels: i, dither: auto }
  - { Node: wall, GPIO: 4, Chip: SK6812, Driver: dpi, Address: 44/1, Pixels: 9, Max-Amps: 1, On Loss: hold }
  - { node: wall, gpio: 7, chip: sk6812mini-012, driver: dpi, address: 45/1, pixels: 9, balance: [100%, 80%, 90%] }
  - { node: wall, gpio: 8, chip: sk6812mini-rgbw, driver: dpi, address: 46/1, pixels: 9, channels: rgb, white: off }
