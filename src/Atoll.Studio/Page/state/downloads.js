/** @import { Job } from "../model/types.js" */
import { canBeSearched, completed, fileOf, startingFrom, suggestions } from "../model/jobs.js";
import { repeating } from "../model/results.js";
import { api } from "../services/api.js";
import { attempt, state } from "./store.js";
import { subject } from "./verdicts.js";

/** @type {(ending: string, content: Blob) => void} */
function offer(ending, content) {
  const stem = (state.work.job.name ?? "").replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 60);
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(content), download: `${stem || "linkage"}${ending}`,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @type {(ending: string, job: Job) => void} A list of numbers or a target takes one line. */
function offerJob(ending, job) {
  const text = JSON.stringify(job, null, 2)
    .replace(/[[{]\n(?:[^\n]*[^[{\n]\n){1,4}? *[\]}]/g, small => small.replace(/\n */g, " "));
  offer(ending, new Blob([`${text}\n`], { type: "application/json" }));
}

/** Parts follow from the drawing alone, so every planar family has them, and no limit stands in their way. */
export const downloadParts = () => attempt("Making the parts", async () => {
  const [job, linkage] = [completed(state.work.job), fileOf(state.work)?.linkage];
  const build = job.build ?? { linkWidth: suggestions({ ...job, linkage }).linkWidth };
  const constraints = { minTransmission: 0, maxLinkRatio: null };
  const drawn = { name: job.name, units: job.units, linkage, build, constraints };
  offer("-parts.zip", await api.export(drawn, null, "parts"));
});

export const downloadReport = () =>
  attempt("Writing the report", async () => offer(".html", await api.export(...subject(), "report.html")));

export const downloadAll = () =>
  attempt("Writing the files", async () => offer(".zip", await api.export(...subject())));

/** With a design on the page, `atoll run` gives that very design; without one, it searches the task. */
export function downloadJob() {
  const [job, file] = [completed(state.work.job), fileOf(state.work)];
  const method = canBeSearched(job) ? { ...job.method, nearStart: undefined, keepStart: true } : undefined;
  offerJob(".json", file ? { ...startingFrom(job, file), method, search: undefined } : job);
}

/** `atoll run` repeats the last search, with its whole front. */
export function downloadSearch() {
  if (state.search?.result) offerJob("-search.json", repeating(state.search.job, state.search.result));
}
