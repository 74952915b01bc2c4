// Keeps the shown design's motion and verdict up to date. Both come from the node's checker. The motion needs no
// targets, so it is asked for apart and comes back at once, while a verdict may take a moment.

/** @import { DesignFile, Job } from "../model/types.js" */
import { withoutFindings } from "../model/drawings.js";
import { canBeSearched, completed, fileOf, startingFrom } from "../model/jobs.js";
import { api } from "../services/api.js";
import { patiently, pause } from "./connection.js";
import { state, update, watch } from "./store.js";

const POSES = 150;

/** Between verdicts during a drag. Nobody reads faster, and the path needs the processor. */
const REST_MILLISECONDS = 150;

/** @type {(request: () => Promise<void>) => () => void} One at a time; of those that wait, only the latest is made. */
function latestOnly(request) {
  let [isBusy, isWanted] = [false, false];
  return async () => {
    isWanted = true;
    while (isWanted && !isBusy) {
      [isBusy, isWanted] = [true, false];
      await request().finally(() => { isBusy = false; });
    }
  };
}

/** @type {() => [Job, DesignFile | null]} What the node is to judge. Without targets, a job must hold the drawing. */
export function subject() {
  const [job, file] = [completed(state.work.job), fileOf(state.work)];
  return file && !canBeSearched(job) ? [startingFrom(job, file), null] : [job, file];
}

async function fetchMotion() {
  const file = state.work.design?.file;
  if (!file) return update({ movement: null });
  const asked = file.linkage
    ? { linkage: withoutFindings(file.linkage) }
    : { job: completed(state.work.job), design: file };

  // The verdict says why it was refused.
  const motion = await patiently(() => api.motion(asked, POSES), true).catch(() => null);

  // A drawing that cannot move keeps its links, so that the joint at fault can be dragged back.
  const still = file.linkage && state.movement?.motion ? { ...state.movement.motion, poses: [] } : null;
  update({ movement: { file, motion: motion?.poses.length ? motion : still } });
}

async function fetchVerdict() {
  const file = state.work.design?.file;
  if (!file) return update({ judgement: null });
  const [job, design] = subject();
  await patiently(() => api.evaluate(job, design), true).then(
    evaluation => update({ judgement: { file, evaluation, refusal: null } }),
    fault => update({ judgement: { file, evaluation: null, refusal: fault.message } }));
  if (state.isDraggingJoint) await pause(REST_MILLISECONDS);
}

export function keepJudging() {
  watch(() => [state.work.design?.file], latestOnly(fetchMotion));

  // A verdict waits for the motion, and so never holds it up.
  watch(() => [state.movement, state.work.job], latestOnly(fetchVerdict));
}
