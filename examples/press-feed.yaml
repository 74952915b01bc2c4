# A feed arm must stand still for a quarter of each turn while a press closes, and then swing 30°.
# No path is given, so the search is free to choose the coupler curve.
name: press-feed
description: An arm that rests for 90° of the crank's turn
mechanism: stephenson
units: mm
crankDirection: anticlockwise
constraints:
  minSwing: 30
  minTransmission: 40
  maxLinkRatio: 6
bounds:
  r2: 40                     # the crank that is already on the shaft
  theta0: 0                  # the ground link lies along the x axis
  rcx: [-200, 200]
  rcy: [-200, 200]
targets:
  - {crank: 0, dwell: true}
  - {crank: 10, dwell: true}
  - {crank: 20, dwell: true}
  - {crank: 30, dwell: true}
  - {crank: 40, dwell: true}
  - {crank: 50, dwell: true}
  - {crank: 60, dwell: true}
  - {crank: 70, dwell: true}
  - {crank: 80, dwell: true}
  - {crank: 90, dwell: true}
