# Peñuñuri, Peón-Escalante, Villanueva and Pech-Oy (2011), section VII.
name: ackermann
description: A Watt six-bar that steers two wheels about one centre (3 variables)
mechanism: ackermann
units: m
vehicle:
  track: 1
  wheelbase: 1.8
steering:
  from: -35
  to: 45
  samples: 801
constraints:
  minTransmission: 0
bounds:
  h: [0.1, 0.45]
  x: [-0.5, 0.2]
  xi: [13, 30]
