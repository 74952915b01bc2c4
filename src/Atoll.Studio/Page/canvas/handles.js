// Everything on the canvas that can be taken hold of.

/** @import { Place, Target, Work, Zone } from "../model/types.js" */
import { pullOf } from "../model/curves.js";
import { inPose, withJoint } from "../model/drawings.js";
import { direction, distance, towards } from "../model/geometry.js";
import { placeOf, placesOf } from "../model/jobs.js";
import { roundTo } from "../model/numbers.js";
import { centreOf, cornersOf, holds, moved, withCorner, withZone, ZONE_NAMES, zonesOf } from "../model/shapes.js";
import { state } from "../state/store.js";
import { isCurrent, shown } from "./playback.js";
import { rounded } from "./viewport.js";

/**
 * @typedef {object} Handle
 * @property {string} key Shared by the handles of one thing.
 * @property {"joint" | "target" | "heading" | "corner" | "centre"} kind
 * @property {string} label
 * @property {Place} place
 * @property {(to: Place) => Partial<Work>} move From the work as it stood when the handle was made.
 * @property {() => Partial<Work>} [remove]
 * @property {(place: Place) => boolean} [covers]
 */

export const HEADING_PIXELS = 38;

/** More targets than this are shown only as a line. */
export const MOST_HANDLES = 2000;

/** The families whose designs may be given as drawings. */
const DRAWN_FAMILIES = ["linkage", "four-bar", "stephenson"];

export const canMoveJoints = () =>
  Boolean(state.work.design?.file.linkage) && DRAWN_FAMILIES.includes(state.work.job.mechanism ?? "");

/** @type {() => Handle[]} Of two that are equally near, the earlier is taken. */
export const handles = () => [...jointHandles(), ...targetHandles(), ...frameHandles()];

/** @type {() => Handle[]} */
export const frameHandles = () => [...zonesOf(state.work.job).flatMap(zoneHandles), ...pictureHandles()];

/** @type {(place: Place, pixels: number, among?: Handle[]) => Handle | undefined} */
export function handleAt(place, pixels, among = handles()) {
  /** @type {(handle: Handle) => number} */
  const gap = handle => distance(handle.place, place) * state.view.scale * (handle.kind === "joint" ? 0.6 : 1);
  return among.filter(handle => gap(handle) <= pixels).sort((one, other) => gap(one) - gap(other))[0];
}

/** @type {() => Handle[]} */
export function jointHandles() {
  const [now, drawing] = [shown(), state.work.design?.file.linkage];
  if (!now || !drawing || !canMoveJoints() || (!isCurrent() && state.work.design?.task)) return [];
  return now.motion.joints.map(({ name }, index) => ({
    key: `joint ${name}`, kind: "joint", label: `Joint ${name}`, place: now.pose[index],
    move: to => {
      const linkage = withJoint(inPose(drawing, now.motion, now.pose), name, to);
      return { design: { file: { mechanism: "linkage", linkage }, task: null } };
    },
  }));
}

/** @type {() => Handle[]} */
function targetHandles() {
  const { job } = state.work;
  const targets = job.targets ?? [];
  /** @type {(changed: Target[]) => Partial<Work>} */
  const having = changed => ({ job: { ...job, targets: changed } });
  return (targets.length > MOST_HANDLES ? [] : targets).flatMap((target, index) => {
    const place = placeOf(target);
    if (!place) return [];
    const common = { key: `target ${index}`, remove: () => having(targets.toSpliced(index, 1)) };
    /** @type {Handle} */
    const point = {
      ...common, kind: "target", label: target.label ?? `Point ${index + 1}`, place,
      move: ([x, y]) => {
        const pulls = job.match === "curve" ? pullOf(placesOf(job), index) : [];
        return having(targets.map((each, other) => {
          if (other === index || !pulls[other]) return other === index ? { ...each, x, y } : each;
          const [pull, from] = [pulls[other], placeOf(each) ?? place];
          const to = rounded([from[0] + pull * (x - place[0]), from[1] + pull * (y - place[1])], false);
          return { ...each, x: to[0], y: to[1] };
        }));
      },
    };
    return target.coupler === undefined ? [point] : [point, {
      ...common, kind: "heading", label: `Direction of ${point.label}`,
      place: towards(place, target.coupler, HEADING_PIXELS / state.view.scale),
      move: to => having(targets.with(index, { ...target, coupler: headingOf(place, to) })),
    }];
  });
}

/** @type {(from: Place, to: Place) => number} */
export const headingOf = (from, to) => roundTo(direction(from, to), state.snaps ? 15 : 0.5);

/** @type {(zone: Zone) => Handle[]} */
function zoneHandles({ kind, index, shape }) {
  const [{ job }, label, centre] = [state.work, `${ZONE_NAMES[kind]} ${index + 1}`, centreOf(shape)];
  const common = { key: `${kind} ${index}`, remove: () => ({ job: withZone(job, kind, index, null) }) };
  return [
    ...cornersOf(shape).map((place, corner) => /** @type {Handle} */ ({
      ...common, kind: "corner", label: `${label}, corner ${corner + 1}`, place,
      move: to => ({ job: withZone(job, kind, index, withCorner(shape, corner, to)) }),
    })),
    {
      ...common, kind: "centre", label, place: centre, covers: place => kind !== "within" && holds(shape, place),
      move: to => {
        const [x, y] = rounded([to[0] - centre[0], to[1] - centre[1]]);
        return { job: withZone(job, kind, index, moved(shape, place => rounded([place[0] + x, place[1] + y], false))) };
      },
    },
  ];
}

/** @type {() => Handle[]} */
function pictureHandles() {
  const { picture } = state.work;
  if (!picture) return [];
  const { left, bottom, right, top } = picture.box;
  return [{
    key: "picture", kind: "corner", label: "The picture", place: [left, top], remove: () => ({ picture: null }),
    move: ([x, y]) =>
      ({ picture: { ...picture, box: { left: x, top: y, right: x + right - left, bottom: y + bottom - top } } }),
  }];
}
