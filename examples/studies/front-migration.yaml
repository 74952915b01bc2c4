name: Migration against independent islands, on the hard case
description: Islands that work on different layouts, on a ring and with no migrants. The front is pooled in either case.
problems: [fish]
contestants:
  - {name: ring, search: {topology: ring}}
  - {name: independent, search: {topology: none}}
search: {polish: true}
runs: 15
evaluations: 2000000
seed: 1
