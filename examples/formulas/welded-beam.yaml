name: welded beam
description: The cheapest welded cantilever, in Coello's form, in inches and pounds. The best known cost is 1.7248523.
mechanism: formula
variables:
  h: [0.125, 2]  # the weld's thickness
  l: [0.1, 10]   # its length
  t: [0.1, 10]   # the bar's height
  b: [0.1, 2]    # its thickness
let:
  P: 6000
  L: 14
  E: 30e6
  G: 12e6
  R: sqrt(l^2 / 4 + ((h + t) / 2)^2)
  J: 2 * sqrt(2) * h * l * (l^2 / 12 + ((h + t) / 2)^2)
  direct: P / (sqrt(2) * h * l)
  twisting: P * (L + l / 2) * R / J
  shear: sqrt(direct^2 + direct * twisting * l / R + twisting^2)
  bending: 6 * P * L / (b * t^2)
  deflection: 4 * P * L^3 / (E * t^3 * b)
  buckling: 4.013 * E * sqrt(t^2 * b^6 / 36) / L^2 * (1 - t / (2 * L) * sqrt(E / (4 * G)))
minimise: 1.10471 * h^2 * l + 0.04811 * t * b * (L + l)
subjectTo:
  - shear <= 13600
  - bending <= 30000
  - h <= b
  - 0.10471 * h^2 + 0.04811 * t * b * (L + l) <= 5
  - deflection <= 0.25
  - buckling >= P
