name: gear train
description: Sandgren's four gears for a ratio of 6.931. The least squared error is 2.700857e-12.
mechanism: formula
variables:
  teeth: {range: [12, 60], step: 1, count: 4}
minimise: (1 / 6.931 - teeth1 * teeth2 / (teeth3 * teeth4))^2
