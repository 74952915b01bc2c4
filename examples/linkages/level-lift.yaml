# A tray that stays level while it rises along an arc of 400 mm. Of the endless exact answers, the smallest wins.
mechanism: linkage
units: mm
targets:
  - {x: 346.41, y: -200.0, coupler: 0}
  - {x: 400.0, y: 0, coupler: 0}
  - {x: 346.41, y: 200.0, coupler: 0}
  - {x: 200.0, y: 346.41, coupler: 0}
