# A nozzle on a ball joint sweeps a flat oval, 50° wide and 20° high, about the x axis. The points are its
# directions as unit vectors. No crank angles are given, so the search chooses the timing.
name: nozzle-sweep
description: A spherical four-bar that sweeps a nozzle round an oval
mechanism: spherical-four-bar
constraints:
  minTransmission: 40
bounds:                      # links short enough to pass one another
  alpha1: [10, 90]
  alpha3: [10, 90]
  alpha4: [10, 90]
targets:
  - {x: 0.9063, y: 0.4226, z: 0.0000}
  - {x: 0.9259, y: 0.3675, z: 0.0872}
  - {x: 0.9652, y: 0.2140, z: 0.1506}
  - {x: 0.9848, y: 0.0000, z: 0.1736}
  - {x: 0.9652, y: -0.2140, z: 0.1506}
  - {x: 0.9259, y: -0.3675, z: 0.0872}
  - {x: 0.9063, y: -0.4226, z: 0.0000}
  - {x: 0.9259, y: -0.3675, z: -0.0872}
  - {x: 0.9652, y: -0.2140, z: -0.1506}
  - {x: 0.9848, y: 0.0000, z: -0.1736}
  - {x: 0.9652, y: 0.2140, z: -0.1506}
  - {x: 0.9259, y: 0.3675, z: -0.0872}
