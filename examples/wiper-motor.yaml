# A 12 V gear motor sweeps a sprung arm. How wide can the sweep be if the first cycle may take 1.1 s?
name: wiper-motor
description: The widest sweep that a small gear motor can drive against a return spring
mechanism: motor-rocker
motor:
  voltage: 12                # V
  resistance: 2.4            # ohms
  inductance: 0.0012         # H
  torqueConstant: 0.024      # N·m/A
  inertia: 0.000004          # kg·m², at the motor's shaft
  gearRatio: 60
load:
  stiffness: 6               # N·m/rad
  restAngle: 60
  damping: 0.8               # N·m·s/rad
links:
  massPerLength: 0.47        # kg/m: steel, 20 by 3 mm
constraints:
  minTransmission: 35
  turnTime: 1.1              # s
simulation:
  duration: 4                # s
bounds:
  L1: [0.1, 0.25]
  L2: [0.02, 0.1]
  L3: [0.1, 0.25]
  L4: [0.06, 0.15]
