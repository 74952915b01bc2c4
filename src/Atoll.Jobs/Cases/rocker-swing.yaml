# Portilla-Flores, Calva-Yáñez, Villarreal-Cervantes, Niño Suárez and Sepúlveda-Cervantes (2014).
# The paper gives no physical constants, so those of the motor, load and links are ours. It states L4 >= 0.05,
# but all ten of its results lie at 0.2.
name: rocker-swing
description: The widest swing of a crank-rocker driven by a DC motor (5 variables, a maximum)
mechanism: motor-rocker
motor:
  voltage: 24                # V
  resistance: 0.4            # ohms
  inductance: 0.05           # H
  torqueConstant: 0.678      # N·m/A
  backEmfConstant: 0.678     # V·s/rad
  inertia: 0.056             # kg·m²
  friction: 0.226            # N·m·s/rad
  gearRatio: 2
load:
  stiffness: 5               # N·m/rad
  restAngle: 90
  damping: 0.5               # N·m·s/rad
links:
  massPerLength: 1.57        # kg/m: steel, 20 by 10 mm
constraints:
  minTransmission: 45
  maxLinkRatio: null
  couplerLongest: true
  symmetricSwing: true
  turnTime: 2                # s
bounds:
  L1: [0.05, 0.5]
  L2: [0.05, 0.5]
  L3: [0.05, 0.5]
  L4: [0.2, 0.5]
  theta1: [-45, 45]
