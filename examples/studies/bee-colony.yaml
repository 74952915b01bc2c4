name: M-ABC's ten runs on rocker-swing
description: >
  Portilla-Flores et al. ran one colony of 20 sources for 10,000 cycles, about 400,000 evaluations, and their best of
  ten runs is 1.602442. Their designs break their own 45° limit on the transmission angle, so no feasible run can
  match them: the optimum is 1.535389, and the target is 0.1% below it. DE runs beside the colony as a yardstick.
problems: [rocker-swing]
contestants:
  - {name: mabc, search: {algorithms: [mabc], mabc: {modificationRate: 0.8, limit: 250, cycles: 10000}}}
  - de
search: {islands: 1, population: 20}
evaluations: 400000
target: 1.533854
runs: 10
seed: 1
