name: Foyer
input: { remote: edit }
outputs:
  - name: truss
    gpio: 10
    chip: sk6812
    segments:
      - { name: left, address: 1/1, pixels: 2, group: 2 }
      - { name: right, address: 1/101, pixels: 2 }
