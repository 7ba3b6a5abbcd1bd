name: Newer keys
input:
  protocols: [sacn, artnet, ddp]
  show_channel: 40/1
  remote: edit
shows:
  - name: foyer
  - { name: party, file: xlights/Party.fseq, first_channel: 5001, address: 3/1, universe_size: 512 }
outputs:
  - name: wall
    gpio: 4
    chip: ws2812b
    on_start: play foyer
    on_loss: play party
    segments:
      - { address: 1/1, matrix: 16x8, picture: 32x8, matrix_wiring: snake-columns }
      - { matrix: 16x8, matrix_start: bottom-right, matrix_wiring: rows, picture: 32x8, picture_at: [17, 1] }
      - { name: ring, pixels: 24, rotate: 6, skip_after: 2, order: rgb, ddp_byte: 3000 }
  - { gpio: 5, chip: ws2811, address: 4/1, matrix: 4x5, matrix_start: top-right, matrix_wiring: columns }
  - { gpio: 6, chip: ws2813, address: 5/1, matrix: 5x4, matrix_start: bottom-left, matrix_wiring: snake-rows }
  - { gpio: 7, chip: ws2814, address: 6/1, pixels: 300, effects: on, on_start: 2700K 60% }
  - { gpio: 8, chip: ws2815, address: 7/1, pixels: 30, on_start: "#ffb060", on_loss: red }
  - { gpio: 10, chip: sk6805, driver: virtual, address: 8/1, pixels: 30 }
  - { gpio: 11, chip: sk6813, driver: virtual, address: 9/1, pixels: 30 }
