import { load, markEdited, save } from "../services/storage.js";
import { state, tell, update, watch } from "./store.js";

/** While something is dragged, its changes are saved no more often than this. */
const PAUSE_MILLISECONDS = 300;

/** Takes up what was saved, and saves every change from now on. */
export async function persist() {
  const warn = () => tell("bad", "This browser cannot save your work, so a reload would lose it. Download the job.");
  update(await load().catch(warn) ?? {});
  const kept = () => {
    const { work, past, future, search, view, tool, snaps, roundZones, theme } = state;
    return { work, past, future, search, view, tool, snaps, roundZones, theme };
  };
  let timer = 0;
  const saveNow = () => {
    clearTimeout(timer);
    timer = 0;
    save(kept()).catch(warn);
  };
  const loaded = state.past;
  watch(() => [state.past, state.search?.runId], () => {
    saveNow();
    if (state.past !== loaded) markEdited();
  });
  watch(() => Object.values(kept()), () => {
    if (!state.isDraggingJoint) timer ||= window.setTimeout(saveNow, PAUSE_MILLISECONDS);
  });
  addEventListener("pagehide", saveNow);
}
