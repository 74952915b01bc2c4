/** @import { Place } from "../model/types.js" */
/** @import { Gesture } from "./gestures.js" */
import { byId } from "../services/elements.js";
import { state, update } from "../state/store.js";
import { press, removeSelected } from "./gestures.js";
import { handleAt, handles } from "./handles.js";
import { gridStep, moveView, rounded, size, surface, toPixels } from "./viewport.js";

/** @type {Record<string, Place>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

const [REACH, EDGE] = [5, 24];

/** The keys move a cursor, with which Enter presses and releases as a mouse button would. */
export function listenToKeys() {
  /** @type {Gesture | null} */
  let gesture = null;
  let visited = -1;
  const letGo = () => {
    gesture?.cancel();
    gesture = null;
    update({ cursor: null });
  };

  surface.addEventListener("blur", letGo);
  surface.addEventListener("pointerdown", letGo, { capture: true });
  surface.addEventListener("keydown", event => {
    if (event.ctrlKey || event.metaKey) return;
    const [cursor, arrow] = [state.cursor ?? rounded([state.view.x, state.view.y], true), ARROWS[event.key]];
    if (arrow) {
      const step = gridStep() * (event.shiftKey ? 5 : event.altKey ? 0.1 : 1);
      const to = rounded([cursor[0] + step * arrow[0], cursor[1] + step * arrow[1]], false);
      pointAt(to, gesture ? "" : handleAt(to, REACH)?.label);
      gesture?.move(to);
    } else if (event.key === "Enter" || event.key === " ") {
      update({ cursor });
      gesture = gesture ? release(gesture) : press(cursor, REACH);
      if (gesture && state.tool === "point") gesture = release(gesture);
      if (gesture) say("Pressed. Move with the arrow keys, and release with Enter.");
    } else if (event.key.toLowerCase() === "n" && !gesture) {
      const all = handles();
      visited = (visited + (event.shiftKey ? all.length - 1 : 1)) % all.length || 0;
      if (all[visited]) pointAt(all[visited].place, all[visited].label);
      update({ selected: all[visited]?.key ?? null });
    } else if ((event.key === "Delete" || event.key === "Backspace") && !gesture) {
      removeSelected();
    } else if (event.key === "Escape") {
      letGo();
    } else {
      return;
    }

    event.preventDefault();
  });
}

/** @type {(gesture: Gesture) => null} */
function release(gesture) {
  gesture.end();
  say("Released.");
  return null;
}

/** @type {(place: Place, label?: string) => void} The view follows the cursor at its edges. */
function pointAt(place, label) {
  const [x, y] = toPixels(place);
  /** @type {Place} */
  const inside = [Math.min(Math.max(x, EDGE), size.width - EDGE), Math.min(Math.max(y, EDGE), size.height - EDGE)];
  if (inside[0] !== x || inside[1] !== y) moveView([x, y], inside);
  update({ cursor: place });
  say(`${label ? `${label} at ` : ""}${rounded(place, false).join(", ")}`);
}

/** @type {(text: string) => void} To a screen reader. */
function say(text) {
  byId("spoken").textContent = text;
}
