import { api, ApiError, listener, useToken } from "../services/api.js";
import { state, update } from "./store.js";

const [RETRY_MILLISECONDS, SLOW_MILLISECONDS] = [1000, 55_000];

/** @type {(milliseconds: number) => Promise<void>} */
export const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));

/**
 * Repeats a request through an outage, and until a token is given. A node hangs up on a request that takes it a minute,
 * and that one would only do so again.
 * @template T @param {() => Promise<T>} request @returns {Promise<T>}
 */
export async function patiently(request, mayBeTooSlow = false) {
  for (;;) {
    const began = performance.now();
    try {
      return await request();
    } catch (fault) {
      if (!(fault instanceof ApiError && fault.mayPass)) throw fault;
      if (mayBeTooSlow && performance.now() - began > SLOW_MILLISECONDS)
        throw new Error("The node took too long over it. Download the job, and use atoll evaluate.", { cause: fault });
      do await pause(RETRY_MILLISECONDS); while (state.needsToken);
    }
  }
}

/** @type {(token: string) => Promise<void>} Rejects if the node does not take it. */
export async function signIn(token) {
  useToken(token);
  await api.limits();
  update({ needsToken: false });
}

/** Shows whether the node answers, and whether it wants a token. */
export function connect() {
  let isProbing = false;
  const probe = async () => {
    isProbing = true;
    await patiently(() => api.runs(null)).catch(fault => update({ outage: fault.message }));
    isProbing = false;
  };
  listener.hear = fault => {
    if (fault?.status === 401) return update({ needsToken: true });
    update({ outage: fault?.mayPass ? fault.message : null });
    if (fault?.mayPass && !isProbing) probe();
  };
  probe();
}
