name: DE strategies
description: Three mutation strategies of differential evolution, in thirty dimensions.
problems:
  - {input: rosenbrock, dimension: 30}
  - {input: rastrigin, dimension: 30}
  - {input: ackley, dimension: 30, target: 1e-8}
contestants:
  - {name: rand/1, search: {de: {strategy: rand/1}}}
  - {name: best/1, search: {de: {strategy: best/1}}}
  - {name: pbest, search: {de: {strategy: current-to-pbest/1}}}
search: {algorithms: [de], islands: 4}
runs: 30
evaluations: 300000
seed: 1
