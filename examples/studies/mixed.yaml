name: The default mix against its stronger members
description: Whether M-ABC and TLBO earn their islands in a plain run, with polishing and restarts.
problems:
  - path-18-free
  - hybrid-25
  - dwell-planar
  - {input: rocker-swing, evaluations: 30000}
  - g13
  - {input: rastrigin, dimension: 30, evaluations: 1000000}
contestants: [de+mabc+tlbo+shade, de+shade, de, shade]
search: {polish: true}
runs: 15
evaluations: 200000
digits: 4
seed: 1
