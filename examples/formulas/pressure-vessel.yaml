name: pressure vessel
description: Sandgren's cheapest vessel, from plate in sixteenths of an inch. The least cost is 6059.714335.
mechanism: formula
variables:
  shell: {range: [0.0625, 6.1875], step: 0.0625}
  head: {range: [0.0625, 6.1875], step: 0.0625}
  R: [10, 200]
  L: [10, 200]
minimise: 0.6224 * shell * R * L + 1.7781 * head * R^2 + 3.1661 * shell^2 * L + 19.84 * shell^2 * R
subjectTo:
  - shell >= 0.0193 * R
  - head >= 0.00954 * R
  - pi * R^2 * L + 4 / 3 * pi * R^3 >= 1296000
