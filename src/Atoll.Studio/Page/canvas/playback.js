// Which pose of the shown design is on the canvas.

/** @import { Motion, Place } from "../model/types.js" */
import { drawnPose } from "../model/drawings.js";
import { between, distance } from "../model/geometry.js";
import { state } from "../state/store.js";

const SECONDS_PER_CYCLE = 4;

/** `share` runs from 0 to 1 over a cycle, which for a rocker is there and back. */
export const playback = { share: 0, isHovered: false };

/** @type {(seconds: number) => boolean} Whether it has moved. */
export function advance(seconds) {
  const moves = state.plays && !playback.isHovered && !state.isDraggingJoint && !state.cursor;
  if (moves) playback.share = (playback.share + seconds / SECONDS_PER_CYCLE) % 1;
  return moves;
}

/** The motion is that of the design as it now stands, and not of an earlier one. */
export const isCurrent = () => state.movement?.file === state.work.design?.file && state.movement !== null;

/** @type {() => {motion: Motion, pose: Place[]} | null} A changed design stands as drawn until its motion comes. */
export function shown() {
  const [motion, design] = [state.movement?.motion, state.work.design];
  if (!motion || !design) return null;
  const { poses, cycles } = motion;
  const stands = state.isDraggingJoint || poses.length === 0 || (!isCurrent() && !design.task);
  const drawn = stands && design.file.linkage && drawnPose(design.file.linkage, motion);
  if (drawn || poses.length === 0) return drawn ? { motion, pose: drawn } : null;
  const at = cycles ? playback.share * poses.length : (1 - Math.abs(1 - 2 * playback.share)) * (poses.length - 1);
  const [from, to] = [Math.floor(at), Math.floor(at) + 1].map(index => poses[index % poses.length]);
  return { motion, pose: from.map((place, joint) => between(place, to[joint], at % 1)) };
}

/** Goes to the pose in which the design is drawn, so that it moves off from where it was let go. */
export function seekDrawnPose() {
  const [motion, drawing] = [state.movement?.motion, state.work.design?.file.linkage];
  const drawn = motion && drawing && drawnPose(drawing, motion);
  if (!drawn || motion.poses.length < 2) return;
  const gaps = motion.poses.map(pose => pose.reduce((sum, place, joint) => sum + distance(place, drawn[joint]), 0));
  const nearest = gaps.indexOf(Math.min(...gaps));
  playback.share = motion.cycles ? nearest / gaps.length : nearest / (gaps.length - 1) / 2;
}
