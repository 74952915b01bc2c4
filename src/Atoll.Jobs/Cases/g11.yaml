name: g11
description: CEC 2006 g11, with one equality; the optimum is 0.7499.
mechanism: standard
function: g11
