// Between places and pixels, and the ways to move the view.

/** @import { Box, Place, View } from "../model/types.js" */
import { boxOf, diagonal, middle } from "../model/geometry.js";
import { placesOf } from "../model/jobs.js";
import { roundStep, roundTo } from "../model/numbers.js";
import { outlineOf, zonesOf } from "../model/shapes.js";
import { byId } from "../services/elements.js";
import { state, update } from "../state/store.js";

const [MARGIN, LEAST_GRID_PIXELS, GLIDE_MILLISECONDS] = [44, 14, 280];

export const surface = byId("canvas");

/** In pixels. A new object whenever it changes. */
export let size = { width: 1, height: 1 };

let glide = 0;

/** The user has moved the view, so new designs no longer do. */
export let isHeld = false;

export function releaseView() {
  isHeld = false;
}

export function measure() {
  const read = () => ({ width: surface.clientWidth || 1, height: surface.clientHeight || 1 });
  size = read();
  update({});
  new ResizeObserver(() => {
    const before = size;
    size = read();

    // A narrowed window or a turned phone keeps the drawing in sight. The height alone changes with the hint's length.
    const growth = Math.min(size.width, size.height) / Math.min(before.width, before.height);
    update(size.width === before.width ? {} : { view: { ...state.view, scale: state.view.scale * growth } });
  }).observe(surface);
}

/** @type {(place: Place) => Place} */
export const toPixels = ([x, y]) =>
  [size.width / 2 + (x - state.view.x) * state.view.scale, size.height / 2 - (y - state.view.y) * state.view.scale];

/** @type {(pixel: Place) => Place} */
export const toPlace = ([x, y]) =>
  [state.view.x + (x - size.width / 2) / state.view.scale, state.view.y - (y - size.height / 2) / state.view.scale];

/** @type {(places: Place[], isClosed?: boolean) => string} For an SVG path. */
export const outline = (places, isClosed = false) => places.length === 0 ? "" :
  `M${places.map(place => toPixels(place).map(part => part.toFixed(1))).join("L")}${isClosed ? "Z" : ""}`;

export const gridStep = () => roundStep(LEAST_GRID_PIXELS / state.view.scale);

/** @type {(place: Place, snaps?: boolean) => Place} On the grid, or else with no more digits than a pixel gives. */
export function rounded([x, y], snaps = state.snaps) {
  const step = snaps ? gridStep() : 10 ** Math.floor(Math.log10(0.5 / state.view.scale));
  return [roundTo(x, step), roundTo(y, step)];
}

/** @type {(from: Place, to: Place, factor?: number) => void} What is at one pixel goes to another, and grows. */
export function moveView(from, to, factor = 1) {
  const [[x, y], scale] = [toPlace(from), Math.min(Math.max(state.view.scale * factor, 1e-10), 1e10)];
  cancelAnimationFrame(glide);
  isHeld = true;
  update({ view: { x: x - (to[0] - size.width / 2) / scale, y: y + (to[1] - size.height / 2) / scale, scale } });
}

/** @type {(factor: number) => void} */
export const zoom = factor => moveView([size.width / 2, size.height / 2], [size.width / 2, size.height / 2], factor);

/** @type {(withDesign: boolean) => Box | null} A floor or a wall may be vast, so only zones near in size count. */
function contents(withDesign) {
  const { job, picture } = state.work;
  const places = [...placesOf(job), ...(withDesign && state.movement?.motion?.poses.flat()) || []];
  if (picture) places.push([picture.box.left, picture.box.bottom], [picture.box.right, picture.box.top]);
  const reach = 3 * diagonal(boxOf(places)) || Infinity;
  const zones = zonesOf(job).map(zone => outlineOf(zone.shape)).filter(zone => diagonal(boxOf(zone)) < reach);
  return boxOf([...places, ...zones.flat()]);
}

/** Shows everything. A task alone gets room around it, for its zones and its linkage. */
export function fit() {
  const withDesign = Boolean(state.work.design && state.movement);
  const box = contents(withDesign);
  isHeld = false;
  if (!box || diagonal(box) === 0) return glideTo({ x: box?.left ?? 0, y: box?.top ?? 0, scale: 3 });
  const [[x, y], share] = [middle(box), withDesign || state.work.picture ? 1 : 0.7];
  const scale = share * Math.min(
    Math.max(size.width - 2 * MARGIN, MARGIN) / (box.right - box.left),
    Math.max(size.height - 2 * MARGIN, MARGIN) / (box.top - box.bottom));
  glideTo({ x, y, scale });
}

/** @type {(to: View) => void} */
function glideTo(to) {
  cancelAnimationFrame(glide);
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return update({ view: to });
  const [from, began] = [state.view, performance.now()];
  const step = () => {
    const share = 1 - (1 - Math.min(1, (performance.now() - began) / GLIDE_MILLISECONDS)) ** 3;
    const [x, y] = [from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)];
    update({ view: { x, y, scale: from.scale * (to.scale / from.scale) ** share } });
    if (share < 1) glide = requestAnimationFrame(step);
  };
  step();
}
