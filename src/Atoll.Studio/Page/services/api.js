/** @import { Choice, DesignFile, Drawing, Evaluation, Job, Motion, Result, RunStatus } from "../model/types.js" */

/** It lasts as long as the tab, so that a shared machine does not keep it. */
const TOKEN = "atoll-token";

/** A refusal, or with status 0 no answer at all. */
export class ApiError extends Error {
  /** @param {number} status @param {{detail?: string, question?: string, choices?: Choice[]}} problem */
  constructor(status, problem) {
    super(problem.detail ?? `The node answered with status ${status}.`);
    this.status = status;
    this.question = problem.question ?? this.message;
    this.choices = problem.choices ?? [];
  }

  /** The same request may work later. */
  get mayPass() {
    return [0, 401, 429, 502, 503, 504].includes(this.status);
  }
}

/** @type {{hear: (fault: ApiError | null) => void}} Told after every request how it fared. */
export const listener = { hear: () => {} };

/** @type {(token: string) => void} */
export const useToken = token => sessionStorage.setItem(TOKEN, token);

/** @type {(method: string, path: string, body?: object) => Promise<Response>} */
async function send(method, path, body) {
  const token = sessionStorage.getItem(TOKEN);
  const headers = { "Content-Type": "application/json", ...token && { Authorization: `Bearer ${token}` } };
  const response = await fetch(`api/v1/${path}`, { method, headers, body: body && JSON.stringify(body) }).catch(silent);
  const fault = response.ok ? null : new ApiError(response.status, await response.json().catch(() => ({})));
  listener.hear(fault);
  if (fault) throw fault;
  return response;
}

/** @type {() => never} */
function silent() {
  const fault = new ApiError(0, { detail: "The node does not answer." });
  listener.hear(fault);
  throw fault;
}

/** @type {(method: string, path: string, body?: object) => Promise<any>} */
const ask = async (method, path, body) => (await send(method, path, body)).json().catch(silent);

/** @type {(runId: string) => string} */
const run = runId => `runs/${encodeURIComponent(runId)}`;

export const api = {
  /** @type {() => Promise<{requestBytes: number}>} */
  limits: () => ask("GET", "limits"),
  /** @type {(after: string | null) => Promise<{runs: RunStatus[], next: string | null}>} */
  runs: after => ask("GET", `runs${after ? `?after=${encodeURIComponent(after)}` : ""}`),
  /** @type {(runId: string, job: Job) => Promise<RunStatus>} */
  submit: (runId, job) => ask("PUT", run(runId), job),
  /** @type {(runId: string) => Promise<RunStatus>} */
  status: runId => ask("GET", run(runId)),
  /** @type {(runId: string) => Promise<Job>} */
  job: runId => ask("GET", `${run(runId)}/job`),
  /** @type {(runId: string, limit?: number) => Promise<Result>} */
  best: (runId, limit) => ask("GET", `${run(runId)}/best${limit ? `?limit=${limit}` : ""}`),
  /** @type {(runId: string) => Promise<Result>} */
  result: runId => ask("GET", `${run(runId)}/result`),
  /** @type {(runId: string) => Promise<RunStatus>} */
  cancel: runId => ask("POST", `${run(runId)}/cancel`),
  /** @type {(runId: string) => Promise<Response>} */
  remove: runId => send("DELETE", run(runId)),
  /**
   * @type {(files: {name: string, content: string}[], set: object) =>
   *   Promise<{job: Job, isTable: boolean, notes: string[]}>}
   */
  read: (files, set) => ask("POST", "read", { files, set }),
  /** @type {(job: Job, design: DesignFile | null) => Promise<Evaluation>} */
  evaluate: (job, design) => ask("POST", "evaluate", { job, design }),
  /** @type {(subject: {linkage: Drawing} | {job: Job, design: DesignFile}, poses: number) => Promise<Motion>} */
  motion: (subject, poses) => ask("POST", "motion", { ...subject, poses }),
  /** @type {(job: Job, design: DesignFile | null, only?: string) => Promise<Blob>} */
  export: async (job, design, only) => (await send("POST", "export", { job, design, only })).blob().catch(silent),
};
