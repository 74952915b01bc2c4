# A scissor lift on a hydraulic cylinder. One foot rolls on the floor, and one arm under the table.
name: Scissor lift
mechanism: linkage
units: mm
linkage:
  joints:
    O: [0, 0]          # the fixed foot
    S: [960, 0]        # the rolling foot
    M: [480, 200]      # where the arms cross
    T: [0, 400]        # the table's hinge
    R: [960, 400]      # the roller under the table
    E: [1200, 400]     # the table's far end
    G: [720, -250]     # the cylinder's foot, in a pit
    B: [660, 275]      # the cylinder's rod, on the arm O-R
    F: [1200, 0]       # marks the floor
  ground: [O, G, F]
  links: [[O, R, M, B], [S, T, M], [T, E]]
  slots:
    - {joint: S, along: [O, F]}
    - {joint: R, along: [T, E]}
  input: {actuator: [G, B]}
  travel: [-80, 300]
  point: E
  body: [T, E]
