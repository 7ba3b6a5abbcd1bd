outputs: [{ gpio: 10, chip: sk6821, address: 1/1, pixels: 1 }]
