# Peñuñuri, Peón-Escalante, Villanueva and Pech-Oy (2011), section VI.
# The paper bounds only the angles, so the box is our own.
name: path-18-free
description: A four-bar through 18 points, with free timing (27 variables)
mechanism: four-bar
crankDirection: anticlockwise
constraints:
  minTransmission: 0
  maxLinkRatio: null
bounds:
  x0: [-3, 3]
  y0: [-3, 3]
  r1: [0.05, 3]
  r2: [0.05, 3]
  r3: [0.05, 3]
  r4: [0.05, 3]
  rcx: [-3, 3]
  rcy: [-3, 3]
  gamma: [0, 360]
  psi0: [0, 360]
  psi1: [0, 720]
  psi2: [0, 720]
  psi3: [0, 720]
  psi4: [0, 720]
  psi5: [0, 720]
  psi6: [0, 720]
  psi7: [0, 720]
  psi8: [0, 720]
  psi9: [0, 720]
  psi10: [0, 720]
  psi11: [0, 720]
  psi12: [0, 720]
  psi13: [0, 720]
  psi14: [0, 720]
  psi15: [0, 720]
  psi16: [0, 720]
  psi17: [0, 720]
targets:
  - {x: 0.5, y: 1.1}
  - {x: 0.4, y: 1.1}
  - {x: 0.3, y: 1.1}
  - {x: 0.2, y: 1}
  - {x: 0.1, y: 0.9}
  - {x: 0.05, y: 0.75}
  - {x: 0.02, y: 0.6}
  - {x: 0, y: 0.5}
  - {x: 0, y: 0.4}
  - {x: 0.03, y: 0.3}
  - {x: 0.1, y: 0.25}
  - {x: 0.15, y: 0.2}
  - {x: 0.2, y: 0.3}
  - {x: 0.3, y: 0.4}
  - {x: 0.4, y: 0.5}
  - {x: 0.5, y: 0.7}
  - {x: 0.6, y: 0.9}
  - {x: 0.6, y: 1}
