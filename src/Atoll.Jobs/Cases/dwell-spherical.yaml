# Peón-Escalante, Cuenca Jiménez, Escalante Soberanis and Peñuñuri (2020), sections 4 and 5.
# The floor on the swing is ours: it is the published design's, so that an output that hardly moves cannot win.
name: dwell-spherical
description: A spherical Stephenson III for 64 timed points, at rest during 20 of them (14 variables)
mechanism: spherical-stephenson
crankDirection: anticlockwise
lengthWeight: 1
constraints:
  minTransmission: 0
  shortestCrank: true
  minSwing: 30.967
bounds:
  theta2_0: [0, 360]
  eta1: [0, 180]
  phi1: [0, 360]
  theta0: [0, 360]
  alpha1: [0, 180]
  alpha2: [0, 180]
  alpha3: [0, 180]
  alpha4: [0, 180]
  alpha5: [0, 180]
  alpha6: [0, 180]
  alpha1p: [0, 180]
  beta: [0, 180]
  gamma: [0, 180]
  theta1p: [0, 360]
targets:
  - {x: 0.85737, y: -0.18481, z: 0.48037, crank: 0}
  - {x: 0.82985, y: -0.20167, z: 0.5203, crank: 5.625}
  - {x: 0.80241, y: -0.21996, z: 0.55478, crank: 11.25}
  - {x: 0.77567, y: -0.23967, z: 0.58389, crank: 16.875}
  - {x: 0.75011, y: -0.26056, z: 0.60785, crank: 22.5}
  - {x: 0.72607, y: -0.28244, z: 0.62693, crank: 28.125}
  - {x: 0.70381, y: -0.30515, z: 0.64152, crank: 33.75}
  - {x: 0.68352, y: -0.32833, z: 0.65193, crank: 39.375}
  - {x: 0.66533, y: -0.35185, z: 0.65844, crank: 45}
  - {x: 0.64933, y: -0.37537, z: 0.66144, crank: 50.625}
  - {x: 0.63559, y: -0.39867, z: 0.66115, crank: 56.25}
  - {x: 0.62415, y: -0.42159, z: 0.65781, crank: 61.875}
  - {x: 0.61504, y: -0.44389, z: 0.65167, crank: 67.5}
  - {x: 0.60833, y: -0.46541, z: 0.64293, crank: 73.125}
  - {x: 0.60396, y: -0.48596, z: 0.6317, crank: 78.75}
  - {x: 0.60196, y: -0.50548, z: 0.61819, crank: 84.375}
  - {x: 0.6023, y: -0.52381, z: 0.60241, crank: 90}
  - {x: 0.60485, y: -0.54085, z: 0.58448, crank: 95.625}
  - {x: 0.60959, y: -0.55656, z: 0.56448, crank: 101.25}
  - {x: 0.61637, y: -0.57081, z: 0.54244, crank: 106.875}
  - {x: 0.625, y: -0.58363, z: 0.51844, crank: 112.5, dwell: true}
  - {x: 0.6353, y: -0.59489, z: 0.49248, crank: 118.125, dwell: true}
  - {x: 0.647, y: -0.60456, z: 0.46467, crank: 123.75, dwell: true}
  - {x: 0.65989, y: -0.61259, z: 0.43507, crank: 129.375, dwell: true}
  - {x: 0.6737, y: -0.61896, z: 0.40378, crank: 135, dwell: true}
  - {x: 0.68811, y: -0.62363, z: 0.37093, crank: 140.625, dwell: true}
  - {x: 0.70293, y: -0.62652, z: 0.33674, crank: 146.25, dwell: true}
  - {x: 0.71789, y: -0.62759, z: 0.30133, crank: 151.875, dwell: true}
  - {x: 0.73274, y: -0.62678, z: 0.265, crank: 157.5, dwell: true}
  - {x: 0.74737, y: -0.62404, z: 0.228, crank: 163.125, dwell: true}
  - {x: 0.76167, y: -0.61933, z: 0.19059, crank: 168.75, dwell: true}
  - {x: 0.77544, y: -0.61256, z: 0.15307, crank: 174.375, dwell: true}
  - {x: 0.7887, y: -0.6037, z: 0.11578, crank: 180, dwell: true}
  - {x: 0.80152, y: -0.5927, z: 0.079, crank: 185.625, dwell: true}
  - {x: 0.81378, y: -0.57959, z: 0.04311, crank: 191.25, dwell: true}
  - {x: 0.82552, y: -0.56433, z: 0.00841, crank: 196.875, dwell: true}
  - {x: 0.83678, y: -0.547, z: -0.02478, crank: 202.5, dwell: true}
  - {x: 0.84759, y: -0.52763, z: -0.05611, crank: 208.125, dwell: true}
  - {x: 0.85807, y: -0.50641, z: -0.0853, crank: 213.75, dwell: true}
  - {x: 0.86819, y: -0.48344, z: -0.112, crank: 219.375, dwell: true}
  - {x: 0.87804, y: -0.45889, z: -0.13596, crank: 225}
  - {x: 0.88763, y: -0.43304, z: -0.15689, crank: 230.625}
  - {x: 0.89704, y: -0.40611, z: -0.17448, crank: 236.25}
  - {x: 0.90626, y: -0.37837, z: -0.18848, crank: 241.875}
  - {x: 0.91537, y: -0.35022, z: -0.19867, crank: 247.5}
  - {x: 0.92433, y: -0.32193, z: -0.20481, crank: 253.125}
  - {x: 0.93322, y: -0.29396, z: -0.20667, crank: 258.75}
  - {x: 0.94196, y: -0.26667, z: -0.204, crank: 264.375}
  - {x: 0.95052, y: -0.24048, z: -0.19667, crank: 270}
  - {x: 0.95885, y: -0.21581, z: -0.18441, crank: 275.625}
  - {x: 0.96685, y: -0.19315, z: -0.16707, crank: 281.25}
  - {x: 0.9743, y: -0.17289, z: -0.14452, crank: 286.875}
  - {x: 0.98096, y: -0.15541, z: -0.11656, crank: 292.5}
  - {x: 0.98652, y: -0.14104, z: -0.08315, crank: 298.125}
  - {x: 0.99052, y: -0.13007, z: -0.0443, crank: 303.75}
  - {x: 0.99244, y: -0.12263, z: -0.00019, crank: 309.375}
  - {x: 0.99174, y: -0.1187, z: 0.04874, crank: 315}
  - {x: 0.98774, y: -0.11822, z: 0.10185, crank: 320.625}
  - {x: 0.98, y: -0.12085, z: 0.15807, crank: 326.25}
  - {x: 0.96819, y: -0.12626, z: 0.21604, crank: 331.875}
  - {x: 0.95226, y: -0.13415, z: 0.27426, crank: 337.5}
  - {x: 0.93252, y: -0.14411, z: 0.33115, crank: 343.125}
  - {x: 0.90956, y: -0.156, z: 0.38515, crank: 348.75}
  - {x: 0.88422, y: -0.16959, z: 0.43519, crank: 354.375}
