name: Rejected
input: { protocols: [sacn, ddp] }
sheet: rig.csv
