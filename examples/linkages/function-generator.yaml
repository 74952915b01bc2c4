# A function generator for y = 1/x^2, x from 1 to 2: the input swings 60 degrees and the output 90, from free starts.
layout: four-bar
targets:
  - {crank: 0, output: 0.000}
  - {crank: 6, output: 20.826}
  - {crank: 12, output: 36.667}
  - {crank: 18, output: 48.994}
  - {crank: 24, output: 58.776}
  - {crank: 30, output: 66.667}
  - {crank: 36, output: 73.125}
  - {crank: 42, output: 78.478}
  - {crank: 48, output: 82.963}
  - {crank: 54, output: 86.759}
  - {crank: 60, output: 90.000}
