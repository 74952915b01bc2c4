# Steering for a small electric cart. The rods must lie 100 to 250 mm ahead of the axle.
name: cart-steering
description: Steering that keeps both front wheels of a cart rolling about one centre
mechanism: ackermann
units: mm
vehicle:
  track: 820
  wheelbase: 1650
steering:
  to: 38                     # the inner wheel at full lock; the other lock mirrors it
constraints:
  minTransmission: 35
bounds:
  h: [100, 250]
