# A small piston pump: balance the crank and rod, then shape each from steel plate to match.
# Metres, kilograms and kg·m².
name: pump-balance
description: Balance a piston pump at 600 rpm and cut its links from 16 mm steel
mechanism: slider-crank
crank: {length: 0.08, mass: 0.4, centreX: 0.04, inertia: 0.0004, rpm: 600}
rod: {length: 0.25, mass: 0.6, centreX: 0.125, inertia: 0.0035}
slider: {mass: 0.25}
weights: {force: 0.5, moment: 0.5}
constraints:
  symmetricLinks: true
  minRodInertia: 0.011       # about the crank pin; the present rod has 0.0129
plate:
  density: 7850
  thickness: 0.016
  minWidth: 0.008
bounds:
  rod_ext_right: [0.005, 0.03]     # little room beyond the piston pin
