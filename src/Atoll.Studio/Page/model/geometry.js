/** @import { Box, Place } from "./types.js" */

/** @type {(from: Place, to: Place) => number} */
export const distance = (from, to) => Math.hypot(to[0] - from[0], to[1] - from[1]);

/** @type {(from: Place, to: Place) => number} In degrees. */
export const direction = (from, to) => Math.atan2(to[1] - from[1], to[0] - from[0]) * 180 / Math.PI;

/** @type {(from: Place, degrees: number, length: number) => Place} */
export const towards = (from, degrees, length) =>
  [from[0] + length * Math.cos(degrees * Math.PI / 180), from[1] + length * Math.sin(degrees * Math.PI / 180)];

/** @type {(from: Place, to: Place, share: number) => Place} */
export const between = (from, to, share) => [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];

/** @type {(from: Place, to: Place, place: Place) => number} Where the foot of a place is: 0 at from, and 1 at to. */
export const shareAlong = (from, to, place) =>
  ((place[0] - from[0]) * (to[0] - from[0]) + (place[1] - from[1]) * (to[1] - from[1])) / distance(from, to) ** 2;

/** @type {(places: Place[]) => Box | null} */
export function boxOf(places) {
  if (places.length === 0) return null;
  const box = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  for (const [x, y] of places) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.bottom, box.top] = [Math.min(box.bottom, y), Math.max(box.top, y)];
  }
  return box;
}

/** @type {(box: Box | null) => number} */
export const diagonal = box => box ? Math.hypot(box.right - box.left, box.top - box.bottom) : 0;

/** @type {(box: Box) => Place} */
export const middle = box => [(box.left + box.right) / 2, (box.bottom + box.top) / 2];

/** @type {(places: Place[]) => Place[]} The convex hull, by Andrew's monotone chain. */
export function hull(places) {
  const sorted = places.toSorted((one, other) => one[0] - other[0] || one[1] - other[1]);
  /** @type {(a: Place, b: Place, c: Place) => boolean} */
  const turnsLeft = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
  return [sorted, sorted.toReversed()].flatMap(side => {
    /** @type {Place[]} */
    const chain = [];
    for (const place of side) {
      while (chain.length > 1 && !turnsLeft(chain[chain.length - 2], chain[chain.length - 1], place)) chain.pop();
      chain.push(place);
    }
    return chain.slice(0, -1);
  });
}
