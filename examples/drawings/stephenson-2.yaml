# A Stephenson II six-bar. The plates and the two bars between them can only be placed together, never dyad by dyad.
name: Stephenson II
mechanism: linkage
units: mm
linkage:
  joints: {O: [0, 0], Q: [110, 0], A: [0, 20], B: [-5, 60], C: [65, 15], D: [95, 105], E: [140, 70]}
  ground: [O, Q]
  links: [[O, A], [A, B, C], [Q, D, E], [B, D], [C, E]]
  input: {crank: [O, A]}
  point: B
  output: [Q, D]
