# A lever that must keep the mass properties of the casting that it replaces. Metres, kilograms and kg·m².
name: lever-outline
description: An aluminium lever with a given mass, centre of mass and inertia
mechanism: link-shape
link: {length: 0.25, mass: 0.42, centreX: 0.09, inertia: 0.004}
plate:
  density: 2700
  thickness: 0.012
  minWidth: 0.02
