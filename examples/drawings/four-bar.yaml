# A crank-rocker, written down as it lies on the desk.
mechanism: linkage
units: mm
linkage:
  joints: {O: [0, 0], B: [0, 30], C: [82, 70], Q: [80, 0], P: [40, 78]}
  ground: [O, Q]
  links: [[O, B], [B, C, P], [Q, C]]
  input: {crank: [O, B]}
  travel: full
  point: P
  body: [B, C]
  output: [Q, C]
