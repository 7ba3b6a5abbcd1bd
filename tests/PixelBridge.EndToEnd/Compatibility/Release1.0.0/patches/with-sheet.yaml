name: Stage left
input: { protocols: [sacn], merge: htp, sync: ignore, interface: all }
web: { listen: off }
sheet: rig.csv
