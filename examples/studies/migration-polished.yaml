name: Migration against independent islands, with polishing
description: The same question with polishing and restarts, where the ring is what a plain run uses.
problems:
  - path-18-free
  - hybrid-25
  - dwell-planar
  - g13
  - {input: rastrigin, dimension: 30, evaluations: 1000000}
contestants:
  - {name: ring, search: {topology: ring}}
  - {name: independent, search: {topology: none}}
search: {polish: true}
runs: 15
evaluations: 200000
digits: 4
seed: 1
