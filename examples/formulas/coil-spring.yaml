name: coil spring
description: The lightest coil spring, after Arora. The best known weight is 0.012665233.
mechanism: formula
variables:
  d: [0.05, 2]     # the wire's diameter
  D: [0.25, 1.3]   # the coil's
  n: [2, 15]       # active turns
let:
  index: D / d
minimise: (n + 2) * D * d^2
subjectTo:
  - D^3 * n / (71785 * d^4) >= 1  # deflection
  - index * (4 * index - 1) / (12566 * d^2 * (index - 1)) + 1 / (5108 * d^2) <= 1  # shear stress
  - 140.45 * d / (D^2 * n) >= 1  # surge frequency
  - d + D <= 1.5
