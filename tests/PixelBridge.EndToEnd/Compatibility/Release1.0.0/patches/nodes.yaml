# yaml-language-server: $schema=patch.schema.json
#
# One patch for three Pis. Copy the same file to each: it drives the outputs whose 'node' is its host name.
# 'pixelbridge check nodes.yaml --node wall' shows what one of them does.

outputs:
  - &tower                    # names these keys, so that another output can copy them
    node: stage-left
    name: tower
    gpio: 10
    chip: sk6812mini-rgbw
    address: 1/1
    pixels: 256
    max_amps: 8
    on_loss: fade 3s

  - <<: *tower                # the same, but for the keys below
    node: stage-right
    address: 3/1

  - &row { node: wall, name: top, gpio: 4, chip: sk6812mini-012, address: 11/1, pixels: 340, zigzag: 34 }
  - { <<: *row, name: middle, gpio: 5, address: 13/1 }
  - { <<: *row, name: bottom, gpio: 6, address: 15/1 }
