// The targets and zones as numbers, for exact values and for the keyboard.

/** @import { Shape, Target, Zone } from "../model/types.js" */
/** @import { Child } from "../services/elements.js" */
import { withTargets } from "../model/jobs.js";
import { count } from "../model/numbers.js";
import { withZone, ZONE_NAMES, zonesOf } from "../model/shapes.js";
import { element } from "../services/elements.js";
import { editJob, state } from "../state/store.js";
import { button, fold, iconButton, numberBox } from "./controls.js";

const MOST_ROWS = 100;

/** @type {Record<string, string>} */
const COLUMNS = { x: "x", y: "y", coupler: "Angle", crank: "Crank", output: "Output" };

/** @type {Record<string, string[]>} */
const NUMBERS = { point: ["x", "y"], box: ["left", "bottom", "right", "top"], circle: ["x", "y", "radius"] };

/** @type {(headings: string[], rows: Child[]) => Child} */
export const numberTable = (headings, rows) => element("table", { class: "numbers" },
  element("thead", {}, element("tr", {}, headings.map(heading => heading
    ? element("th", { scope: "col" }, heading)
    : element("td")))),
  element("tbody", {}, rows));

/** @type {() => Child} */
export function targetTable() {
  const targets = state.work.job.targets ?? [];
  const offered = state.work.job.match === "curve" ? ["x", "y"] : ["x", "y", "coupler"];
  const columns = Object.keys(COLUMNS).filter(key => offered.includes(key) || targets.some(row => key in row
    && row[key] !== undefined));
  /** @type {(rows: Target[]) => void} */
  const set = rows => editJob(job => withTargets(job, rows));
  const rows = targets.slice(0, MOST_ROWS).map((target, index) => element("tr", {},
    element("th", { scope: "row", title: target.label }, target.label ?? `${index + 1}`),
    columns.map(key => element("td", {}, numberBox(
      target[key], value => set(targets.with(index, { ...target, [key]: value })),
      { "aria-label": `${COLUMNS[key]} of point ${index + 1}` }))),
    element("td", {}, iconButton("close", `Remove point ${index + 1}`, () => set(targets.toSpliced(index, 1))))));
  return fold(`Points (${targets.length})`,
    targets.length > 0 && numberTable(["", ...columns.map(key => COLUMNS[key]), ""], rows),
    targets.length > MOST_ROWS && element("p", { class: "note" }, `And ${count(targets.length - MOST_ROWS, "other")}.`),
    element("div", { class: "row" },
      button("Add a point", () => set([...targets, { x: 0, y: 0 }])),
      button("Clear", () => set([]), { disabled: targets.length === 0 })));
}

/** @type {() => Child} */
export function zoneTable() {
  const zones = zonesOf(state.work.job);
  return fold(`Zones (${zones.length})`, zones.length > 0
    ? zones.map(zoneRow)
    : element("p", { class: "note" }, "Mark them with the tools Pivots, Keep out and Inside."));
}

/** @type {(zone: Zone) => Child} */
function zoneRow({ kind, index, shape }) {
  const [[form, values], name] = [Object.entries(shape)[0], `${ZONE_NAMES[kind]} ${index + 1}`];
  /** @type {(changed: Shape | null) => void} */
  const set = changed => editJob(job => withZone(job, kind, index, changed));
  return element("div", { class: `zone-row ${kind}` },
    element("span", {}, `${name}, a ${form}`),
    iconButton("close", `Remove ${name}`, () => set(null)),
    element("div", { class: "row" }, (NUMBERS[form] ?? []).map((part, place) => numberBox(
      values[place], value => set({ [form]: values.with(place, value ?? 0) }),
      { "aria-label": `${part} of ${name}`, title: part, required: true }))));
}
