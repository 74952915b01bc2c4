# Peón-Escalante, Cuenca Jiménez, Escalante Soberanis and Peñuñuri (2020), section 3.
# The floor on the swing is ours: it is the published design's, so that an output that hardly moves cannot win.
# The paper's x0 and y0 begin at 0, which leaves out a design that it compares with.
name: dwell-planar
description: A Stephenson III for 18 timed points, at rest during two dwells (14 variables)
mechanism: stephenson
crankDirection: anticlockwise
lengthWeight: 1
constraints:
  minTransmission: 0
  maxLinkRatio: null
  shortestCrank: false
  minSwing: 6.463
bounds:
  theta2_0: [-180, 180]
  x0: [-1, 8]
  y0: [-1, 8]
  r1: [0, 8]
  r2: [0, 8]
  r3: [0, 8]
  r4: [0, 8]
  r5: [0, 8]
  r6: [0, 8]
  rcx: [0, 8]
  rcy: [0, 8]
  r1p: [0, 8]
  theta0: [-180, 180]
  theta1p: [-180, 180]
targets:
  - {x: -0.5424, y: 2.3708, crank: 0, dwell: true}
  - {x: 0.2202, y: 2.9871, crank: 15, dwell: true}
  - {x: 0.9761, y: 3.4633, crank: 40}
  - {x: 1.0618, y: 3.638, crank: 60}
  - {x: 0.8835, y: 3.7226, crank: 80}
  - {x: 0.5629, y: 3.7156, crank: 100}
  - {x: 0.1744, y: 3.6128, crank: 120}
  - {x: -0.2338, y: 3.4206, crank: 140}
  - {x: -0.6315, y: 3.1536, crank: 160, dwell: true}
  - {x: -1.0, y: 2.8284, crank: 180, dwell: true}
  - {x: -1.3251, y: 2.46, crank: 200, dwell: true}
  - {x: -1.5922, y: 2.0622, crank: 220, dwell: true}
  - {x: -1.7844, y: 1.6539, crank: 240}
  - {x: -1.8872, y: 1.2654, crank: 260}
  - {x: -1.8942, y: 0.9448, crank: 280}
  - {x: -1.8096, y: 0.7665, crank: 300}
  - {x: -1.6349, y: 0.8522, crank: 320}
  - {x: -1.1587, y: 1.6081, crank: 345, dwell: true}
