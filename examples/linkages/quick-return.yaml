# A rocker that swings 80 degrees with a time ratio of 1.33: it turns back at two rows, 205.5 degrees of crank apart.
layout: four-bar
constraints: {minTransmission: 25}
targets:
  - {crank: 0, output: 0, dwell: true}
  - {crank: 205.5, output: 80, dwell: true}
