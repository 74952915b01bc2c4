# The cart of cart-steering.yaml as it was built. Its steering arms are forged, so only the triangle may change.
name: improve-steering
description: The best central triangle for steering arms that are already made
mechanism: ackermann
units: mm
vehicle:
  track: 820
  wheelbase: 1650
steering:
  to: 38
start:
  design: {h: 180, x: 60, xi: -12}
bounds:
  h: 180
  xi: -12
method:
  narrowings: 1
