name: sphere
description: The sphere function, in any dimension; the least value is 0.
mechanism: standard
function: sphere
dimension: 10
