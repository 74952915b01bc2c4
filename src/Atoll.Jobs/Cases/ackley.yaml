name: ackley
description: Ackley's rippled funnel, in any dimension; the least value is 0.
mechanism: standard
function: ackley
dimension: 10
