name: speed reducer
description: Golinski's lightest gearbox, with a whole number of teeth. The best known weight is 2994.471066.
mechanism: formula
variables:
  b: [2.6, 3.6]                  # face width
  m: [0.7, 0.8]                  # module
  z: {range: [17, 28], step: 1}  # teeth of the pinion
  l1: [7.3, 8.3]                 # each shaft's length between bearings
  l2: [7.3, 8.3]
  d1: [2.9, 3.9]                 # and its diameter
  d2: [5, 5.5]
minimise: >
  0.7854 * b * m^2 * (3.3333 * z^2 + 14.9334 * z - 43.0934) - 1.508 * b * (d1^2 + d2^2)
  + 7.4777 * (d1^3 + d2^3) + 0.7854 * (l1 * d1^2 + l2 * d2^2)
subjectTo:
  - b * m^2 * z >= 27
  - b * m^2 * z^2 >= 397.5
  - 1.93 * l1^3 / (m * z * d1^4) <= 1
  - 1.93 * l2^3 / (m * z * d2^4) <= 1
  - sqrt((745 * l1 / (m * z))^2 + 16.9e6) / d1^3 <= 110
  - sqrt((745 * l2 / (m * z))^2 + 157.5e6) / d2^3 <= 85
  - m * z <= 40
  - 5 <= b / m <= 12
  - 1.5 * d1 + 1.9 <= l1
  - 1.1 * d2 + 1.9 <= l2
