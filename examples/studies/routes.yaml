name: Kebrle's two routes to a dwell
description: >
  Kebrle et al. fit a four-bar to the path and then add the output dyad, or fit the whole six-bar at once, which ended
  at 2.71e-4. They find both valid and rank neither. Here each route has their DE, with F = 0.4 and Cr = 0.9, and then
  Atoll's defaults. The target is their 2.71e-4.
problems: [dwell-angles]
contestants:
  - name: two-stage DE
    method: {route: four-bar-first}
    search: &paper {algorithms: [de], islands: 1, population: 250, de: {f: 0.4, cr: 0.9}}
  - name: one-stage DE
    method: {route: together}
    search: *paper
  - name: two-stage default
    method: {route: four-bar-first}
    search: {polish: true}
  - name: one-stage default
    method: {route: together}
    search: {polish: true}
evaluations: 500000
target: 2.71e-4
runs: 20
digits: 4
seed: 1
