# A kart's one-piece tie rod: kingpins 30 in apart, a wheelbase of 42 in, 5 in arms and 35 degrees of lock.
layout: four-bar
units: in
bounds: {O-Q: 30, O-B: 5, Q-C: 5}
constraints: {minTransmission: 20}
targets:
  - {crank: -25.0212, output: -35}
  - {crank: -19.2797, output: -25}
  - {crank: -12.6752, output: -15}
  - {crank: -4.7073, output: -5}
  - {crank: 5, output: 4.7073}
  - {crank: 15, output: 12.6752}
  - {crank: 25, output: 19.2797}
  - {crank: 35, output: 25.0212}
