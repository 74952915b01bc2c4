/** @import { Child } from "../services/elements.js" */
import { range, roundStep, tidy } from "../model/numbers.js";
import { element } from "../services/elements.js";
import { state } from "../state/store.js";
import { gridStep, size, toPixels, toPlace } from "./viewport.js";

/** @type {(from: number, to: number, step: number) => number[]} */
const multiples = (from, to, step) => range(Math.ceil(from / step), Math.floor(to / step)).map(by => tidy(by * step));

/** @type {() => Child[]} */
export function gridLayer() {
  const [[left, top], [right, bottom]] = [toPlace([0, 0]), toPlace([size.width, size.height])];
  const [fine, coarse] = [gridStep(), roundStep(4.5 * gridStep())];
  /** @type {(xs: number[], ys: number[]) => string} */
  const lines = (xs, ys) => [
    ...xs.map(x => `M${Math.round(toPixels([x, 0])[0]) + 0.5} 0V${size.height}`),
    ...ys.map(y => `M0 ${Math.round(toPixels([0, y])[1]) + 0.5}H${size.width}`),
  ].join("");
  const [xs, ys] = [multiples(left, right, coarse), multiples(bottom, top, coarse)];
  const [across, up] = [
    xs.map(x => [x, toPixels([x, 0])[0]]).filter(([, pixel]) => pixel > 36 && pixel < size.width - 70),
    ys.map(y => [y, toPixels([0, y])[1]]).filter(([, pixel]) => pixel > 16 && pixel < size.height - 24),
  ];
  return [
    element("path", { class: "fine", d: lines(multiples(left, right, fine), multiples(bottom, top, fine)) }),
    element("path", { class: "coarse", d: lines(xs, ys) }),
    element("path", { class: "axes", d: lines(xs.filter(x => x === 0), ys.filter(y => y === 0)) }),
    element("text", { x: size.width - 8, y: size.height - 7, "text-anchor": "end" }, state.work.job.units),
    ...across.map(([x, pixel]) => element("text", { x: pixel + 4, y: size.height - 7 }, `${x}`)),
    ...up.map(([y, pixel]) => element("text", { x: 6, y: pixel - 4 }, `${y}`)),
  ];
}
