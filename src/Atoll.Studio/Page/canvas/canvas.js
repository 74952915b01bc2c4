import { byId, render } from "../services/elements.js";
import { opened } from "../state/opening.js";
import { state, watch } from "../state/store.js";
import { gridLayer } from "./gridLayer.js";
import { listenToKeys } from "./keyboard.js";
import { linkageLayer, pathLayer } from "./linkageLayer.js";
import { advance, isCurrent, playback, seekDrawnPose } from "./playback.js";
import { listenToPointers } from "./pointers.js";
import { pictureLayer, targetLayer, zoneLayer } from "./taskLayer.js";
import { fit, isHeld, measure, releaseView, size, surface } from "./viewport.js";

export function startCanvas() {
  measure();
  listenToPointers();
  listenToKeys();
  opened.show = fit;
  watch(() => [state.tool], () => { surface.dataset.tool = state.tool; });
  watch(() => [state.view, size, state.work.job.units], () => render(byId("grid"), gridLayer()));
  watch(() => [state.view, size, state.work.picture], () => render(byId("picture"), pictureLayer()));
  watch(() => [state.view, size, state.work.job, state.work.picture, state.selected], () =>
    render(byId("zones"), zoneLayer()));
  watch(() => [state.view, size, state.work.job, state.selected, state.stroke, state.cursor], () =>
    render(byId("targets"), targetLayer()));
  watch(() => [state.view, size, state.movement, state.work.design], () => render(byId("path"), pathLayer()));
  followDesigns();
  animate();
}

/** A design that was found comes into view, and one that was changed moves off from where it was drawn. */
function followDesigns() {
  let restored = state.work.design?.file;
  watch(() => [state.search?.runId], releaseView);
  watch(() => [state.movement], () => {
    if (!isCurrent()) return;
    if (!state.work.design?.task) seekDrawnPose();
    else if (state.movement?.file !== restored && !(isHeld && state.search?.isFollowed)) fit();
    restored = undefined;
  });
}

function animate() {
  const slider = /** @type {HTMLInputElement} */ (byId("pose"));
  const draw = () => render(byId("linkage"), linkageLayer());
  slider.addEventListener("input", () => {
    playback.share = slider.valueAsNumber / 100;
    draw();
  });
  watch(() => [state.view, size, state.movement, state.work, state.selected, state.judgement], draw);

  let last = 0;
  /** @type {(now: number) => void} */
  const frame = now => {
    if (state.movement?.motion && advance(Math.min(now - last, 100) / 1000)) {
      slider.valueAsNumber = 100 * playback.share;
      draw();
    }

    last = now;
    requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame);
}
