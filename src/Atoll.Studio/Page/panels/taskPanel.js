/** @import { Child } from "../services/elements.js" */
import { fit } from "../canvas/viewport.js";
import { closes } from "../model/curves.js";
import { boxOf } from "../model/geometry.js";
import { completed, isLinkage, placesOf, scaled, suggestions } from "../model/jobs.js";
import { count, show, tidy } from "../model/numbers.js";
import { byId, element, render } from "../services/elements.js";
import { applyKeys } from "../state/opening.js";
import { edit, editJob, keepDesign, state, watch } from "../state/store.js";
import { button, field, fold, inUnits, menu, menuKey, numberBox, numberKey, setKey, tickBox } from "./controls.js";
import { targetTable, zoneTable } from "./taskTables.js";

const LAYOUTS = {
  auto: "Any", "four-bar": "Four-bar", "slider-crank": "Slider-crank",
  "inverted-slider": "Inverted slider", "watt-1": "Watt I", "watt-2": "Watt II", "stephenson-1": "Stephenson I",
  "stephenson-3": "Stephenson III", jansen: "Jansen",
};

const TRADES = {
  "links,size": "Links and size", links: "Links", size: "Size", material: "Material", transmission: "Transmission",
  sensitivity: "Sensitivity",
};

export function startTaskPanel() {
  watch(() => [state.work.job, state.work.picture], () => render(byId("task"), [
    element("h2", {}, "Task"), ...basics(), picture(),
    (isLinkage(state.work.job) || Boolean(state.work.job.targets)) && targetTable(),
    ...isLinkage(state.work.job) ? [zoneTable(), linkage(), parts()] : [null, null, null],
    allKeys(),
  ]));
}

/** @type {() => Child[]} */
function basics() {
  const { job } = state.work;
  const [places, rows] = [placesOf(job), job.targets?.length ?? 0];
  const box = boxOf(places);
  const width = box ? tidy(box.right - box.left, 5) : 0;
  const what = job.match === "curve" ? `${closes(places) ? "A closed" : "An open"} curve`
    : count(rows, job.targets?.some(row => row.coupler !== undefined) ? "pose" : places.length > 0 ? "point" : "row");
  const extent = box && rows > 1 ? `, ${show(width)} × ${show(box.top - box.bottom, job.units)}` : "";
  /** @type {(wanted: number | undefined) => void} */
  const resize = wanted => {
    if (!wanted) return;
    keepDesign();
    edit(scaled(state.work, wanted / width));
    queueMicrotask(fit);
  };
  return [
    element("p", { id: "summary" }, !isLinkage(job) ? `A job of the family ${job.mechanism}, searched as it stands.`
      : rows > 0 ? `${what}${extent}.` : "Draw a curve, place points, or drop a file here."),
    field("Name", element("input", {
      type: "text", value: job.name, maxlength: 200, onchange: event => setKey("name", event.target.value || undefined),
    })),
    menuKey("Unit", "units", { "": "None", mm: "mm", cm: "cm", m: "m", in: "in", ft: "ft" }),
    isLinkage(job) && field(inUnits("Width"), numberBox(width || null, resize, { min: 0, disabled: !width })),
    isLinkage(job) && menuKey("Follow", "match", { points: "The points", curve: "The curve" }, "points"),
  ];
}

/** @type {() => Child} */
function picture() {
  const { picture } = state.work;
  if (!picture) return null;
  const { left, bottom, right, top } = picture.box;
  /** @type {(width: number | undefined) => void} */
  const resize = width => {
    if (!width) return;
    const box = { left, bottom, right: left + width, top: bottom + (top - bottom) * width / (right - left) };
    edit({ picture: { ...picture, box } });
    fit();
  };
  return element("div", { class: "list" },
    field(inUnits("Picture width"), numberBox(tidy(right - left, 6), resize, { min: 0 })),
    button("Remove the picture", () => edit({ picture: null })));
}

/** @type {() => Child} */
function linkage() {
  const { job } = state.work;
  const automatic = job.goodEnough === null ? suggestions(job).goodEnough : undefined;
  return fold("Linkage",
    field("Layout", menu(
      job.linkage ? "As drawn" : job.layout ?? "auto", LAYOUTS,
      layout => editJob(old => ({ ...old, layout, linkage: undefined })))),
    numberKey("Most links", "maxLinks", { placeholder: 8, min: 4, max: 20, step: 1 }),
    menuKey("Driven by", "input", { "": "What suits", crank: "A crank", rocker: "A rocker", actuator: "A cylinder" }),
    field("Trade fit for", menu(`${job.tradeOff ?? "links"}`, TRADES, names => setKey("tradeOff", names.split(",")))),
    numberKey(inUnits("Miss that will do"), "goodEnough", { placeholder: automatic ?? "least" }, null),
    numberKey("Least transmission (°)", "constraints.minTransmission", { placeholder: 30, max: 89 }),
    numberKey("Longest to shortest", "constraints.maxLinkRatio", { placeholder: 10, min: 1 }));
}

/** @type {() => Child} */
function parts() {
  const { job } = state.work;
  const width = completed(job).build?.linkWidth ?? 0;
  return fold("Parts",
    tickBox("Keep real parts from colliding", Boolean(job.build), isOn =>
      setKey("build", isOn ? { linkWidth: null } : undefined)),
    job.build ? [
      numberKey(inUnits("Link width"), "build.linkWidth", { placeholder: width }, null),
      numberKey(inUnits("Pin"), "build.pin", { placeholder: show(width / 3) }),
      numberKey(inUnits("Thickness"), "build.thickness", { placeholder: show(width / 4) }),
      numberKey(inUnits("Play in holes"), "build.fit", { placeholder: 0 }),
      numberKey(inUnits("Width of the cut"), "build.kerf", { placeholder: 0 }),
    ] : []);
}

/** @type {() => Child} */
const allKeys = () => fold("Every key of the job", element("textarea", {
  "aria-label": "The job's keys as JSON, without its targets", rows: 12, spellcheck: "false",
  value: JSON.stringify({ ...completed(state.work.job), targets: undefined }, null, 1),
  onchange: event => applyKeys(event.target.value),
}));
