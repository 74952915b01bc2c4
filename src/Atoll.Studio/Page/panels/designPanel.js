/** @import { Place } from "../model/types.js" */
/** @import { Child } from "../services/elements.js" */
import { canMoveJoints } from "../canvas/handles.js";
import { withJoint } from "../model/drawings.js";
import { canBeSearched } from "../model/jobs.js";
import { show, tidy } from "../model/numbers.js";
import { byId, element, render } from "../services/elements.js";
import { downloadAll, downloadJob, downloadParts, downloadReport, downloadSearch } from "../state/downloads.js";
import { searchOn } from "../state/searches.js";
import { edit, keepDesign, state, watch } from "../state/store.js";
import { button, fold, numberBox } from "./controls.js";
import { numberTable } from "./taskTables.js";

export function startDesignPanel() {
  const isJudged = () => state.judgement?.file === state.work.design?.file;
  watch(() => [state.judgement, isJudged(), state.work.job, state.busy, state.search?.isOver], () => {
    render(byId("verdict"), verdict());
    render(byId("design"), details());
    render(byId("downloads"), downloads());
  });
}

/** @type {() => Child[]} */
function verdict() {
  const { judgement, work: { design } } = state;
  if (!design || !judgement) return [];
  const { evaluation, refusal } = judgement;
  const said = evaluation?.verdict ?? { tone: "bad", headline: "It cannot be checked", summary: refusal, failures: [] };
  const isSettled = !state.isDraggingJoint && state.search?.isOver !== false;
  return [
    element("div", {
      class: `verdict ${said.tone}`, role: isSettled ? "status" : undefined,
      "aria-busy": `${judgement.file !== design.file}`,
    },
    element("h2", {}, said.headline), element("p", {}, said.summary),
    element("ul", {}, [...said.failures, ...evaluation?.warnings ?? []].map(line => element("li", {}, line)))),
    canBeSearched(state.work.job) && button("Search on from this design", searchOn, { class: "wide" }),
  ];
}

/** @type {() => Child[]} */
function downloads() {
  const { work: { job, design }, search, busy } = state;
  if (!design && !canBeSearched(job)) return [];
  const disabled = busy !== null;
  return [
    element("h2", {}, "Download"),
    element("div", { class: "downloads" },
      Boolean(design?.file.linkage) && button("Parts", downloadParts, {
        class: "main", disabled, title: "A cutting sheet as DXF and SVG, a mesh of each link, and a list",
      }),
      design && button("Report", downloadReport, { disabled, title: "Its motion, checks and tolerances" }),
      button("Job file", downloadJob, { title: design ? "atoll run gives this very design" : "atoll run searches it" }),
      design && button("All files", downloadAll, { disabled, title: "The report, drawings for CAD, tables and parts" }),
      Boolean(search?.isOver && search.result)
        && button("The search's job", downloadSearch, { title: "atoll run repeats the search, with all its designs" })),
  ];
}

/** @type {() => Child[]} */
function details() {
  const [evaluation, drawing] = [state.judgement?.evaluation, state.work.design?.file.linkage];
  if (!state.work.design) return [];
  /** @type {(pairs: string[][]) => Child} */
  const list = pairs => element("dl", {}, pairs.flatMap(([name, text]) =>
    [element("dt", {}, name), element("dd", {}, text)]));
  return [
    fold("Figures", list(evaluation?.verdict.figures ?? [])),
    fold("Dimensions", list(Object.entries(evaluation?.design ?? {})
      .map(([name, value]) => [name, show(value, "", 6)]))),
    drawing && canMoveJoints() && fold("Joints", numberTable(["", "x", "y"], Object.entries(drawing.joints)
      .map(([name, place]) => jointRow(name, place)))),
  ];
}

/** @type {(name: string, place: Place) => Child} */
const jointRow = (name, place) => element("tr", {}, element("th", { scope: "row" }, name),
  place.map((part, axis) => element("td", {}, numberBox(tidy(part, 6), value => {
    const drawing = state.work.design?.file.linkage;
    if (!drawing) return;
    const linkage = withJoint(drawing, name, axis === 0 ? [value ?? 0, place[1]] : [place[0], value ?? 0]);
    edit({ design: { file: { mechanism: "linkage", linkage }, task: null } });
  }, { "aria-label": `${"xy"[axis]} of joint ${name}`, required: true, onfocus: keepDesign }))));
