name: g01
description: CEC 2006 g01, with nine linear inequalities; the optimum is -15.
mechanism: standard
function: g01
