# A small piston pump: balance the crank and rod, then shape each from steel plate to match.
# Metres, kilograms and kg·m².
name: pump-balance
description: Balance a piston pump at 600 rpm and cut its links from 12 mm steel
mechanism: slider-crank
crank: {length: 0.06, mass: 0.4, centreX: 0.03, inertia: 0.0003, rpm: 600}
rod: {length: 0.2, mass: 0.5, centreX: 0.1, inertia: 0.002}
slider: {mass: 0.6}
weights: {force: 0.8, moment: 0.2}
constraints:
  symmetricLinks: true
plate:
  density: 7850
  thickness: 0.012
  minWidth: 0.012
