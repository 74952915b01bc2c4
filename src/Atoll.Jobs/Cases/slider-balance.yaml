# Chaudhary, Shape Optimization of Slider-crank Mechanism, stage 1. Metres, kilograms and kg·m².
# The offset, weights and sampling are inferred from the paper's figures, as is the slider's mass, which it gives
# as 4 kg. The bounds are ours.
name: slider-balance
description: A slider-crank balanced by equimomental point masses (8 variables)
mechanism: slider-crank
crank: {length: 0.292, mass: 2, centreX: 0.146, inertia: 0.03}
rod: {length: 0.427, mass: 3, centreX: 0.214, inertia: 0.14}
slider: {mass: 1, offset: 0.1}
weights: {force: 0.5, moment: 0.5}
sampling: {intervals: 100, repeatEnd: true}
constraints:
  crankMass: [1, 10]
  rodMass: [1.5, 15]
  minCrankInertia: 0.015
  minRodInertia: 0.07
  symmetricLinks: false
bounds:
  m11: [0, 10]
  m12: [0, 10]
  m13: [0, 10]
  l1: [0.01, 0.584]
  m21: [0, 15]
  m22: [0, 15]
  m23: [0, 15]
  l2: [0.01, 0.854]
