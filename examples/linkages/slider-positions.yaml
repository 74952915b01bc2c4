# An offset slider-crank, from its slider's distance to the crank's pivot along the slot at four crank angles.
layout: slider-crank
units: mm
constraints: {minTransmission: 25}
targets:
  - {crank: 0, x: 182.15}
  - {crank: 90, x: 129.53}
  - {crank: 180, x: 56.15}
  - {crank: 270, x: 60.62}
