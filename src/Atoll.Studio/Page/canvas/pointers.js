/** @import { Place } from "../model/types.js" */
/** @import { Gesture } from "./gestures.js" */
import { between, distance } from "../model/geometry.js";
import { state, update } from "../state/store.js";
import { press } from "./gestures.js";
import { handleAt, handles } from "./handles.js";
import { playback } from "./playback.js";
import { moveView, surface, toPlace } from "./viewport.js";

const [MOUSE_REACH, FINGER_REACH] = [10, 22];

/** @type {(event: MouseEvent) => Place} */
function pixelOf(event) {
  const { left, top } = surface.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** One pointer uses the tool, or pans where that has nothing to do. Two pan and zoom. */
export function listenToPointers() {
  /** @type {Map<number, Place>} */
  const down = new Map();
  /** @type {Gesture | null} */
  let gesture = null;

  surface.addEventListener("pointerdown", event => {
    surface.setPointerCapture(event.pointerId);
    down.set(event.pointerId, pixelOf(event));
    gesture?.cancel();
    update({ cursor: null });
    const reach = event.pointerType === "touch" ? FINGER_REACH : MOUSE_REACH;
    gesture = down.size === 1 && event.button === 0 ? press(toPlace(pixelOf(event)), reach) : null;
    playback.isHovered = gesture !== null && Boolean(state.selected?.startsWith("joint"));
  });

  /** @type {(event: PointerEvent) => void} */
  const move = event => {
    const [from, to] = [down.get(event.pointerId), pixelOf(event)];
    if (!from) return hover(to);
    if (distance(from, to) === 0) return;
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    down.set(event.pointerId, to);
    if (gesture) return gesture.move(toPlace(to));
    if (!other) return moveView(from, to);
    moveView(between(from, other, 0.5), between(to, other, 0.5), distance(to, other) / (distance(from, other) || 1));
  };
  surface.addEventListener("pointermove", move);

  // Where a browser has it, this comes without waiting for the next frame, and so the node is asked sooner.
  surface.addEventListener("pointerrawupdate", event => {
    if (state.isDraggingJoint) move(/** @type {PointerEvent} */ (event));
  });

  for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
    surface.addEventListener(type, event => {
      down.delete(event.pointerId);
      if (type === "pointerup") gesture?.end();
      else gesture?.cancel();
      gesture = null;
      playback.isHovered &&= event.pointerType === "mouse";
    });
  }

  surface.addEventListener("pointerleave", () => { playback.isHovered = false; });
  surface.addEventListener("wheel", event => {
    event.preventDefault();

    // A pinch on a touchpad comes as small steps with the control key.
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30) * (event.ctrlKey ? 5 : 1);
    moveView(pixelOf(event), pixelOf(event), Math.exp(-Math.min(Math.max(pixels, -200), 200) / 500));
  }, { passive: false });
}

/** @type {(pixel: Place) => void} A moving joint is hard to catch, so the linkage waits while one is pointed at. */
function hover(pixel) {
  const handle = state.tool === "select" ? handleAt(toPlace(pixel), MOUSE_REACH, handles()) : undefined;
  playback.isHovered = handle?.kind === "joint";
  surface.classList.toggle("grabs", handle !== undefined);
}
