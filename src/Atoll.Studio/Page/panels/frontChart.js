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
  const ticks = ticksOver(Math.min(...ys), Math.max(...ys));
  const [low, high] = [ticks[0], ticks[ticks.length - 1]];
  /** @type {(value: number) => number} */
  const toX = value => LEFT + (WIDTH - LEFT - RIGHT) * (value / step - first) / (last - first);
  /** @type {(power: number) => number} */
  const toY = power => TOP + (HEIGHT - TOP - BOTTOM) * (high - power) / (high - low);

  // A line joins the designs with one number of links, which is also their colour.
  const links = designs.map(design => design.figures?.links ?? 0);
  const kinds = [...new Set(links)].sort((one, other) => one - other);
  const order = [...xs.keys()].sort((one, other) => xs[one] - xs[other]);
  /** @type {(count: number) => string} */
  const lineOf = count => `M${order.filter(index => links[index] === count)
    .map(index => [toX(xs[index]), toY(ys[index])]).join("L")}`;
  /** @type {(count: number) => string} */
  const colourOf = count => `links-${Math.min(count, 10)}`;
  return element("svg", { class: "front", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, "aria-hidden": "true" },
    element("path", { class: "rules", d: ticks.map(y => `M${LEFT} ${toY(y)}H${WIDTH - RIGHT}`).join("") }),
    element("g", { "text-anchor": "end" }, ticks.map(power =>
      element("text", { x: LEFT - 6, y: toY(power) + 3 }, show(10 ** power)))),
    element("g", { "text-anchor": "middle" }, range(first, last).map(each =>
      element("text", { x: toX(each * step), y: HEIGHT - BOTTOM + 14 }, `${tidy(each * step)}`))),
    element("text", { x: 0, y: 9 }, miss.label),
    element("text", { x: WIDTH - RIGHT, y: HEIGHT - 3, "text-anchor": "end" }, across.label),
    element("text", { x: WIDTH - RIGHT, y: 9, "text-anchor": "end" }, kinds.length > 1 && kinds[0] > 0
      ? [...kinds.map(count => element("tspan", { class: colourOf(count) }, `● ${count} `)), "links"]
      : []),
    kinds.map(count => element("path", { class: `line ${colourOf(count)}`, d: lineOf(count) })),
    xs.map((x, index) => element("circle", {
      class: `${colourOf(links[index])}${index === chosen ? " chosen" : ""}`, cx: toX(x), cy: toY(ys[index]), r: 4,
      onclick: () => pick(index),
    })));
}

/** @type {(low: number, high: number) => number[]} Logarithms: of 1, 2 and 5 over a short range, or else whole. */
function ticksOver(low, high) {
  const all = range(Math.floor(low) - 1, Math.ceil(high) + 1)
    .flatMap(power => (high - low < 1.3 ? [1, 2, 5] : [1]).map(factor => power + Math.log10(factor)));
  return all.slice(all.findLastIndex(tick => tick < low), all.findIndex(tick => tick > high) + 1);
}
