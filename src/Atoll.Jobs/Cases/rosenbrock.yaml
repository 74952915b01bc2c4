name: rosenbrock
description: Rosenbrock's curved valley, in any dimension; the least value is 0.
mechanism: standard
function: rosenbrock
dimension: 10
