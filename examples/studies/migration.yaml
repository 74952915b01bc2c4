name: Migration against independent islands, bare
description: The default mix of algorithms on a ring, and on islands that never meet.
problems:
  - path-18-free
  - hybrid-25
  - {input: dwell-planar, evaluations: 500000}
  - g13
  - {input: rastrigin, dimension: 30}
  - {input: rosenbrock, dimension: 30}
contestants:
  - {name: ring, search: {topology: ring}}
  - {name: independent, search: {topology: none}}
runs: 15
evaluations: 1000000
digits: 4
seed: 1
