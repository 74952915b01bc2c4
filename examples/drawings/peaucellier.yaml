# Peaucellier's inversor: a rhombus B-A-P-C on two equal arms, with a crank as long as its pivot is far from O.
# P moves on an exact straight line, x = 88.
name: Peaucellier's straight line
mechanism: linkage
units: mm
constraints: {minTransmission: 20}
linkage:
  joints: {O: [0, 0], Q: [20, 0], B: [40, 0], A: [64, 32], C: [64, -32], P: [88, 0]}
  ground: [O, Q]
  links: [[Q, B], [O, A], [O, C], [B, A], [B, C], [A, P], [C, P]]
  input: {crank: [Q, B]}
  travel: [-45, 45]
  point: P
