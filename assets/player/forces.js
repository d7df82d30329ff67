// @ts-check
// Forces as arrows. A force is a gradient, so each of its components is divided by its axis's pixels per unit. The
// arrows then stand at right angles to their lines on any axes, and still sum to zero.

import { glidingAt } from "./glide.js";

/** @import { Moment } from "./glide.js" */
/** @import { Box, Point, View } from "./types.js" */

/**
 * @typedef {object} Forces As in wlcp/figures/kit/scene.py.
 * @property {unknown} x
 * @property {unknown} y
 * @property {number[]} own
 * @property {number} reach
 * @property {unknown} strength
 */

const LEAST_ROOM = 0.3; // of the reach: arrows shrink no further to stay in view
const RIM = 12; // pixels
const PARALLEL = 1e-4; // radians

/** Of a view with linear axes. The second is negative, since pixels count downward. @param {View} view @returns {Point} */
export function pixelsPerUnit({ box, ranges: { xaxis, yaxis } }) {
  return [box.width / (xaxis[1] - xaxis[0]), -box.height / (yaxis[1] - yaxis[0])];
}

/** In pixels, with the largest as long as their strength. @param {Forces} forces @param {View} view @param {number | Moment} step @returns {Point[]} */
export function vectorsOf(forces, view, step) {
  const [xs, ys] = [forces.x, forces.y].map((value) => glidingAt(value, step));
  const [across, down] = pixelsPerUnit(view);
  const vectors = Array.from(xs, (x, i) => [x / across, ys[i] / down]);
  const largest = Math.max(...vectors.map((vector) => Math.hypot(...vector))) || 1;
  const factor = glidingAt(forces.strength, step)[0] / largest;
  return vectors.map(([x, y]) => [factor * x, factor * y]);
}

/** The tail and the tip of each of the mark's own arrows. @param {Forces} forces @param {Point} at @param {View} view @param {number | Moment} step @returns {Point[][]} */
export function arrowsOf(forces, at, view, step) {
  const arrows = chained(vectorsOf(forces, view, step));
  const reach = forces.reach * Math.min(view.box.width, view.box.height);
  const longest = Math.max(...arrows.map(([, tip]) => Math.hypot(...tip)), 1);
  const room = Math.min(...arrows.map(([, tip]) => roomAlong(tip, at, view.box)));
  const scale = Math.min(reach, Math.max(room * longest, LEAST_ROOM * reach)) / longest;
  return forces.own.map((i) => arrows[i].map(([x, y]) => [at[0] + scale * x, at[1] + scale * y]));
}

/** Arrows that point the same way would hide each other, so they go tip to tail. @param {Point[]} vectors */
function chained(vectors) {
  /** @type {Point[][]} */
  const arrows = [];
  vectors.forEach(([x, y], i) => {
    const isAlong = (/** @type {Point} */ [u, v]) => Math.abs(x * v - y * u) < PARALLEL * (x * u + y * v);
    const tail = arrows[vectors.slice(0, i).findLastIndex(isAlong)]?.[1] ?? [0, 0];
    arrows.push([tail, [tail[0] + x, tail[1] + y]]);
  });
  return arrows;
}

/** How many times the vector fits between a point and the rim of the box. @param {Point} vector @param {Point} at @param {Box} box */
function roomAlong([x, y], at, { left, top, width, height }) {
  const across = x > 0 ? left + width - at[0] : at[0] - left;
  const down = y > 0 ? top + height - at[1] : at[1] - top;
  return Math.min(x ? (across - RIM) / Math.abs(x) : Infinity, y ? (down - RIM) / Math.abs(y) : Infinity);
}
