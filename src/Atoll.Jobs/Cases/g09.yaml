name: g09
description: CEC 2006 g09, with four nonlinear inequalities; the optimum is 680.630057.
mechanism: standard
function: g09
