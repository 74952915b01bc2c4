# Kebrle, Koladiya and Shiakolas, test B; add `method: {route: four-bar-first}` for test A.
# The paper gives only the 15° between the two output angles. Their values are inferred from the authors' design;
# the box and the limit on the transmission angle are ours.
name: dwell-angles
description: A Stephenson III for 18 timed points, with two dwells at set output angles (14 variables)
mechanism: stephenson
crankDirection: anticlockwise
lengthWeight: 1
constraints:
  minTransmission: 20
  maxLinkRatio: null
  shortestCrank: true
  minSwing: 0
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
  - {x: -0.5424, y: 2.3708, crank: 0, output: 225}
  - {x: 0.2202, y: 2.9871, crank: 15, output: 225}
  - {x: 0.9761, y: 3.4633, crank: 40}
  - {x: 1.0618, y: 3.638, crank: 60}
  - {x: 0.8835, y: 3.7226, crank: 80}
  - {x: 0.5629, y: 3.7156, crank: 100}
  - {x: 0.1744, y: 3.6128, crank: 120}
  - {x: -0.2338, y: 3.4206, crank: 140}
  - {x: -0.6315, y: 3.1536, crank: 160, output: 210}
  - {x: -1.0, y: 2.8284, crank: 180, output: 210}
  - {x: -1.3251, y: 2.46, crank: 200, output: 210}
  - {x: -1.5922, y: 2.0622, crank: 220}
  - {x: -1.7844, y: 1.6539, crank: 240}
  - {x: -1.8872, y: 1.2654, crank: 260}
  - {x: -1.8942, y: 0.9448, crank: 280}
  - {x: -1.8096, y: 0.7665, crank: 300}
  - {x: -1.6349, y: 0.8522, crank: 320}
  - {x: -1.1587, y: 1.6081, crank: 345, output: 225}
