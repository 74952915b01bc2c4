/** @import { FoundDesign } from "../model/types.js" */
/** @import { Child } from "../services/elements.js" */
import { range, roundStep, show, tidy } from "../model/numbers.js";
import { element } from "../services/elements.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [300, 150, 46, 14, 18, 32];

/** Misses under this share of the largest are all at the foot of the chart. */
const LEAST_SHARE = 1e-5;

/** @typedef {{label: string, of: (design: FoundDesign) => number}} Measure */

/**
 * The fit against another figure. The list beside it offers the same choices to a keyboard or a screen reader.
 * @type {(designs: FoundDesign[], across: Measure, miss: Measure, chosen: number, pick: (index: number) => void) =>
 *   Child}
 */
export function frontChart(designs, across, miss, chosen, pick) {
  const [xs, misses] = [designs.map(across.of), designs.map(miss.of)];
  const floor = LEAST_SHARE * Math.max(...misses);
  if (![...xs, ...misses].every(Number.isFinite) || !(floor > 0) || misses.some(each => each < 0)) return null;
  const ys = misses.map(each => Math.log10(Math.max(each, floor)));
  const step = roundStep((Math.max(...xs) - Math.min(...xs) || Math.abs(xs[0]) || 1) / 4);
  const [first, last] = [Math.ceil(Math.min(...xs) / step) - 1, Math.floor(Math.max(...xs) / step) + 1];
  const [low, high] = [Math.ceil(Math.min(...ys)) - 1, Math.floor(Math.max(...ys)) + 1];
  /** @type {(value: number) => number} */
  const toX = value => LEFT + (WIDTH - LEFT - RIGHT) * (value / step - first) / (last - first);
  /** @type {(power: number) => number} */
  const toY = power => TOP + (HEIGHT - TOP - BOTTOM) * (high - power) / (high - low);
  const order = [...xs.keys()].sort((one, other) => xs[one] - xs[other]);
  return element("svg", { class: "front", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, "aria-hidden": "true" },
    element("path", { class: "rules", d: range(low, high).map(y => `M${LEFT} ${toY(y)}H${WIDTH - RIGHT}`).join("") }),
    element("g", { "text-anchor": "end" }, range(low, high).map(power =>
      element("text", { x: LEFT - 6, y: toY(power) + 3 }, show(10 ** power)))),
    element("g", { "text-anchor": "middle" }, range(first, last).map(each =>
      element("text", { x: toX(each * step), y: HEIGHT - BOTTOM + 14 }, `${tidy(each * step)}`))),
    element("text", { x: 0, y: 9 }, miss.label),
    element("text", { x: WIDTH - RIGHT, y: HEIGHT - 3, "text-anchor": "end" }, across.label),
    element("path", { class: "line", d: `M${order.map(index => [toX(xs[index]), toY(ys[index])]).join("L")}` }),
    xs.map((x, index) => element("circle", {
      class: index === chosen ? "chosen" : "", cx: toX(x), cy: toY(ys[index]), r: index === chosen ? 6 : 4,
      onclick: () => pick(index),
    })));
}
