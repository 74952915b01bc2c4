name: two-bar truss
description: The volume of a truss that carries 100 kN, against its greatest stress, after Deb. Metres and kilopascals.
mechanism: formula
variables:
  areaLeft: [1e-5, 0.01]
  areaRight: [1e-5, 0.01]
  height: [1, 3]
let:
  left: hypot(4, height)
  right: hypot(1, height)
  volume: areaLeft * left + areaRight * right
  stress: max(20 * left / (height * areaLeft), 80 * right / (height * areaRight))
minimise: [volume, stress]
subjectTo: [stress <= 1e5]
