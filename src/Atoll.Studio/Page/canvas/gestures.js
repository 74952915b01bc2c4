// What a press, a move and a release do with each tool. A mouse, a finger and the keyboard all come through here.

/** @import { Place, Work, ZoneKind } from "../model/types.js" */
/** @import { Handle } from "./handles.js" */
import { curveOf } from "../model/curves.js";
import { between, boxOf, diagonal, distance, shareAlong } from "../model/geometry.js";
import { placeOf, withTargets } from "../model/jobs.js";
import { boxShape, withCorner, withZone, ZONE_NAMES } from "../model/shapes.js";
import { edit, keepDesign, remember, state, tell, update } from "../state/store.js";
import { handleAt, handles, headingOf } from "./handles.js";
import { rounded } from "./viewport.js";

/** @typedef {{move: (to: Place) => void, end: () => void, cancel: () => void}} Gesture */

/** A press that moves no further than this is a click. */
const CLICK_PIXELS = 3;

const SMALLEST_CURVE_PIXELS = 16;

/** @type {(from: Place, to: Place) => number} */
const pixels = (from, to) => distance(from, to) * state.view.scale;

/** @type {(at: Place, reach: number) => Gesture | null} Null if there is nothing to do there. Reach is in pixels. */
export function press(at, reach) {
  const { tool } = state;
  if (tool === "curve") return draw(at);
  if (tool in ZONE_NAMES) return mark(/** @type {ZoneKind} */ (tool), rounded(at));
  const all = handles().filter(({ kind }) => tool === "select" || kind === "target" || kind === "heading");
  const handle = handleAt(at, reach, all) ?? all.findLast(each => each.covers?.(at));
  if (handle) return drag(handle, at);
  update({ selected: null });
  return tool === "select" ? null : place(rounded(at), tool === "pose", reach);
}

export function removeSelected() {
  const change = handles().find(handle => handle.key === state.selected)?.remove?.();
  if (change) edit(change);
  update({ selected: null });
}

/** @type {(changeAt: (to: Place) => Partial<Work> | null) => Gesture} All its changes are one step of undo. */
function changing(changeAt) {
  const before = state.work;
  const { job, picture, design } = before;
  return {
    move: to => {
      const change = changeAt(to);
      if (change) update({ work: { ...state.work, ...change } });
    },
    end: () => {
      update({ isDraggingJoint: false });
      remember(before);
    },
    cancel: () => update({ work: { job, picture, design }, isDraggingJoint: false }),
  };
}

/** @type {(handle: Handle, at: Place) => Gesture} */
function drag(handle, at) {
  let hasMoved = false;
  update({ selected: handle.key });
  if (handle.kind === "joint") keepDesign();
  return changing(to => {
    hasMoved ||= pixels(at, to) > (state.cursor ? 0 : CLICK_PIXELS);
    if (!hasMoved) return null;
    if (handle.kind === "joint") update({ isDraggingJoint: true });
    /** @type {Place} */
    const place = [handle.place[0] + to[0] - at[0], handle.place[1] + to[1] - at[1]];
    return handle.move(handle.kind === "heading" || handle.kind === "centre" ? place : rounded(place));
  });
}

/** @type {(at: Place, isPose: boolean, reach: number) => Gesture} It goes last, unless it is on the line so far. */
function place(at, isPose, reach) {
  const { job } = state.work;
  const targets = job.targets ?? [];
  const gap = targets.findIndex((target, index) => {
    const [from, to] = [placeOf(targets[index - 1] ?? {}), placeOf(target)];
    const share = from && to ? shareAlong(from, to, at) : NaN;
    return from && to && share > 0 && share < 1 && pixels(between(from, to, share), at) < reach / 2;
  });
  const index = gap < 0 ? targets.length : gap;

  // A curve has no angles, and one that is placed point by point is not yet a line to follow.
  const match = isPose || targets.length === 0 ? undefined : job.match;
  const gesture = changing(to => {
    const [x, y] = isPose ? at : rounded(to);
    const turned = pixels(at, to) > CLICK_PIXELS ? headingOf(at, to) : targets[index - 1]?.coupler ?? 0;
    const target = { x, y, coupler: isPose ? turned : undefined };
    return { job: { ...withTargets(job, targets.toSpliced(index, 0, target)), match } };
  });
  update({ selected: `target ${index}` });
  gesture.move(at);
  return gesture;
}

/** @type {(kind: ZoneKind, at: Place) => Gesture} A click marks a pivot that is fixed already. */
function mark(kind, at) {
  const { job } = state.work;
  const index = job.space?.[kind]?.length ?? 0;
  const gesture = changing(place => {
    const to = rounded(place);
    const shape = pixels(at, to) <= CLICK_PIXELS ? (kind === "pivots" ? { point: at } : null)
      : state.roundZones ? withCorner({ circle: [...at, 0] }, 0, to)
      : boxShape(at, to);
    return { job: shape ? withZone(job, kind, index, shape) : job };
  });
  update({ selected: `${kind} ${index}` });
  if (kind === "pivots") gesture.move(at);
  return gesture;
}

/** @type {(at: Place) => Gesture} The new curve takes the place of the targets, and of a design that met them. */
function draw(at) {
  const stroke = [at];
  return {
    move: to => {
      stroke.push(to);
      update({ stroke: [...stroke] });
    },
    end: () => {
      update({ stroke: null });
      if (diagonal(boxOf(stroke)) * state.view.scale < SMALLEST_CURVE_PIXELS)
        return tell("note", "Hold and drag to draw a curve. To place single points, take the Point tool.");
      const targets = curveOf(stroke).map(each => rounded(each, false)).map(([x, y]) => ({ x, y }));
      keepDesign();
      edit({ job: { ...withTargets(state.work.job, targets), match: "curve" }, design: null });
      update({ selected: null, notice: null, ...state.search?.isOver && { search: null } });
    },
    cancel: () => update({ stroke: null }),
  };
}
