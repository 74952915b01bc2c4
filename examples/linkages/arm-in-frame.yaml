# yaml-language-server: $schema=../../docs/job.schema.json
# An arm that reaches straight out of a 420 x 480 mm frame, in which its pivots and joints must stay.
units: mm
layout: four-bar
constraints: {minTransmission: 40}
space:
  pivots: {box: [0, 0, 420, 480]}
  within: {box: [0, 0, 420, 480]}
targets: [[380, 240], [420, 240], [500, 240], [572.4, 240]]
