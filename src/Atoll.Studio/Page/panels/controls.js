/** @import { Attributes, Child, Description } from "../services/elements.js" */
import { valueAt, withValue } from "../model/jobs.js";
import { element } from "../services/elements.js";
import { editJob, state } from "../state/store.js";

/** Strokes on a square of 24. */
const ICONS = {
  select: "M6 3l12 9-5.5 1 3 6.5-2.5 1-3-6.5-4 4z",
  curve: "M3 17c3-12 8-14 9-7s5 9 9-3",
  point: "M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8M12 2v3M12 19v3M2 12h3M19 12h3",
  pose: "M7 14a3 3 0 1 0 0 6 3 3 0 0 0 0-6M9 15L20 4M14 4h6v6",
  pivots: "M12 4a3 3 0 1 0 0 6 3 3 0 0 0 0-6M10 10l-4 8h12l-4-8M3 18h18M7 18l-2 3M13 18l-2 3M19 18l-2 3",
  avoid: "M4 4h16v16H4zM4 12l8-8M4 20L20 4M12 20l8-8",
  within: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5M12 11v2",
  undo: "M9 5L4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3",
  redo: "M15 5l5 5-5 5M20 10H10a5 5 0 0 0 0 10h3",
  snap: "M3 8h18M3 16h18M8 3v18M16 3v18",
  zoomIn: "M5 12h14M12 5v14",
  zoomOut: "M5 12h14",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5M9 9h6v6H9z",
  play: "M7 4l13 8-13 8z",
  pause: "M8 5v14M16 5v14",
  close: "M6 6l12 12M18 6L6 18",
  theme: "M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16v16M12 9l4-4M12 14l7-6M12 19l8-7",
};

/** @type {(name: keyof typeof ICONS) => Description} */
export const icon = name =>
  element("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" }, element("path", { d: ICONS[name] }));

/** @type {(label: string, onclick: () => void, more?: Attributes) => Description} */
export const button = (label, onclick, more = {}) => element("button", { type: "button", onclick, ...more }, label);

/** @type {(name: keyof typeof ICONS, label: string, onclick: () => void, more?: Attributes) => Description} */
export const iconButton = (name, label, onclick, more = {}) => element(
  "button", { type: "button", class: "plain", "aria-label": label, title: label, onclick, ...more }, icon(name));

/** @type {(label: string, control: Description) => Description} */
export const field = (label, control) => element("label", { class: "field" }, element("span", {}, label), control);

/** @type {(title: string, ...content: (Child | Child[])[]) => Description} */
export const fold = (title, ...content) => element("details", {}, element("summary", {}, title), ...content);

/** @type {(value: unknown, take: (value: number | undefined) => void, more?: Attributes) => Description} */
export const numberBox = (value, take, more = {}) => element("input", {
  type: "number", step: "any", value: typeof value === "number" ? value : "", ...more,
  onchange: (/** @type {{target: HTMLInputElement}} */ { target }) => {
    if (target.reportValidity()) take(target.value === "" ? undefined : target.valueAsNumber);
  },
});

/** @type {(value: string, options: Record<string, string>, take: (value: string) => void) => Description} */
export const menu = (value, options, take) =>
  element("select", { value, onchange: event => take(event.target.value) },
    Object.entries(Object.hasOwn(options, value) ? options : { ...options, [value]: value })
      .map(([each, label]) => element("option", { value: each }, label)));

/** @type {(label: string, checked: boolean, take: (checked: boolean) => void) => Description} */
export const tickBox = (label, checked, take) => element("label", { class: "tick" },
  element("input", { type: "checkbox", checked, onchange: event => take(event.target.checked) }), label);

/** @type {(path: string, value: unknown) => void} */
export const setKey = (path, value) => editJob(job => withValue(job, path, value));

/** @type {(label: string, path: string, more?: Attributes, blank?: null) => Description} A job's key. */
export const numberKey = (label, path, more = {}, blank = undefined) =>
  field(label, numberBox(valueAt(state.work.job, path), value => setKey(path, value ?? blank), { min: 0, ...more }));

/** @type {(label: string, path: string, options: Record<string, string>, usual?: string) => Description} */
export function menuKey(label, path, options, usual = "") {
  const value = `${valueAt(state.work.job, path) ?? usual}`;
  return field(label, menu(value, options, chosen => setKey(path, chosen === usual ? undefined : chosen)));
}

/** @type {(label: string) => string} */
export const inUnits = label => state.work.job.units ? `${label} (${state.work.job.units})` : label;
