# yaml-language-server: $schema=../docs/job.schema.json
# A leg for a walking robot: the foot path of leg.csv, with the crank's motor inside the body.
name: walking-leg
description: A four-bar leg with a flat 80 mm stance and its motor above the foot
mechanism: four-bar
targets: leg.csv
constraints:
  minTransmission: 35
  maxLinkRatio: 6
bounds:
  x0: [-100, 100]
  y0: [70, 200]   # the crank pivot clears the foot's swing
  r2: [10, 45]
search:
  seed: 1
