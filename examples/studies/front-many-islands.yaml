name: The same with many islands, as on a cluster
description: Each island now has a quarter of the evaluations, too few to grow a large linkage by itself.
problems: [fish]
contestants:
  - {name: torus, search: {topology: torus}}
  - {name: independent, search: {topology: none}}
search: {polish: true, islands: 48}
runs: 15
evaluations: 4000000
seed: 1
