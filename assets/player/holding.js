// @ts-check
// Axes that hold still: throughout a gesture, and after any edit that still fits them.

import { Series } from "./data.js";

/** @import { Axis, Layout, Scene } from "./types.js" */

const AXES = /** @type {const} */ (["xaxis", "yaxis"]);
const PADDING = 0.05; // of an axis, that holds nothing

/** Whether all that matters in a scene is within these axes, and large enough to see. @param {Scene} scene @param {Layout} held */
export function stillFits({ figure: { layout } }, held) {
  const shares = AXES.map((name) => {
    const [own, old] = [layout[name], held[name]];
    if (!own.visible || own.type !== old.type || own.title.text !== old.title.text) return 0;
    const pad = PADDING * (own.range[1] - own.range[0]);
    const ends = layout.meta?.[name] ?? [own.range[0] + pad, own.range[1] - pad];
    const [low, high] = ends.map((end) => (end - old.range[0]) / (old.range[1] - old.range[0]));
    return low < 0 || high > 1 ? 0 : high - low;
  });
  // A path in a plane is readable if it is long in either direction.
  return layout.meta ? Math.max(...shares) > 0.2 && Math.min(...shares) > 0.03 : Math.min(...shares) > 0.35;
}

/** The scene on other axes. Whatever reached an edge of its own, such as a bound's line or its label, reaches theirs. @param {Scene} scene @param {Layout} held @returns {Scene} */
export function onAxes(scene, held) {
  const { layout, data } = scene.figure;
  /** @template {{x: unknown, y: unknown, sticky?: boolean}} Shape @param {Shape} shape */
  const carry = (shape) => ({
    ...shape,
    x: carried(shape.x, layout.xaxis, held.xaxis, shape.sticky),
    y: carried(shape.y, layout.yaxis, held.yaxis, shape.sticky),
  });
  const marks = scene.marks.map((mark) => (mark.kind === "label" ? carry(mark) : mark));
  return { ...scene, marks, figure: { data: data.map(carry), layout: held } };
}

/** @param {unknown} values @param {Axis} from @param {Axis} to @param {boolean} [isSticky] */
function carried(values, from, to, isSticky) {
  const listed = /** @type {ArrayLike<number>} */ (typeof values === "number" ? [values] : values);
  if (!listed || values instanceof Series || listed.length > 4) return values;
  const [before, after] = [from, to].map(({ type, range }) => range.map((end) => (type === "log" ? 10 ** end : end)));
  return Array.from(listed, (value) => {
    // Zero is data, even on an edge. Arrays arrive with seven digits.
    const edge = before.findIndex((end) => end !== 0 && Math.abs(value / end - 1) < 1e-6);
    const moved = edge < 0 ? value : after[edge];
    return isSticky ? Math.max(Math.min(...after), Math.min(moved, Math.max(...after))) : moved;
  });
}
