/** @import { Job, Place, Target } from "./types.js" */
import { roundTo } from "./numbers.js";

/** @type {(at: (turn: number) => Place) => Target[]} A closed curve, from its place at each angle in radians. */
const loop = at => Array.from({ length: 48 }, (_, step) => at(step * Math.PI / 24))
  .map(([x, y]) => ({ x: roundTo(x, 0.01), y: roundTo(y, 0.01) }));

/** @type {(rows: number[][]) => Target[]} */
const rows = rows => rows.map(([x, y, coupler]) => ({ x, y, coupler }));

/** @type {Job[]} Each gives only what differs from a blank job. */
export const EXAMPLES = [
  {
    name: "Walking leg",
    description: "A foot with a flat stance, hung from the body and clear of the ground.",
    match: "curve",
    targets: loop(turn => [48 * Math.cos(turn), 28 * ((1 + Math.sin(turn)) / 2) ** 2.5]),
    space: { pivots: [{ box: [-80, 60, 80, 140] }], avoid: [{ box: [-110, -24, 110, -6] }] },
  },
  {
    name: "Figure of eight",
    description: "A stirrer or a wing tip that crosses its own path.",
    match: "curve",
    targets: loop(turn => [55 * Math.cos(turn), 20 * Math.sin(2 * turn)]),
  },
  {
    name: "Teardrop",
    description: "A claw that comes to a point, as in a film camera.",
    match: "curve",
    targets: loop(turn => [50 * Math.cos(turn), 32 * Math.sin(turn) * Math.sin(turn / 2)]),
  },
  {
    name: "Hatch",
    description: "Three poses of a lid that lifts clear and stands upright.",
    targets: rows([[0, 0, 0], [25, 50, 45], [40, 100, 90]]),
    space: { pivots: [{ box: [-120, -80, 120, -10] }] },
  },
  {
    name: "Straight reach",
    description: "An arm that reaches straight out of the frame that holds it.",
    targets: rows([[80, 0], [100, 0], [120, 0], [140, 0], [160, 0]]),
    space: { within: [{ box: [-90, -90, 90, 90] }] },
  },
];
