# The nozzle of nozzle-sweep.yaml, with a shutter on a second shaft that stays still along the top of the oval.
name: nozzle-shutter
description: A spherical six-bar that sweeps a nozzle and holds a shutter still for part of each sweep
mechanism: spherical-stephenson
constraints:
  minSwing: 25
targets:
  - {x: 0.9063, y: 0.4226, z: 0.0000}
  - {x: 0.9259, y: 0.3675, z: 0.0872}
  - {x: 0.9652, y: 0.2140, z: 0.1506, dwell: true}
  - {x: 0.9848, y: 0.0000, z: 0.1736, dwell: true}
  - {x: 0.9652, y: -0.2140, z: 0.1506, dwell: true}
  - {x: 0.9259, y: -0.3675, z: 0.0872}
  - {x: 0.9063, y: -0.4226, z: 0.0000}
  - {x: 0.9259, y: -0.3675, z: -0.0872}
  - {x: 0.9652, y: -0.2140, z: -0.1506}
  - {x: 0.9848, y: 0.0000, z: -0.1736}
  - {x: 0.9652, y: 0.2140, z: -0.1506}
  - {x: 0.9259, y: 0.3675, z: -0.0872}
