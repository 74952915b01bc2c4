import { api, ApiError, listener, useToken } from "../services/api.js";
import { state, update } from "./store.js";

const RETRY_MILLISECONDS = 1000;

/** @type {(milliseconds: number) => Promise<void>} */
export const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));

/**
 * Repeats a request through an outage, and until a token is given.
 * @template T @param {() => Promise<T>} request @returns {Promise<T>}
 */
export async function patiently(request) {
  for (;;) {
    try {
      return await request();
    } catch (fault) {
      if (!(fault instanceof ApiError && fault.mayPass)) throw fault;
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
