/** @import { DesignFile, FoundDesign, Job, Result } from "./types.js" */

/** @type {(found: FoundDesign) => DesignFile} Without what was said of it. */
export const designFile = ({ mechanism, design, branches, crankDirection, outputs, linkage }) => mechanism === "linkage"
  ? { mechanism, linkage }
  : { design, branches, crankDirection, outputs, linkage };

/** @type {(one: DesignFile, other: DesignFile | undefined) => boolean} */
export function isSameDesign(one, other) {
  const [these, those] = [one, other].map(file => Object.values(file?.linkage?.joints ?? file?.design ?? {}).flat());
  return these.length === those.length && these.every((value, index) => value === those[index]);
}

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
