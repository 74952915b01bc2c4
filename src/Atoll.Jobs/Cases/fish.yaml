# A case of our own, with no known best. No four-bar comes near the fins, mouth and tail, and each dyad more helps.
name: fish
description: A fish's outline against material, with up to 12 links (the hard case)
mechanism: linkage
units: mm
layout: auto
maxLinks: 12
input: crank
match: curve
tradeOff: material
constraints:
  minTransmission: 15
  maxLinkRatio: 20
targets:
  - {x: 50, y: -1}
  - {x: 52.9, y: 1.5}
  - {x: 57.8, y: 4.1}
  - {x: 60, y: 7}
  - {x: 57.3, y: 10.4}
  - {x: 51.9, y: 14}
  - {x: 46, y: 17}
  - {x: 40.1, y: 18.6}
  - {x: 33.9, y: 19.7}
  - {x: 28, y: 22}
  - {x: 23, y: 27}
  - {x: 18.4, y: 33.3}
  - {x: 14, y: 38}
  - {x: 9.5, y: 40.3}
  - {x: 5.2, y: 41.1}
  - {x: 2, y: 40}
  - {x: 1.3, y: 36}
  - {x: 1.6, y: 30.1}
  - {x: 0, y: 25}
  - {x: -5.4, y: 21.9}
  - {x: -12.9, y: 19.6}
  - {x: -20, y: 17}
  - {x: -26, y: 13.1}
  - {x: -31.7, y: 8.9}
  - {x: -37, y: 7}
  - {x: -41.6, y: 9}
  - {x: -45.8, y: 13.1}
  - {x: -50, y: 17}
  - {x: -55.1, y: 20.7}
  - {x: -60.1, y: 24}
  - {x: -63, y: 24}
  - {x: -61.6, y: 18.6}
  - {x: -58, y: 9.8}
  - {x: -56, y: 1}
  - {x: -58, y: -7.8}
  - {x: -61.6, y: -16.6}
  - {x: -63, y: -22}
  - {x: -60.1, y: -22}
  - {x: -55.1, y: -18.6}
  - {x: -50, y: -15}
  - {x: -45.9, y: -11.5}
  - {x: -41.8, y: -7.8}
  - {x: -37, y: -6}
  - {x: -30.6, y: -7.2}
  - {x: -23.6, y: -10.3}
  - {x: -18, y: -14}
  - {x: -15.2, y: -18.7}
  - {x: -13.8, y: -24}
  - {x: -12, y: -28}
  - {x: -9, y: -30}
  - {x: -5.5, y: -30.7}
  - {x: -2, y: -30}
  - {x: 0.9, y: -27.2}
  - {x: 3.8, y: -23.1}
  - {x: 8, y: -20}
  - {x: 14.6, y: -19.1}
  - {x: 22.5, y: -19.3}
  - {x: 30, y: -19}
  - {x: 36.6, y: -17.7}
  - {x: 42.7, y: -15.9}
  - {x: 48, y: -14}
  - {x: 52.6, y: -12.1}
  - {x: 56.3, y: -10.1}
  - {x: 58, y: -8}
  - {x: 56, y: -5.8}
  - {x: 52, y: -3.4}
