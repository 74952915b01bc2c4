name: griewank
description: Griewank's rippled bowl, in any dimension; the least value is 0.
mechanism: standard
function: griewank
dimension: 10
