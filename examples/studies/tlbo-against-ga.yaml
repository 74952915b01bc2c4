name: TLBO against the GA on slider-balance
description: >
  Chaudhary reports that TLBO beats a genetic algorithm, with 0.7006 after 32,000 evaluations against 1.9458 after
  60,160. Here both get each of those budgets. The paper does not give its GA's operators, so this one is ours. The
  target is 0.1% above the optimum, 0.402882.
problems:
  - {input: slider-balance, name: "slider-balance at 32,000", evaluations: 32000}
  - {input: slider-balance, name: "slider-balance at 60,160", evaluations: 60160}
contestants: [tlbo, ga]
search: {islands: 1}
target: 0.403285
runs: 30
seed: 1
