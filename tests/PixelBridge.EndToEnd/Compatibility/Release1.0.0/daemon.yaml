name: Stage left
input: { protocols: [sacn, artnet, ddp] }
supplies: [{ name: upstage, amps: 12 }]
outputs:
  - name: truss
    gpio: 10
    chip: sk6812
    max_amps: 2
    supply: upstage
    segments: [{ name: left, address: 1/1, pixels: 4, master: 1/512 }]
  - { name: cove, gpio: 20, chip: sk6812, address: 2/1, pixels: 4 }
