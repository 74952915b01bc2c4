name: beam
description: The lightest steel tube, 2 m long, that carries 2 kN at its tip. Millimetres and kilograms.
mechanism: program
program: beam  # atoll run beam.yaml --program 'beam=python3 beam.py'
variables:
  width: [20, 120]
  height: [20, 200]
  wall: [1, 9]
minimise: mass
