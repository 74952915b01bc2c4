# Peñuñuri, Peón-Escalante, Villanueva and Pech-Oy (2011), section V.
# The box is that of the paper's first stage: 1.5 radians for both angles.
name: path-18-timed
description: A four-bar through 18 points, one for each 20 degrees of crank (10 variables)
mechanism: four-bar
crankDirection: anticlockwise
constraints:
  minTransmission: 0
  maxLinkRatio: null
bounds:
  x0: [-1.5, 1.5]
  y0: [-1.5, 1.5]
  r1: [0, 1.5]
  r2: [0, 1.5]
  r3: [0, 1.5]
  r4: [0, 1.5]
  rcx: [0, 1.5]
  rcy: [0, 1.5]
  gamma: [0, 85.94366926962348]
  psi0: [0, 85.94366926962348]
targets:
  - {x: 0.5, y: 1.1, crank: 0}
  - {x: 0.4, y: 1.1, crank: 20}
  - {x: 0.3, y: 1.1, crank: 40}
  - {x: 0.2, y: 1, crank: 60}
  - {x: 0.1, y: 0.9, crank: 80}
  - {x: 0.05, y: 0.75, crank: 100}
  - {x: 0.02, y: 0.6, crank: 120}
  - {x: 0, y: 0.5, crank: 140}
  - {x: 0, y: 0.4, crank: 160}
  - {x: 0.03, y: 0.3, crank: 180}
  - {x: 0.1, y: 0.25, crank: 200}
  - {x: 0.15, y: 0.2, crank: 220}
  - {x: 0.2, y: 0.3, crank: 240}
  - {x: 0.3, y: 0.4, crank: 260}
  - {x: 0.4, y: 0.5, crank: 280}
  - {x: 0.5, y: 0.7, crank: 300}
  - {x: 0.6, y: 0.9, crank: 320}
  - {x: 0.6, y: 1, crank: 340}
