# One leg of Theo Jansen's Strandbeest, from his thirteen lengths: 38 and 7.8 between the pivots, crank 15,
# A-B 50, A-C 61.9, Q-B 41.5, Q-C 39.3, Q-D 40.1, B-D 55.8, D-E 39.4, C-E 36.7, C-F 49 and E-F 65.7.
name: Jansen's leg
mechanism: linkage
units: cm
constraints: {minTransmission: 5}      # it walks although two of its dyads all but fold
linkage:
  joints:
    O: [0, 0]
    Q: [-38, -7.8]
    A: [0, 15]
    B: [-46.735652, 32.770166]
    C: [-20.995301, -43.230639]
    D: [-77.667791, -13.671655]
    E: [-57.447599, -47.487389]
    F: [-7.689066, -90.389351]
  ground: [O, Q]
  links: [[O, A], [A, B], [A, C], [Q, B, D], [Q, C], [D, E], [C, E, F]]
  input: {crank: [O, A]}
  point: F
