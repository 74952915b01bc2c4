name: Every algorithm on the standard problems
description: >
  The scalable functions have ten variables. TLBO's teaching step pulls towards the origin, where most of them have
  their optimum, so Rastrigin's and Griewank's functions are also run with the optimum and the box moved away.
problems:
  - sphere
  - rosenbrock
  - ackley
  - rastrigin
  - {input: rastrigin, name: rastrigin moved, shift: 20}
  - griewank
  - {input: griewank, name: griewank moved, shift: 2000}
  - g01
  - g06
  - g09
  - g11
  - g13
contestants: [de, mabc, tlbo, shade, ga]
search: {islands: 1}
runs: 25
evaluations: 100000
digits: 6
seed: 1
