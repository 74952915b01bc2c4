# A bin that a cylinder with a stroke of 250 mm lifts and tips. Both arms are to be cut to one length.
layout: four-bar
input: actuator
units: mm
constraints: {equalLengths: [O-B = Q-C]}
bounds: {O-B: [300, 900]}
targets:
  - {crank: 0, x: 0, y: 0, angle: 0}
  - {x: 60, y: 400, angle: 15}
  - {crank: 250, x: 400, y: 750, angle: 55}
