name: rastrigin
description: Rastrigin's grid of local minima, in any dimension; the least value is 0.
mechanism: standard
function: rastrigin
dimension: 10
