/** @import { Motion, Place } from "../model/types.js" */
/** @import { Child } from "../services/elements.js" */
import { between, distance, hull } from "../model/geometry.js";
import { completed } from "../model/jobs.js";
import { element } from "../services/elements.js";
import { state } from "../state/store.js";
import { shown } from "./playback.js";
import { outline, toPixels } from "./viewport.js";

const [COUPLER_COLOURS, THINNEST_PIXELS] = [3, 7];

/** Below a fixed pivot, in pixels. */
const GROUND = "M0 0L-9 15H9ZM-13 15H13M-9 15l-4 5M-3 15l-4 5M3 15l-4 5M9 15l-4 5";

/** @type {() => Child[]} What the traced point follows. */
export function pathLayer() {
  const motion = state.work.design ? state.movement?.motion : null;
  return motion?.joints.map(({ kind }, joint) => kind === "tracer"
    && element("path", { class: "traced", d: outline(motion.poses.map(pose => pose[joint]), motion.cycles) })) ?? [];
}

/** @type {() => Child[]} */
export function linkageLayer() {
  const now = shown();
  if (!now) return [];
  const { motion, pose } = now;

  // A part is the hull of its joints, widened all round, which is what a stroke with round joins draws.
  const width = Math.max((completed(state.work.job).build?.linkWidth ?? 0) * state.view.scale, THINNEST_PIXELS);
  const links = motion.links.filter(link => link.kind !== "frame");
  const couplers = links.filter(link => link.kind === "coupler");
  const fails = state.judgement?.evaluation?.feasible === false || motion.poses.length === 0;
  return [
    ...motion.slots.map(slot => element("path", { class: "slot", d: outline(strokeOf(slot, pose)) })),
    motion.actuator && element("path", { class: "actuator", d: outline(motion.actuator.map(joint => pose[joint])) }),
    ...motion.joints.map(({ kind }, joint) => kind === "fixed"
      && element("path", { class: "ground", d: GROUND, transform: `translate(${toPixels(pose[joint])})` })),
    ...links.map(link => {
      const d = outline(hull(link.joints.map(joint => pose[joint])), true);
      const colour = link.kind === "coupler" ? `coupler-${couplers.indexOf(link) % COUPLER_COLOURS + 1}` : link.kind;
      return element("g", { class: `link ${colour}${fails ? " fails" : ""}` },
        element("path", { class: "part", d, "stroke-width": width }), element("path", { class: "bar", d }));
    }),
    ...motion.joints.map(({ name, kind }, joint) => element("g", {
      class: `joint ${kind}${state.selected === `joint ${name}` ? " chosen" : ""}`,
      transform: `translate(${toPixels(pose[joint])})`,
    }, element("circle", { r: 5.5 }), element("text", { x: 9, y: -8 }, name))),
  ];
}

/** @type {(slot: Motion["slots"][number], pose: Place[]) => Place[]} The ends of what its joint uses of it. */
const strokeOf = ({ along: [from, to], stroke }, pose) =>
  stroke.map(length => between(pose[from], pose[to], length / distance(pose[from], pose[to])));
