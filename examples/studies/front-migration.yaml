name: Migration against independent islands, on the hard case
description: >-
  Islands that work on different layouts, with the default migration of a front and with none. Their fronts are pooled
  in either case.
problems: [fish]
contestants:
  - {name: torus, search: {topology: torus}}
  - {name: independent, search: {topology: none}}
search: {polish: true}
runs: 30
evaluations: 4000000
seed: 1
