// @ts-check
// Where each kind of handle is gripped, and what moving the grip to another pixel means.

import { clipLine, contains, grown } from "../player/clip.js";
import { arrowsOf, pixelsPerUnit } from "../player/forces.js";
import { powerBelow, shortened, snapped } from "./snapping.js";

/** @import { Change, Handle, Panel, Point, View } from "./types.js" */

/**
 * @typedef {object} Grip
 * @property {string} name
 * @property {string} look
 * @property {string} label
 * @property {Point} at
 * @property {(to: Point) => {change: Change, at: Point} | null} drag
 * @property {Change} [enter] What the Enter key sends.
 * @property {number} [index] The pair that it lights up.
 * @property {Point[]} [guide] The whole line that it moves.
 * @property {boolean} [isAlone] Whether the figure does not draw that line itself.
 */

/** @param {Panel} panel @returns {Grip[]} */
export function gripsOf(panel) {
  const grips = (panel.scene.handles ?? []).flatMap((handle) => KINDS[handle.kind](handle, panel));
  return grips.filter(({ at }) => contains(grown(panel.view.box, 2), at));
}

/** @param {Handle} handle @param {number[]} values @returns {Change} */
const setting = ({ cells, change }, values) =>
  change ? { ...change, values } : { kind: "move", cells: cells.map((cell, i) => [...cell, values[i]]) };

/** A round step along each axis, of about a pixel or two. @param {View} view */
function stepsOf({ ranges, box }) {
  const step = (/** @type {number[]} */ [low, high], /** @type {number} */ length) =>
    powerBelow((3 * Math.abs(high - low)) / length);
  return [step(ranges.xaxis, box.width), step(ranges.yaxis, box.height)];
}

/** @param {Point} from @param {Point} to @param {number} share @returns {Point} */
const between = (from, to, share) => [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];

/** A vector of this length along `way`, in short decimals. @param {Point} way @param {number} length */
function directed(way, length) {
  const step = powerBelow(Math.abs(length) / 20);
  return way.map((entry) => snapped((entry * length) / Math.hypot(...way), step));
}

