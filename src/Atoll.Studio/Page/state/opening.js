/** @import { Job, Result, Work } from "../model/types.js" */
import { boxOf, middle } from "../model/geometry.js";
import { asTask, blankJob, isLinkage, isPath, placesOf, withTargets } from "../model/jobs.js";
import { count, roundStep } from "../model/numbers.js";
import { designFile } from "../model/results.js";
import { api, ApiError } from "../services/api.js";
import { attempt, edit, state, tell, update } from "./store.js";

/** So many plain points are taken to stand for the line through them. */
const POINTS_OF_A_CURVE = 24;

/** Called when what is on the canvas has been replaced, to bring it into view. */
export const opened = { show: () => {} };

/** @type {(work: Partial<Work>, tool?: string) => void} A search under way goes on, among the earlier runs. */
function replace(work, tool = "select") {
  edit({ design: null, ...work });
  update({ search: null, selected: null, tool });
  opened.show();
}

export function startAfresh() {
  replace({ job: blankJob(), picture: null }, "curve");
  update({ notice: null });
}

/** @type {(example: Job) => void} */
export function openExample(example) {
  replace({ job: { ...blankJob(), ...example }, picture: null });
  update({ notice: null });
}

/** @type {(text: string) => Promise<void>} */
export const openText = text => openFiles([new File([text], "pasted cells")]);

/** @type {(text: string) => Promise<void>} The job's keys as JSON, without its targets. The node checks them. */
export const applyKeys = text => attempt("Checking the keys", async () => {
  const { targets } = state.work.job;
  const content = await base64Of(new File([text], ""));
  const { job } = await api.read([{ name: "keys.json", content }], targets?.length ? { targets } : {});
  edit({ job });
});

/** @type {(files: File[]) => Promise<void>} A picture, a table or a drawing; or a job with the files that it names. */
export const openFiles = files => attempt("Reading", async () => {
  const picture = files.find(file => /^image\/(png|jpeg|gif|webp|avif|bmp)$/.test(file.type));
  if (picture) await openPicture(picture);
  const isJob = (/** @type {File} */ file) => Number(/\.(ya?ml|json)$/i.test(file.name));
  const others = files.filter(file => file !== picture).sort((one, other) => isJob(other) - isJob(one));
  if (others.length === 0) return;
  if (others.length > 1 && !isJob(others[0]))
    throw new Error(`These are ${count(others.length, "file")}. Open one curve at a time.`);

  // Base64 takes four bytes for three.
  const most = Math.floor(0.74 * (await api.limits()).requestBytes);
  if (others.reduce((sum, file) => sum + file.size, 0) > most)
    throw new Error(`${others[0].name} is too large: this node reads at most ${count(most, "byte")}.`);
  await read(others, {});
});

/** @type {(files: File[], set: object) => Promise<void>} */
async function read(files, set) {
  const sent = await Promise.all(files.map(async file => ({ name: file.name, content: await base64Of(file) })));
  try {
    const { job: given, isTable, notes } = await api.read(sent, set);
    const job = asTask(given);
    if (isTable && isLinkage(job))
      replace({ job: withTable(isLinkage(state.work.job) ? state.work.job : blankJob(), job) });
    else replace({ job, picture: null, design: await designIn(files[0], job) });
    tell("note", ...notes.length > 0 ? notes : [`Opened ${files[0].name}.`]);
  } catch (fault) {
    if (!(fault instanceof ApiError && fault.choices.length > 0)) throw fault;
    update({
      question: {
        text: fault.question,
        choices: fault.choices,
        choose: ({ key, value }) => attempt("Reading", () => read(files, { ...set, [key]: value })),
      },
    });
  }
}

/** @type {(job: Job, table: Job) => Job} The zones and limits stay. */
function withTable(job, { name, units = job.units, targets = [], match, angles }) {
  const isCurve = targets.length >= POINTS_OF_A_CURVE && isPath({ targets })
    && targets.every(row => row.crank === undefined);
  return {
    ...withTargets(job, targets), name, units, angles, linkage: undefined, input: undefined,
    match: match ?? (isCurve ? "curve" : undefined),
  };
}

/** @type {(file: File, job: Job) => Promise<Work["design"]>} A result's winner, or a job's own drawing. */
async function designIn(file, job) {
  /** @type {Result | null} */
  const result = await new Response(file).json().catch(() => null);
  if (result?.job && result.design) return { file: designFile(result), task: job };
  return job.linkage ? { file: { mechanism: "linkage", linkage: job.linkage }, task: job } : null;
}

/** @type {(image: File) => Promise<void>} It lies behind any targets, and is otherwise some 200 units wide. */
async function openPicture(image) {
  const { width, height } = await createImageBitmap(image).catch(() => {
    throw new Error(`${image.name} is not a picture that this browser can show.`);
  });
  const targets = boxOf(placesOf(state.work.job));
  const [x, y] = targets ? middle(targets) : [0, 0];
  const across = roundStep(targets ? 1.2 * (targets.right - targets.left) || 200 : 200) / 2;
  const up = across * height / width;
  const box = { left: x - across, bottom: y - up, right: x + across, top: y + up };

  // A copy, since a file that is moved on the disk can no longer be read.
  edit({ picture: { image: new Blob([await image.arrayBuffer()], { type: image.type }), box } });
  update({ tool: "curve" });
  opened.show();
  tell("note", "Set the picture's real width, and draw over it.");
}

/** @type {(file: File) => Promise<string>} */
const base64Of = file => new Promise((resolve, reject) => {
  const reader = new FileReader();
  reader.onload = () => resolve(`${reader.result}`.split(",")[1] ?? "");
  reader.onerror = () => reject(new Error(`${file.name} cannot be read.`));
  reader.readAsDataURL(new Blob([file]));
});
