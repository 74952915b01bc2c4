/** @import { Drawing, Motion, Place } from "./types.js" */
import { between, direction, distance, shareAlong } from "./geometry.js";

/** @type {(drawing: Drawing) => Drawing} Its stops and layers are then found afresh. */
export const withoutFindings = drawing =>
  ({ ...drawing, stops: undefined, layers: undefined, actuatorLayer: undefined });

/** @type {(drawing: Drawing, motion: Motion, pose: Place[]) => Drawing} The same linkage, drawn in another pose. */
export function inPose(drawing, motion, pose) {
  const joints = Object.fromEntries(motion.joints.map(({ name }, index) => [name, pose[index]]));
  const { travel, input: { crank, actuator } } = drawing;
  if (!Array.isArray(travel)) return { ...drawing, joints };

  // The travel counts from the drawn pose, and a crank's turn is known only up to whole turns.
  const [[from, to], measure] = crank ? [crank, direction] : [actuator ?? [], distance];
  let shift = measure(joints[from], joints[to]) - measure(drawing.joints[from], drawing.joints[to]);
  if (crank) shift -= 360 * Math.round((shift - (travel[0] + travel[1]) / 2) / 360);
  shift = Math.min(Math.max(shift, Math.min(...travel)), Math.max(...travel));
  return { ...drawing, joints, travel: travel.map(end => end - shift) };
}

/** @type {(drawing: Drawing, name: string, place: Place) => Drawing} A joint in a slot stays on its line. */
export function withJoint(drawing, name, place) {
  const joints = { ...drawing.joints, [name]: place };
  for (const { joint, along: [from, to] } of drawing.slots ?? [])
    joints[joint] = between(joints[from], joints[to], shareAlong(joints[from], joints[to], joints[joint]));
  return { ...withoutFindings(drawing), joints };
}

/** @type {(drawing: Drawing, motion: Motion) => Place[] | null} Null if the motion is of other joints. */
export const drawnPose = (drawing, motion) => motion.joints.every(({ name }) => Object.hasOwn(drawing.joints, name))
  ? motion.joints.map(({ name }) => drawing.joints[name])
  : null;
