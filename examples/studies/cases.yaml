name: DE, M-ABC and TLBO on the mechanisms
description: >
  Each algorithm has all the islands to itself, with its default settings. No algorithm here is given the help
  that a plain run has, so these objectives say which evolves best and not what Atoll reaches. The cases that
  are costly to score get smaller budgets.
problems:
  - path-18-free
  - path-18-timed
  - hybrid-25
  - {input: ackermann, evaluations: 20000}
  - {input: dwell-planar, evaluations: 200000}
  - {input: dwell-angles, evaluations: 200000}
  - {input: dwell-spherical, evaluations: 100000}
  - {input: rocker-swing, evaluations: 40000, search: {islands: 1}}
  - slider-balance
  - link-shape-crank
  - link-shape-rod
contestants: [de, mabc, tlbo]
search: {islands: 4}
runs: 15
evaluations: 400000
digits: 6
seed: 1
