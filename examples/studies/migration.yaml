name: Migration against independent islands
description: >
  The default mix of algorithms on a ring, and on islands that never meet. The first two contestants are bare; the
  last two polish and restart, and "ring polished" is what a plain run does.
problems: [path-18-free, hybrid-25, {input: dwell-planar, evaluations: 500000}, {input: rastrigin, dimension: 30}]
contestants:
  - {name: ring, search: {topology: ring}}
  - {name: apart, search: {topology: none}}
  - {name: ring polished, search: {topology: ring, polish: true}}
  - {name: apart polished, search: {topology: none, polish: true}}
runs: 15
evaluations: 1000000
digits: 4
seed: 1
