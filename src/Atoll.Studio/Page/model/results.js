/** @import { DesignFile, FoundDesign, Job, Result } from "./types.js" */

/** @type {(found: FoundDesign) => DesignFile} Without what was said of it. */
export const designFile = ({ mechanism, design, branches, crankDirection, outputs, linkage }) => mechanism === "linkage"
  ? { mechanism, linkage }
  : { design, branches, crankDirection, outputs, linkage };

/** @type {(one: DesignFile, other: DesignFile | undefined) => boolean} */
export const isSameDesign = (one, other) =>
  JSON.stringify(one.linkage?.joints ?? one.design) === JSON.stringify(other?.linkage?.joints ?? other?.design);

/** @type {(result: Result | null) => FoundDesign[]} The front, or else the alternatives; always with the winner. */
export function choicesOf(result) {
  if (!result?.design) return [];
  const others = result.front ?? result.alternatives;
  return others.some(design => isSameDesign(design, result)) ? others : [result, ...others];
}

/** @type {(job: Job, result: Result) => Job} Only a count of epochs stops a run where a clock or a person did. */
export const repeating = (job, result) => result.stop === "time" || result.stop === "cancelled" || job.search?.time
  ? { ...job, search: { ...job.search, time: undefined, epochs: result.epochs } }
  : job;
