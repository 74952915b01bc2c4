/** @import { Place } from "./types.js" */
import { between, boxOf, diagonal, distance } from "./geometry.js";

const POINTS = 48;

/** Samples for each point that is kept, over which the hand's tremor is averaged. */
const FINENESS = 8;

/** A stroke closes if it ends within this share of its size from its start. */
const CLOSING_GAP = 0.15;

/** @type {(line: Place[]) => number[]} */
const stepsOf = line => line.slice(1).map((place, index) => distance(line[index], place));

/** @type {(line: Place[]) => boolean} As a search takes a curve: the way back is no longer than the other steps. */
export function closes(line) {
  const steps = stepsOf(line);
  const longest = steps.reduce((most, step) => Math.max(most, step), 0);
  const length = steps.reduce((sum, step) => sum + step, 0);
  return line.length > 3 && distance(line[0], line[line.length - 1]) <= Math.max(1.5 * longest, 0.02 * length);
}

/** @type {(stroke: Place[]) => Place[]} Evenly spaced points of a line drawn by hand, closed if it nearly is. */
export function curveOf(stroke) {
  const gap = CLOSING_GAP * diagonal(boxOf(stroke));
  const even = evenly(stroke, POINTS * FINENESS);

  // The hand may run on past the start, so a loop ends where it comes nearest to that.
  const tail = [...even.keys()].slice(Math.floor(0.8 * even.length));
  const end = tail.reduce((best, index) =>
    distance(even[index], even[0]) < distance(even[best], even[0]) ? index : best);
  const isLoop = distance(even[end], even[0]) < gap;
  const fine = isLoop
    ? evenly([...even.slice(0, end + 1), even[0]], POINTS * FINENESS).slice(0, -1)
    : evenly(stroke, (POINTS - 1) * FINENESS);
  return Array.from({ length: POINTS }, (_, point) => {
    const at = point * FINENESS;
    const reach = isLoop ? FINENESS : Math.min(FINENESS, at, fine.length - 1 - at);
    const near = Array.from({ length: 2 * reach + 1 }, (_, each) =>
      fine[(at + each - reach + fine.length) % fine.length]);
    return near.reduce((mean, place, index) => between(mean, place, 1 / (index + 1)));
  });
}

/** @type {(line: Place[], parts: number) => Place[]} With both of its ends. */
function evenly(line, parts) {
  const steps = stepsOf(line);
  const length = steps.reduce((sum, step) => sum + step, 0);
  let [step, passed] = [0, 0];
  return Array.from({ length: parts + 1 }, (_, part) => {
    const wanted = length * part / parts;
    while (step < steps.length - 1 && passed + steps[step] < wanted) passed += steps[step++];
    return between(line[step], line[step + 1], (wanted - passed) / steps[step] || 0);
  });
}

/**
 * How far each point follows one that is dragged, from 0 to 1, so that a curve bends and does not spike.
 * @type {(line: Place[], dragged: number) => number[]}
 */
export function pullOf(line, dragged) {
  const [reach, isLoop] = [line.length / 8, closes(line)];
  return line.map((_, index) => {
    const apart = Math.abs(index - dragged);
    const share = (isLoop ? Math.min(apart, line.length - apart) : apart) / reach;
    return share < 1 ? Math.cos(share * Math.PI / 2) ** 2 : 0;
  });
}
