/** @import { DesignFile, Job, Place, Target, Work } from "./types.js" */
import { withoutFindings } from "./drawings.js";
import { boxOf, diagonal } from "./geometry.js";
import { roundStep, tidy } from "./numbers.js";
import { moved, withZone, zonesOf } from "./shapes.js";

/** The sheet's thickness and the cut's width are the workshop's, and stay. */
const SCALED_KEYS = ["goodEnough", "build.linkWidth", "build.pin", "build.shaft", "space.clearance"];

/** @type {() => Job} A short front is quick to check, and short epochs soon have something to show. */
export const blankJob = () => /** @type {Job} */ ({
  name: "Untitled", mechanism: "linkage", units: "mm", targets: [], tradeOff: ["links", "size"], goodEnough: null,
  build: { linkWidth: null }, search: { time: 15, front: 12, migration: { interval: 256 } },
});

/** @type {(job: Job) => boolean} */
export const isLinkage = job => job.mechanism === "linkage";

/** @type {(job: Job) => boolean} A linkage with fewer than two targets can only be checked. */
export const canBeSearched = job => !isLinkage(job) || (job.targets ?? []).length >= 2;

/** @type {(target: Target) => Place | null} */
export const placeOf = ({ x, y }) => x === undefined || y === undefined ? null : [x, y];

/** @type {(job: Job) => Place[]} */
export const placesOf = job => (job.targets ?? []).map(placeOf).filter(place => place !== null);

/** @type {(job: Job) => boolean} Its targets are places, and no link's direction counts. */
export const isPath = ({ targets = [] }) =>
  targets.length > 0 && targets.every(row => placeOf(row) && (row.coupler ?? row.output ?? row.dwell) === undefined);

/** @type {(job: Job, path: string) => unknown} */
export const valueAt = (job, path) =>
  path.split(".").reduce((/** @type {any} */ section, key) => section?.[key], job);

/** @type {(job: Job, path: string, value: unknown) => Job} Undefined leaves the key to its default. */
export function withValue(job, path, value) {
  const [key, ...rest] = path.split(".");
  const section = /** @type {Job} */ (job[key] ?? {});
  return { ...job, [key]: rest.length > 0 ? withValue(section, rest.join("."), value) : value };
}

/** @type {(job: Job, targets: Target[]) => Job} A weight that an earlier run derived would not suit them. */
export const withTargets = (job, targets) => ({ ...job, targets, lengthWeight: undefined });

/** @type {(job: Job) => {linkWidth: number, goodEnough: number | undefined}} What suits a task of this size. */
export function suggestions(job) {
  const size = diagonal(boxOf(placesOf(job))) || diagonal(boxOf(Object.values(job.linkage?.joints ?? {}))) || 1;

  // Only distances count towards goodEnough, so with angles it would let a small and wrong design win.
  return { linkWidth: tidy(size / 14, 1), goodEnough: isPath(job) ? roundStep(size / 100) : undefined };
}

/** @type {(job: Job) => Job} As a node or `atoll run` takes it. */
export function completed(job) {
  const done = completions.get(job) ?? complete(job);
  completions.set(job, done);
  return done;
}

/** @type {WeakMap<Job, Job>} Every frame asks. */
const completions = new WeakMap();

/** @type {(job: Job) => Job} */
function complete(job) {
  const suggested = suggestions(job);
  const built = job.build?.linkWidth === null ? withValue(job, "build.linkWidth", suggested.linkWidth) : job;
  return job.goodEnough === null ? { ...built, goodEnough: suggested.goodEnough } : built;
}

/** @type {(job: Job) => Job} Without the keys that tie a job to the designs of an earlier run. */
export const asTask = job =>
  ({ ...job, startingFront: undefined, method: job.method && { ...job.method, keepStart: undefined } });

/** @type {(job: Job, file: DesignFile) => Job} Its search keeps the design's layout, and starts from it. */
export const startingFrom = (job, file) => isLinkage(job)
  ? { ...asTask(job), linkage: file.linkage, layout: undefined, maxLinks: undefined, input: undefined }
  : { ...job, start: file };

/** @type {(work: Work) => DesignFile | null} The design, with its stops and layers only if they are this task's. */
export function fileOf({ job, design }) {
  if (!design?.file.linkage || design.task === job) return design?.file ?? null;
  return { ...design.file, linkage: withoutFindings(design.file.linkage) };
}

/** @type {(work: Work, factor: number) => Work} The targets, zones, parts and picture, about the origin. */
export function scaled({ job, picture }, factor) {
  /** @type {(length: number | undefined) => number | undefined} */
  const grown = length => length === undefined ? undefined : tidy(factor * length, 6);
  const targets = job.targets?.map(target => ({ ...target, x: grown(target.x), y: grown(target.y) })) ?? [];
  /** @type {(place: Place) => Place} */
  const move = ([x, y]) => [tidy(factor * x, 6), tidy(factor * y, 6)];
  const box = picture && boxOf([[picture.box.left, picture.box.bottom], [picture.box.right, picture.box.top]]
    .map(([x, y]) => move([x, y])));
  const sized = SCALED_KEYS.reduce((changed, key) => {
    const length = valueAt(job, key);
    return typeof length === "number" ? withValue(changed, key, grown(length)) : changed;
  }, withTargets(job, targets));
  return {
    job: zonesOf(job).reduce(
      (changed, { kind, index, shape }) => withZone(changed, kind, index, moved(shape, move, factor)), sized),
    picture: picture && box && { ...picture, box },
    design: null,
  };
}
