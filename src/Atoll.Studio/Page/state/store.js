// The page's one state. Its parts are never changed in place, so a part has changed if it is another object.

/** @import { Job, State, Work } from "../model/types.js" */
import { blankJob } from "../model/jobs.js";

const MOST_UNDO_STEPS = 100;

/** @type {State} */
export const state = {
  work: { job: blankJob(), picture: null, design: null }, past: [], future: [], search: null,
  view: { x: 0, y: 0, scale: 3 }, tool: "curve", snaps: false, roundZones: false, theme: "system",
  plays: !matchMedia("(prefers-reduced-motion: reduce)").matches,
  selected: null, cursor: null, stroke: null, isDraggingJoint: false, movement: null, judgement: null,
  notice: null, question: null, outage: null, needsToken: false, busy: null,
};

/** @type {{read: () => unknown[], react: () => void, seen?: unknown[]}[]} */
const watchers = [];
let isDue = false;

/** @type {(read: () => unknown[], react: () => void) => void} Reacts at first, and when what it reads changes. */
export function watch(read, react) {
  watchers.push({ read, react });
  update({});
}

/** @type {(change: Partial<State>) => void} */
export function update(change) {
  Object.assign(state, change);
  if (isDue) return;
  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    for (const watcher of watchers) {
      const [now, seen] = [watcher.read(), watcher.seen];
      watcher.seen = now;
      if (!seen || now.some((part, index) => part !== seen[index])) watcher.react();
    }
  });
}

/** @type {(before: Work) => void} Makes one step of undo of all changes to the work since it was as before. */
export function remember(before) {
  if (before !== state.work) update({ past: [...state.past.slice(1 - MOST_UNDO_STEPS), before], future: [] });
}

/** @type {(change: Partial<Work>) => void} */
export function edit(change) {
  const before = state.work;
  update({ work: { ...before, ...change } });
  remember(before);
}

/** @type {(change: (job: Job) => Job) => void} */
export const editJob = change => edit({ job: change(state.work.job) });

/** A search goes on, but no longer replaces the design on the page. */
export const keepDesign = () => update({ search: state.search && { ...state.search, isFollowed: false } });

export function undo() {
  keepDesign();
  const { work, past, future } = state;
  if (past.length > 0) update({ work: past.at(-1), past: past.slice(0, -1), future: [...future, work] });
}

export function redo() {
  keepDesign();
  const { work, past, future } = state;
  if (future.length > 0) update({ work: future.at(-1), past: [...past, work], future: future.slice(0, -1) });
}

/** @type {(tone: "note" | "bad", ...lines: string[]) => void} */
export const tell = (tone, ...lines) => update({ notice: { tone, lines } });

/** @type {(label: string, action: () => Promise<void>) => Promise<void>} Shows that it goes on, and why it failed. */
export async function attempt(label, action) {
  update({ busy: label, notice: null });
  try {
    await action();
  } catch (fault) {
    tell("bad", /** @type {Error} */ (fault).message);
  } finally {
    update({ busy: null });
  }
}
