/** @import { FoundDesign, Result, Search } from "../model/types.js" */
/** @import { Child } from "../services/elements.js" */
/** @import { Measure } from "./frontChart.js" */
import { canBeSearched, isPath } from "../model/jobs.js";
import { count, show } from "../model/numbers.js";
import { choicesOf, isSameDesign } from "../model/results.js";
import { byId, element, render } from "../services/elements.js";
import { giveMoreTime, MORE_SECONDS, pick, search, stop } from "../state/searches.js";
import { state, watch } from "../state/store.js";
import { button, menu, setKey } from "./controls.js";
import { frontChart } from "./frontChart.js";

const TIMES = { 5: "for 5 s", 15: "for 15 s", 60: "for 1 min", 600: "for 10 min", "": "until it settles" };

/** @type {Record<string, string>} */
const ENDINGS = { finished: "Done", cancelled: "Stopped", failed: "Failed" };

const chosenIndex = () =>
  choicesOf(state.search?.result ?? null).findIndex(design => isSameDesign(design, state.work.design?.file));

export function startSearchPanel() {
  watch(() => [state.search, state.work.job], () => render(byId("search"), controls()));
  watch(() => [state.search?.result, chosenIndex(), state.work.job], () => render(byId("front"), front()));

  // Only the list is scrolled to the chosen design, and not the page around it.
  watch(() => [chosenIndex()], () => {
    const [list, row] = [".choices", ".choices .chosen"].map(each => document.querySelector(each));
    if (!list || !row) return;
    const [outer, inner] = [list.getBoundingClientRect(), row.getBoundingClientRect()];
    if (inner.top < outer.top + inner.height || inner.bottom > outer.bottom)
      list.scrollTop += inner.top - outer.top - outer.height / 2;
  });
}

/** @type {() => Child[]} */
function controls() {
  const { search: run, work: { job } } = state;
  const [runs, time] = [run && !run.isOver, job.search?.time];
  const isReady = canBeSearched(job);
  const lasting = menu(
    `${time ?? ""}`, time && !(time in TIMES) ? { ...TIMES, [time]: `for ${time} s` } : TIMES,
    chosen => setKey("search.time", Number(chosen) || undefined));
  return [
    element("div", { class: "row" },
      runs ? button("Stop", stop, { class: "main stop" })
        : button("Search", search, { class: "main", disabled: !isReady }),
      { ...lasting, attributes: { ...lasting.attributes, "aria-label": "How long to search", disabled: runs } }),
    runs && element("progress", { "aria-label": "Progress of the search", value: run?.status?.progress?.share ?? 0 }),
    element("div", { class: "row standing" },
      element("p", { id: "standing", role: runs ? undefined : "status" },
        run ? standing(run) : isReady ? "Ready to search." : "Give it a curve, or two points or more."),
      (runs || Boolean(run?.result)) && button(`${MORE_SECONDS} s more`, giveMoreTime)),
  ];
}

/** @type {(search: Search) => string} */
function standing({ status, isOver, moreSeconds }) {
  if (status?.error) return `It failed. ${status.error}`;
  if (!status?.progress) return isOver ? "Stopped before it began." : status?.waiting ?? "Starting…";
  const { seconds, evaluations } = status.progress;
  const tried = evaluations.toLocaleString("en", { notation: "compact" });
  return isOver ? `${ENDINGS[status.state]} after ${show(seconds, "s", 2)}.`
    : `Searching: ${Math.floor(seconds)} s, ${tried} trials${moreSeconds > 0 ? `, then ${moreSeconds} s more` : ""}.`;
}

/** @type {(result: Result) => {fit: Measure, miss: Measure, others: Measure[]}} The chart has the fit and one other. */
function measuresOf(result) {
  const unit = state.search?.job.units;
  /** @type {(label: string, figure: string, unit?: string) => Measure} */
  const measure = (label, figure, unit) =>
    ({ label: unit ? `${label} (${unit})` : label, of: design => design.figures?.[figure] ?? NaN });
  /** @type {Record<string, Measure>} */
  const all = {
    size: measure("Size", "size", unit), links: measure("Links", "links"),
    material: measure("Material", "material", unit), transmission: measure("Transmission", "minTransmission", "°"),
    sensitivity: measure("Sensitivity", "sensitivity"),
  };
  const objective = { label: "Objective", of: (/** @type {FoundDesign} */ design) => design.objective ?? NaN };
  const hasPath = isPath(state.search?.job ?? {});
  return {
    fit: hasPath ? measure("RMS miss", "rmsMiss", unit) : objective,
    miss: hasPath ? measure("Worst miss", "worstMiss", unit) : objective,
    others: [...new Set([...result.tradeOff?.toReversed() ?? [], "size", "links"])].map(name => all[name])
      .filter(each => Number.isFinite(each.of(result))).slice(0, 2),
  };
}

/** @type {() => Child[]} */
function front() {
  const result = state.search?.result ?? null;
  const designs = choicesOf(result);
  if (!result || designs.length === 0) return [];
  const [{ fit, miss, others }, chosen] = [measuresOf(result), chosenIndex()];
  const isStale = ["targets", "space", "match"].some(key => state.search?.task[key] !== state.work.job[key]);
  /** @type {(design: FoundDesign, index: number) => Child} */
  const row = (design, index) => element("tr", { class: index === chosen ? "chosen" : "", onclick: () => pick(design) },
    element("th", { scope: "row" }, element("button", {
      type: "button", "aria-pressed": `${index === chosen}`,
      "aria-label": `Design ${index + 1}, ${design.layout ?? ""}`,
    }, design.layout ?? `Design ${index + 1}`)),
    [miss, ...others].map(each => element("td", {}, show(each.of(design)))));
  return [
    element("h2", {}, count(designs.length, "design"), designs.length > 1 && " to choose from"),
    isStale && element("p", { class: "note" }, "These figures are from before you changed the task."),
    result.front && others[0] && frontChart(designs, others[0], fit, chosen, index => pick(designs[index])),
    element("div", { class: "choices" }, element("table", {},
      element("thead", {}, element("tr", {}, ["Design", ...[miss, ...others].map(each => each.label)]
        .map(heading => element("th", { scope: "col" }, heading)))),
      element("tbody", {}, designs.map(row)))),
  ];
}
