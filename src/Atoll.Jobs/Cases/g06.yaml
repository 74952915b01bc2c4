name: g06
description: CEC 2006 g06, on a thin feasible crescent; the optimum is -6961.81388.
mechanism: standard
function: g06
