name: A mixed archipelago against pure ones
description: Whether islands that run different algorithms do better than the best of them alone.
problems: [path-18-free, hybrid-25, g13, {input: rastrigin, dimension: 30}]
contestants: [de+mabc+tlbo+shade, de, shade]
runs: 15
evaluations: 1000000
digits: 4
seed: 1
