/** @import { Place, Zone } from "../model/types.js" */
/** @import { Child } from "../services/elements.js" */
import { closes } from "../model/curves.js";
import { boxOf, towards } from "../model/geometry.js";
import { placeOf, placesOf } from "../model/jobs.js";
import { outlineOf, ZONE_NAMES, zonesOf } from "../model/shapes.js";
import { element } from "../services/elements.js";
import { state } from "../state/store.js";
import { frameHandles, HEADING_PIXELS, MOST_HANDLES } from "./handles.js";
import { outline, size, toPixels } from "./viewport.js";

/** More than this are too close to number. */
const MOST_NUMBERED = 24;

/** @type {WeakMap<Blob, string>} */
const addresses = new WeakMap();

/** @type {(places: Place[]) => string} With round caps, each is a dot as wide as the stroke. */
const dots = places => places.map(place => `${outline([place])}h0`).join("");

/** @type {() => Child[]} */
export function pictureLayer() {
  if (!state.work.picture) return [];
  const { image, box } = state.work.picture;
  if (!addresses.has(image)) addresses.set(image, URL.createObjectURL(image));
  const [[x, y], [right, bottom]] = [toPixels([box.left, box.top]), toPixels([box.right, box.bottom])];
  return [element("image", { href: addresses.get(image), x, y, width: right - x, height: bottom - y })];
}

/** @type {() => Child[]} */
export const zoneLayer = () => [
  ...zonesOf(state.work.job).map(zoneShape),
  ...frameHandles().filter(({ kind, key }) => kind === "corner" && [state.selected, "picture"].includes(key))
    .map(({ place }) => toPixels(place))
    .map(([x, y]) => element("rect", { class: "handle", x: x - 4, y: y - 4, width: 8, height: 8 })),
];

/** @type {(zone: Zone) => Child} */
function zoneShape({ kind, shape }) {
  const corners = outlineOf(shape);
  const box = boxOf(corners.map(toPixels)) ?? { left: 0, right: 0, bottom: 0, top: 0 };
  const [left, right] = [Math.max(box.left, 30), Math.min(box.right, size.width)];
  const y = shape.box ? Math.max(box.bottom, 0) + 16 : (box.bottom + box.top) / 2 + 4;
  return element("g", { class: `zone ${kind}` },
    element("path", shape.point ? { class: "spot", d: dots(corners) } : { d: outline(corners, true) }),
    right - left > 84 && box.top - y > 3 && element("text", { x: (left + right) / 2, y }, ZONE_NAMES[kind]));
}

/** @type {() => Child[]} */
export function targetLayer() {
  const { work: { job }, stroke, cursor, selected } = state;
  const [all, isCurve, targets] = [placesOf(job), job.match === "curve", job.targets ?? []];
  const stride = Math.ceil(all.length / MOST_HANDLES);
  const places = all.filter((_, index) => index % stride === 0);
  const chosen = selected?.startsWith("target") && placeOf(targets[Number(selected.split(" ")[1])] ?? {});
  const isFew = places.length <= MOST_NUMBERED && !isCurve;
  return [
    element("g", { class: `targets${isCurve ? " curve" : ""}${isFew ? " few" : ""}${stroke ? " replaced" : ""}` },
      element("path", { class: "line", d: outline(places, isCurve && closes(places)) }),
      element("path", { class: "headings", d: targets.map(row => arrow(placeOf(row), row.coupler)).join("") }),
      element("path", { class: "chosen", d: dots(chosen ? [chosen] : []) }),
      element("path", { class: "dots", d: dots(stride > 1 ? [] : places) }),
      element("path", { class: "cores", d: dots(isFew ? places : []) }),
      (isFew ? targets : []).map((target, index) => {
        const place = placeOf(target);
        return place && element(
          "text", { x: toPixels(place)[0] + 8, y: toPixels(place)[1] + 17 }, target.label ?? `${index + 1}`);
      })),
    element("path", { class: "stroke", d: outline(stroke ?? []) }),
    element("path", { class: "cursor", d: cursor ? `${outline([cursor])}m-14 0h9m10 0h9m-14 -14v9m0 10v9` : "" }),
  ];
}

/** @type {(from: Place | null, degrees: number | undefined) => string} */
function arrow(from, degrees) {
  if (!from || degrees === undefined) return "";
  const [tip, barb] = [towards(from, degrees, HEADING_PIXELS / state.view.scale), 9 / state.view.scale];
  return outline([from, tip]) + outline([towards(tip, degrees + 150, barb), tip, towards(tip, degrees - 150, barb)]);
}
