/** @import { FoundDesign, Job, Result, Search } from "../model/types.js" */
import { withoutFindings } from "../model/drawings.js";
import { asTask, completed, fileOf, isLinkage, startingFrom } from "../model/jobs.js";
import { choicesOf, designFile, isSameDesign } from "../model/results.js";
import { api, ApiError } from "../services/api.js";
import { patiently, pause } from "./connection.js";
import { attempt, edit, keepDesign, remember, state, tell, update, watch } from "./store.js";

export const MORE_SECONDS = 30;

/** Milliseconds between looks at a run: short until there is something to show. */
const [FIRST_PAUSE, LATER_PAUSE, LONGEST_PAUSE] = [40, 500, 2000];

const LONGEST_FRONT = 200;

/** @type {Search | null} What comes back if the search that took its place never starts. */
let displaced = null;

const randomNumber = () => crypto.getRandomValues(new Uint32Array(1))[0];

/** @type {(change: Partial<Search>) => void} */
const note = change => update({ search: state.search && { ...state.search, ...change } });

/** @type {(job: Job, result?: Result | null) => void} The result is shown until the new run has one. */
function begin(job, result = null) {
  const earlier = state.search;
  if (earlier?.status && earlier.isOwn && !earlier.isOver)
    api.cancel(earlier.runId).catch(fault => tell("bad", fault.message));
  displaced = earlier?.status ? earlier : null;
  const runId = `studio-${new Date().toISOString().slice(0, 10)}-${randomNumber().toString(36)}`;
  const seeded = { ...job, search: { ...job.search, seed: job.search?.seed ?? randomNumber() } };
  const before = state.work;
  update({
    work: { ...before }, notice: null, tool: "select",
    search: {
      runId, job: completed(seeded), task: before.job, status: null, result: result && { ...result, epochs: 0 },
      isOver: false, isOwn: true, isFollowed: true, moreSeconds: 0,
    },
  });
  remember(before);
}

export const search = () => begin(state.work.job);

/** From the shown design, in its layout. */
export function searchOn() {
  const file = fileOf(state.work);
  if (file) begin(startingFrom(state.work.job, file));
}

/** Goes on from the front, or in a fixed layout from the winner, as soon as the present run has ended. */
export function giveMoreTime() {
  if (state.search?.isOver) goOn(state.search, MORE_SECONDS);
  else note({ moreSeconds: (state.search?.moreSeconds ?? 0) + MORE_SECONDS });
}

/** @type {(search: Search, time: number) => void} */
function goOn({ job: earlier, result, task }, time) {
  const base = task === state.work.job ? earlier : state.work.job;
  const job = { ...base, search: { ...base.search, time, seed: undefined, epochs: undefined, evaluations: undefined } };
  if (!result?.design) return begin(job);
  const choosesLayout = isLinkage(job) && !job.linkage && (job.layout ?? "auto") === "auto"
    && !result.linkage?.slots?.length;
  const front = choicesOf(result).filter(({ figures }) => (figures?.links ?? 0) <= (job.maxLinks ?? 8))
    .flatMap(({ linkage }) => linkage && !linkage.slots?.length ? [linkage] : []).slice(0, LONGEST_FRONT);
  const startingFront = base === earlier ? front : front.map(withoutFindings);
  begin(choosesLayout ? { ...job, startingFront } : startingFrom(job, designFile(result)), result);
}

export function stop() {
  const runId = state.search?.runId ?? "";
  note({ moreSeconds: 0 });
  if (!state.search?.status) update({ search: displaced });
  else attempt("Stopping", async () => { await api.cancel(runId); });
}

/** @type {(design: FoundDesign) => void} */
export function pick(design) {
  keepDesign();
  edit({ design: { file: designFile(design), task: state.search?.task ?? null } });
}

/** @type {(runId: string) => Promise<void>} */
export const reopen = runId => attempt("Opening the run", async () => {
  const [status, job] = await Promise.all([api.status(runId), api.job(runId)]);
  const task = { ...asTask(job), search: { ...job.search, seed: undefined } };
  edit({ job: task, design: null, picture: null });
  update({
    tool: "select",
    search: { runId, job, task, status, result: null, isOver: false, isOwn: false, isFollowed: true, moreSeconds: 0 },
  });
});

/** @type {(result: Result) => void} */
function take(result) {
  if (!result.design) return;
  note({ result });
  const { work, search } = state;
  if (search?.isFollowed && !(work.design?.task === search.task && isSameDesign(result, work.design.file)))
    update({ work: { ...work, design: { file: designFile(result), task: search.task } } });
}

/** @type {(runId: string) => Promise<void>} One look. Any may be repeated, so an outage or a reload loses nothing. */
async function look(runId) {
  const current = () => state.search?.runId === runId ? state.search : null;
  const before = current();
  if (!before) return;
  const status = await (before.status ? api.status(runId) : api.submit(runId, before.job));
  if (!current()) return void (before.status || await api.cancel(runId));
  note({ status });
  const hasEnded = status.state !== "queued" && status.state !== "running";
  if (hasEnded && !status.progress && !status.error && before.isOwn && displaced) return update({ search: displaced });
  if (!status.progress || (!hasEnded && status.progress.epochs === before.result?.epochs))
    return note({ isOver: hasEnded });

  // One design is checked sooner than a whole front, so the first look asks for no more.
  const limit = before.result ? undefined : 1;
  const result = await (hasEnded && !status.error ? api.result(runId) : api.best(runId, limit));
  if (!current()) return;
  take(result);
  note({ isOver: hasEnded });
}

/** @type {(search: Search) => Promise<void>} */
async function follow({ runId }) {
  try {
    while (state.search?.runId === runId && !state.search.isOver) {
      const began = performance.now();
      await patiently(() => look(runId));

      // Checking a front takes the node's time from the search, so a slow look is followed by a longer pause.
      const later = Math.min(Math.max(2 * (performance.now() - began), LATER_PAUSE), LONGEST_PAUSE);
      await pause(state.search?.result || state.search?.status?.waiting ? later : FIRST_PAUSE);
    }
  } catch (fault) {
    if (!(fault instanceof ApiError)) throw fault;
    if (state.search?.runId === runId) update({ search: state.search.status ? null : displaced });
    return tell("bad", fault.message);
  }

  const ended = state.search;
  if (ended?.runId !== runId || ended.moreSeconds === 0 || ended.status?.state !== "finished") return;

  // Nothing was pressed just now, so the tool and any design in hand stay.
  const { tool } = state;
  goOn(ended, ended.moreSeconds);
  note({ isFollowed: ended.isFollowed });
  update({ tool });
}

export function keepFollowing() {
  watch(() => [state.search?.runId, state.search?.isOver], () => {
    if (state.search && !state.search.isOver) follow(state.search);
  });
}
