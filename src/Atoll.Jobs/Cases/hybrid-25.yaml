# Peñuñuri, Peón-Escalante, Villanueva and Pech-Oy (2011), section IV.
# The length weight and point 22 are as printed. The box is that of the paper's first stage.
name: hybrid-25
description: A four-bar for 10 function, 7 motion and 8 path targets (16 variables)
mechanism: four-bar
crankDirection: anticlockwise
angles:
  crank: world
  coupler: world
  output: world
lengthWeight: 0.02
constraints:
  minTransmission: 0
  maxLinkRatio: null
bounds:
  x0: [-15, 15]
  y0: [-15, 15]
  r1: [0, 15]
  r2: [0, 15]
  r3: [0, 15]
  r4: [0, 15]
  rcx: [0, 15]
  rcy: [0, 15]
  gamma: [0, 360]
  psi1: [171.88733853924697, 288.1977709508041]
  psi2: [171.88733853924697, 288.1977709508041]
  psi3: [171.88733853924697, 288.1977709508041]
  psi4: [171.88733853924697, 288.1977709508041]
  psi5: [171.88733853924697, 288.1977709508041]
  psi6: [171.88733853924697, 288.1977709508041]
  psi7: [171.88733853924697, 288.1977709508041]
targets:
  - {crank: 21, output: 108}
  - {crank: 36, output: 110}
  - {crank: 50, output: 113}
  - {crank: 65, output: 117}
  - {crank: 79, output: 121}
  - {crank: 93, output: 126}
  - {crank: 108, output: 132}
  - {crank: 122, output: 138}
  - {crank: 137, output: 143}
  - {crank: 151, output: 147}
  - {x: 3.76, y: 1.22, coupler: -13}
  - {x: 3.76, y: 1.97, coupler: -7}
  - {x: 3.76, y: 2.78, coupler: -2}
  - {x: 3.76, y: 3.56, coupler: 2}
  - {x: 3.76, y: 4.34, coupler: 7}
  - {x: 3.76, y: 4.91, coupler: 11}
  - {x: 3.76, y: 5.47, coupler: 14}
  - {x: 3.8, y: 5.98, crank: 266}
  - {x: 4.07, y: 6.4, crank: 281}
  - {x: 4.53, y: 6.75, crank: 295}
  - {x: 5.07, y: 6.85, crank: 309}
  - {x: 5.05, y: 6.84, crank: 324}
  - {x: 5.89, y: 6.83, crank: 338}
  - {x: 6.41, y: 6.8, crank: 353}
  - {x: 6.92, y: 6.58, crank: 367}
