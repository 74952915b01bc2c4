/** @import { Child } from "../services/elements.js" */
import { canMoveJoints } from "../canvas/handles.js";
import { fit, surface, zoom } from "../canvas/viewport.js";
import { isLinkage } from "../model/jobs.js";
import { ZONE_NAMES } from "../model/shapes.js";
import { byId, element, render } from "../services/elements.js";
import { redo, state, undo, update, watch } from "../state/store.js";
import { icon, iconButton, tickBox } from "./controls.js";

const ZOOM_STEP = 1.4;

/** Each with its label, its key, and what to do with it. */
const TOOLS = /** @type {const} */ ([
  ["select", "Move", "v", "Drag a point or a zone, or the background to pan. Delete removes what is chosen."],
  ["curve", "Curve", "c", "Draw the path in one stroke. End near its start to close it."],
  ["point", "Point", "p", "Place the points to pass through, in order."],
  ["pose", "Pose", "o", "Press where the body is, and drag the way that it faces."],
  ["pivots", "Pivots", "g", "Drag out where the fixed pivots may go, or click where one already is."],
  ["avoid", "Keep out", "k", "Drag out what no link may touch."],
  ["within", "Inside", "i", "Drag out the room in which every joint must stay."],
]);

/** @type {(tool: string) => boolean} Only the linkage family takes curves and zones. */
const offers = tool => tool === "select" || isLinkage(state.work.job);

/** @type {(tool: string) => void} */
const take = tool => update({ tool: offers(tool) ? tool : "select" });

export function startToolbar() {
  watch(() => [state.work.job.mechanism], () => take(state.tool));
  watch(() => [state.tool, state.past, state.future, state.snaps], () => render(byId("tools"), tools()));
  watch(() => [state.tool, state.roundZones, canMoveJoints(), state.cursor === null], () =>
    render(byId("hint"), hint()));
  watch(() => [state.plays, !state.movement?.motion], () => {
    byId("transport").hidden = !state.movement?.motion;
    render(byId("play"), [iconButton(
      state.plays ? "pause" : "play", state.plays ? "Pause" : "Play", () => update({ plays: !state.plays }))]);
  });
  byId("pose").addEventListener("input", () => update({ plays: false }));
  render(byId("zoom"), [
    iconButton("zoomIn", "Zoom in", () => zoom(ZOOM_STEP)),
    iconButton("zoomOut", "Zoom out", () => zoom(1 / ZOOM_STEP)),
    iconButton("fit", "Show everything", fit),
  ]);
  addEventListener("keydown", shortcut);
}

/** @type {() => Child[]} */
const tools = () => [
  element("div", { role: "group", "aria-label": "Tools" }, TOOLS.map(([tool, label, key]) => element("button", {
    type: "button", class: "plain tool", "aria-pressed": `${state.tool === tool}`, "aria-keyshortcuts": key,
    title: `${label} (${key.toUpperCase()})`, onclick: () => take(tool), disabled: !offers(tool),
  }, icon(tool), label))),
  element("div", { class: "editing" },
    iconButton("undo", "Undo", undo, { disabled: state.past.length === 0 }),
    iconButton("redo", "Redo", redo, { disabled: state.future.length === 0 }),
    iconButton(
      "snap", "Snap to the grid", () => update({ snaps: !state.snaps }), { "aria-pressed": `${state.snaps}` })),
];

/** @type {() => Child[]} */
function hint() {
  const text = state.cursor ? "Arrows move, Enter presses and releases, N goes to the next handle, Escape leaves."
    : state.tool === "select" && canMoveJoints() ? "Drag a joint, and its path and verdict follow."
    : TOOLS.find(([tool]) => tool === state.tool)?.[3];
  return [
    element("span", {}, text),
    state.tool in ZONE_NAMES && tickBox("Round", state.roundZones, roundZones => update({ roundZones })),
  ];
}

/** @type {(event: KeyboardEvent) => void} Single keys act only on the canvas, so that none is pressed by mistake. */
function shortcut(event) {
  const [key, target] = [event.key.toLowerCase(), /** @type {Element} */ (event.target)];
  if (target.closest("dialog, textarea, input[type=text], input[type=number]")) return;
  /** @type {Record<string, () => void>} */
  const actions = event.ctrlKey || event.metaKey ? { z: event.shiftKey ? redo : undo, y: redo }
    : target !== surface || event.altKey ? {}
    : {
      ...Object.fromEntries(TOOLS.map(([tool, , letter]) => [letter, () => take(tool)])),
      f: fit, "+": () => zoom(ZOOM_STEP), "=": () => zoom(ZOOM_STEP), "-": () => zoom(1 / ZOOM_STEP),
    };
  if (!Object.hasOwn(actions, key)) return;
  event.preventDefault();
  actions[key]();
}
