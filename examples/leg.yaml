# yaml-language-server: $schema=../docs/job.schema.json
# A leg for a walking robot, to be cut from 3 mm sheet. The path is that of the middle of its round foot.
name: walking-leg
description: A leg with a flat 80 mm stance, hung from the body and clear of the ground
targets: leg.csv
layout: watt-1
constraints: {minTransmission: 30, maxLinkRatio: 5}
space:
  pivots: {box: [-70, 60, 70, 130]}     # the side of the body
  within: {box: [-90, 0, 90, 130]}
  avoid: {box: [-500, -50, 500, -6]}    # the ground, half a link's width below the stance
build: {linkWidth: 12, pin: 4, thickness: 3, fit: 0.1, kerf: 0.15}
load: {force: [0, 20]}                  # newtons, upwards on the foot
search: {seed: 2}
