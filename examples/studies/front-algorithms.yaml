name: The algorithms on the hard case
description: In a search for a front, an island's algorithm evolves the fresh starts, and polishing does the rest.
problems: [fish]
contestants: [de+mabc+tlbo+shade, de, mabc, tlbo, shade]
search: {polish: true}
runs: 15
evaluations: 1000000
seed: 1