/** @type {Record<Handle["kind"], (handle: Handle, panel: Panel) => Grip[]>} */
const KINDS = {
  point(handle, { view }) {
    const steps = stepsOf(view);
    const isInside = (/** @type {Point} */ [x, y]) =>
      (handle.sides ?? []).every(([a, b, c]) => a * x + b * y + c > 1e-12 * Math.abs(c));
    const at = view.project(handle.at[0], handle.at[1]);
    /** @param {Point} pixel @returns {Point} */
    const valueAt = (pixel) => {
      const [x, y] = view.locate(...pixel);
      return [snapped(x, steps[0]), snapped(y, steps[1])];
    };
    let last = at;
    /** @param {Point} to */
    const drag = (to) => {
      // Beyond an edge the point waits at the last place inside, on the way there.
      for (let share = 1; share > 0; share -= 1 / 256) {
        const value = valueAt(between(last, to, share));
        if (!isInside(value)) continue;
        last = share === 1 ? to : last;
        return { change: setting(handle, value), at: view.project(...value) };
      }
      return null;
    };
    return [{ name: handle.name, look: "point", label: handle.label, at, drag }];
  },

  direction(handle, { view }) {
    const [x, y, length] = handle.at;
    /** @param {Point} to */
    const drag = (to) => {
      const [toX, toY] = view.locate(...to);
      const reach = Math.hypot(x, y) / Math.hypot(toX, toY);
      if (!Number.isFinite(reach)) return null;
      return { change: setting(handle, directed([toX, toY], length)), at: view.project(toX * reach, toY * reach) };
    };
    return [{ name: handle.name, look: "point", label: handle.label, at: view.project(x, y), drag }];
  },

  slope(handle, { view }) {
    const [baseX, baseY, x, y, reach] = handle.at;
    const base = view.project(baseX, baseY);
    const tipOf = (/** @type {number[]} */ [x, y]) =>
      arrowsOf({ x, y, reach, strength: 1, own: [0] }, base, view, 0)[0][1];
    /** @param {Point} to */
    const drag = (to) => {
      const [across, down] = pixelsPerUnit(view);
      /** @type {Point} */
      const way = [(to[0] - base[0]) * across, (to[1] - base[1]) * down];
      if (!Math.hypot(...way)) return null;
      return { change: setting(handle, directed(way, -Math.hypot(x, y))), at: tipOf(way) };
    };
    return [{ name: handle.name, look: "point", label: handle.label, at: tipOf([x, y]), drag }];
  },

  level(handle, { view }) {
    const [x, y, zero] = handle.at;
    /** @param {Point} to */
    const drag = ([, top]) => {
      const value = snapped(zero - view.locate(0, top)[1], stepsOf(view)[1]);
      return { change: setting(handle, [value]), at: view.project(x, zero - value) };
    };
    return [{ name: handle.name, look: "weight", label: handle.label, at: view.project(x, y), drag }];
  },

  weight(handle, { view, scene, player }) {
    if (player.step > 0) return [];
    const [index, height] = handle.at;
    const at = view.project(index, height);
    const unit = scene.unit ?? 1;
    /** @param {Point} to */
    const drag = ([, top]) => {
      const value = shortened(Math.max(view.locate(0, top)[1], 0.002) * unit, 2);
      return { change: { kind: "weigh", index: index - 1, value }, at: view.project(index, value / unit) };
    };
    return [{ name: handle.name, look: "weight", label: handle.label, at, drag }];
  },

  aim({ name, label, at: [x, y], sides = [], index }, { view }) {
    const [v, before] = sides;
    const ratioOf = (/** @type {number} */ w, /** @type {number} */ i) => shortened(Math.max(w / v[i], 0.01), 3);
    /** @param {Point} to */
    const drag = (to) => {
      const w = view.locate(...to);
      const ratios = index === undefined ? w.map(ratioOf) : before.with(index, ratioOf(w[1], index));
      const at = index === undefined ? to : view.project(x, ratios[index] * v[index]);
      return { change: { kind: "aim", ratios }, at };
    };
    const enter = { kind: "steer", do: "step", usual: before };
    return [{ name, look: index === undefined ? "point" : "weight", label, at: view.project(x, y), drag, enter }];
  },

  edge(handle, { view }) {
    const [a, b, c] = handle.at;
    const guide = visibleLine(handle.at, view);
    const face = clipLine(
      (handle.sides ?? []).map(([x, y]) => view.project(x, y)),
      grown(view.box, -6),
    )[0];
    const isLong = face && Math.hypot(face[1][0] - face[0][0], face[1][1] - face[0][1]) > 70;
    const span = isLong ? face : guide;
    if (!span) return [];
    const [middle, end] = [0.42, 0.82].map((share) => between(span[0], span[1], share));
    const pivot = view.locate(...middle);
    const steps = stepsOf(view);
    const step = powerBelow(2 * Math.max(Math.abs(a) * steps[0], Math.abs(b) * steps[1]));

    /** @param {Point} to */
    const slide = (to) => {
      const [x, y] = view.locate(...to);
      const offset = snapped(-(a * x + b * y), step);
      const change = handle.change
        ? setting(handle, [a, b, offset])
        : { kind: "move", cells: [[...handle.cells[2], offset]] };
      return { change, at: to };
    };
    const arm = view.locate(...end);
    const side = Math.sign(a * (pivot[1] - arm[1]) + b * (arm[0] - pivot[0]));
    /** The line turns about the other grip, so q changes with the row. @param {Point} to */
    const turn = (to) => {
      const [x, y] = view.locate(...to);
      if (Math.hypot(to[0] - middle[0], to[1] - middle[1]) < 4) return null;
      const row = directed([side * (pivot[1] - y), side * (x - pivot[0])], Math.hypot(a, b));
      const offset = row[0] === a && row[1] === b ? c : snapped(-(row[0] * pivot[0] + row[1] * pivot[1]), step);
      return { change: setting(handle, [...row, offset]), at: to };
    };
    const shared = { guide, isAlone: !handle.sides, index: handle.index };
    return [
      { name: handle.name, look: "slide", label: `${handle.label}: slide it`, at: middle, drag: slide, ...shared },
      { name: `${handle.name}-turn`, look: "turn", label: `${handle.label}: turn it`, at: end, drag: turn, guide },
    ];
  },
};

/** The part of ax + by + c = 0 that is in view, in pixels. @param {number[]} line @param {View} view @returns {Point[] | undefined} */
function visibleLine([a, b, c], view) {
  const { xaxis, yaxis } = view.ranges;
  const isFlat = Math.abs(a * (xaxis[1] - xaxis[0])) < Math.abs(b * (yaxis[1] - yaxis[0]));
  const ends = isFlat ? xaxis.map((x) => [x, -(a * x + c) / b]) : yaxis.map((y) => [-(b * y + c) / a, y]);
  return clipLine(
    ends.map(([x, y]) => view.project(x, y)),
    view.box,
  )[0];
}
