name: g13
description: CEC 2006 g13, with three equalities; the optimum is 0.0539415.
mechanism: standard
function: g13
