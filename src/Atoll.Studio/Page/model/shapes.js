/** @import { Job, Place, Shape, Zone, ZoneKind } from "./types.js" */
import { distance, towards } from "./geometry.js";
import { tidy } from "./numbers.js";

/** @type {Record<ZoneKind, string>} */
export const ZONE_NAMES = { within: "Stay inside", pivots: "Pivots here", avoid: "Keep out" };

/** @type {(job: Job) => Zone[]} */
export const zonesOf = job => /** @type {ZoneKind[]} */ (Object.keys(ZONE_NAMES))
  .flatMap(kind => (job.space?.[kind] ?? []).map((shape, index) => ({ kind, index, shape })));

/** @type {(job: Job, kind: ZoneKind, index: number, shape: Shape | null) => Job} Null removes it. */
export function withZone(job, kind, index, shape) {
  const shapes = (job.space?.[kind] ?? []).toSpliced(index, 1, ...shape ? [shape] : []);
  return { ...job, space: { ...job.space, [kind]: shapes.length > 0 ? shapes : undefined } };
}

/** @type {(from: Place, to: Place) => Shape} */
export const boxShape = ([x, y], [otherX, otherY]) =>
  ({ box: [Math.min(x, otherX), Math.min(y, otherY), Math.max(x, otherX), Math.max(y, otherY)] });

/** @type {(shape: Shape) => Place[]} What can be dragged: corners, or a point on a circle's rim. */
export function cornersOf({ point, box, circle, polygon }) {
  if (box) return [[box[0], box[1]], [box[2], box[1]], [box[2], box[3]], [box[0], box[3]]];
  if (circle) return [towards([circle[0], circle[1]], 0, circle[2])];
  return polygon ?? (point ? [point] : []);
}

/** @type {(shape: Shape) => Place[]} */
export const outlineOf = shape => shape.circle
  ? Array.from({ length: 90 }, (_, step) => towards(centreOf(shape), 4 * step, shape.circle?.[2] ?? 0))
  : cornersOf(shape);

/** @type {(shape: Shape) => Place} */
export function centreOf(shape) {
  if (shape.circle) return [shape.circle[0], shape.circle[1]];
  const corners = cornersOf(shape);
  return corners.reduce((sum, [x, y]) => [sum[0] + x / corners.length, sum[1] + y / corners.length], [0, 0]);
}

/** @type {(shape: Shape, corner: number, place: Place) => Shape} */
export function withCorner(shape, corner, place) {
  if (shape.box) return boxShape(cornersOf(shape)[(corner + 2) % 4], place);
  if (shape.circle) return { circle: [...centreOf(shape), tidy(distance(centreOf(shape), place), 4)] };
  return shape.polygon ? { polygon: shape.polygon.with(corner, place) } : { point: place };
}

/** @type {(shape: Shape, move: (place: Place) => Place, scale?: number) => Shape} */
export function moved(shape, move, scale = 1) {
  const corners = cornersOf(shape).map(move);
  if (shape.box) return boxShape(corners[0], corners[2]);
  if (shape.circle) return { circle: [...move(centreOf(shape)), tidy(scale * shape.circle[2])] };
  return shape.polygon ? { polygon: corners } : { point: corners[0] };
}

/** @type {(shape: Shape, place: Place) => boolean} */
export const holds = (shape, [x, y]) => outlineOf(shape).filter(([fromX, fromY], index, all) => {
  const [toX, toY] = all[(index + 1) % all.length];
  return fromY > y !== toY > y && x < fromX + (y - fromY) * (toX - fromX) / (toY - fromY);
}).length % 2 === 1;
