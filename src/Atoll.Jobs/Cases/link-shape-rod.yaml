# Chaudhary, Shape Optimization of Slider-crank Mechanism, stage 2, for the rod of its Table 3.
# Metres, kilograms and kg·m². The stations, bounds, tolerances and least width are ours.
name: link-shape-rod
description: A B-spline outline for the balanced rod, cut from steel plate (11 variables)
mechanism: link-shape
link: {length: 0.427, mass: 1.5552, centreX: 0.1633, inertia: 0.0285}
plate:
  density: 7850
  thickness: 0.0292
  minWidth: 0.008
  stations: 9
  massTolerance: 0.001
  centreTolerance: 0.0001
  inertiaTolerance: null
bounds:
  ext_left: [0.005, 0.3]
  ext_right: [0.005, 0.3]
  y1: [0.001, 0.1]
  y2: [0.001, 0.1]
  y3: [0.001, 0.1]
  y4: [0.001, 0.1]
  y5: [0.001, 0.1]
  y6: [0.001, 0.1]
  y7: [0.001, 0.1]
  y8: [0.001, 0.1]
  y9: [0.001, 0.1]
