// @ts-check
// Where a scene's plot lies in its frame. We fix the box, so marks can be painted before Plotly has even loaded.

import { needsPlotly } from "./ground.js";
import { dressed } from "./look.js";
import { caption } from "./typeset.js";

/** @import { Axis, Box, Look, Point, Ranges, Scene, View } from "./types.js" */

const LENS_GAP = 22;
const SYMBOL_LENGTH = 3; // a title this short stands at the end of its axis, as in wlcp/figures/kit/theme.py

/** @param {Scene} scene @param {Point} size @param {Look} look @param {Ranges | null} [zoom] @returns {View} */
export function axesView(scene, [width, height], look, zoom) {
  const { xaxis, yaxis, margin } = scene.figure.layout;
  const [left, right, top, bottom] = [margin.l, margin.r, margin.t, margin.b].map((side) => side * look.scale);
  const room = { left, top, width: width - left - right, height: height - top - bottom };
  const own = { xaxis: xaxis.range, yaxis: yaxis.range };
  const ranges = zoom ?? (yaxis.scaleanchor && !yaxis.visible && !scene.orbit ? filling(own, room) : own);
  const aspect = yaxis.scaleanchor ? span(ranges.xaxis) / span(ranges.yaxis) : 0;
  const share = scene.lens?.share ?? 1;
  const { box, lensBox } =
    share < 1 ? withLens(room, aspect, share, LENS_GAP * look.scale, bottom) : whole(room, aspect);
  const across = scaleOf(xaxis, ranges.xaxis, box.left, box.width);
  const down = scaleOf(yaxis, ranges.yaxis, box.top + box.height, -box.height);
  return {
    box,
    lensBox,
    ranges,
    project: (x, y) => [across.pixel(x), down.pixel(y)],
    locate: (x, y) => [across.value(x), down.value(y)],
  };
}

/** @param {number[]} range */
const span = ([low, high]) => Math.abs(high - low);

/** Without axes, a picture at equal scales shows more instead of leaving its room blank. @param {Ranges} ranges @param {Box} room */
function filling({ xaxis, yaxis }, { width, height }) {
  const unit = Math.max(span(xaxis) / width, span(yaxis) / height);
  const widened = (/** @type {number[]} */ [low, high], /** @type {number} */ pixels) =>
    [-1, 1].map((side) => (low + high + side * unit * pixels) / 2);
  return { xaxis: widened(xaxis, width), yaxis: widened(yaxis, height) };
}

/** The largest box of this shape, or of any for 0. Plotly rounds to whole pixels. @param {Box} room @param {number} aspect */
function fitted(room, aspect) {
  const width = Math.max(aspect ? Math.min(room.width, room.height * aspect) : room.width, 10);
  const height = Math.max(aspect ? width / aspect : room.height, 10);
  const [left, top] = [room.left + (room.width - width) / 2, room.top + (room.height - height) / 2];
  return { left: Math.round(left), top: Math.round(top), width: Math.round(width), height: Math.round(height) };
}

/** @param {Box} room @param {number} aspect */
function whole(room, aspect) {
  const box = fitted(room, aspect);
  return { box, lensBox: box };
}

/** A lens has room of its own, beside the plot or below it, so it covers nothing. @param {Box} room @param {number} aspect @param {number} share @param {number} gap @param {number} ticks */
function withLens(room, aspect, share, gap, ticks) {
  const isBeside = room.width > 0.95 * room.height;
  const rest = isBeside ? { width: (room.width - gap) / (1 + share) } : { height: (room.height - ticks) / (1 + share) };
  const box = fitted({ ...room, ...rest }, aspect);
  const [width, height] = [share * box.width, share * box.height];
  const corner = isBeside
    ? { left: box.left + box.width + gap, top: box.top }
    : { left: box.left + (box.width - width) / 2, top: box.top + box.height + ticks };
  return { box, lensBox: { ...corner, width, height } };
}

/** @param {Axis} axis @param {number[]} range @param {number} start @param {number} length */
function scaleOf({ type }, [low, high], start, length) {
  const isLog = type === "log";
  return {
    /** @param {number} value */
    pixel: (value) => start + (((isLog ? Math.log10(value) : value) - low) / (high - low)) * length,
    /** @param {number} pixel */
    value(pixel) {
      const linear = low + ((pixel - start) / length) * (high - low);
      return isLog ? 10 ** linear : linear;
    },
  };
}

/** What Plotly is to draw around that box: the axes, and any heat map or tooltips. @param {Scene} scene @param {Point} size @param {Look} look @param {View} view */
export function plotlyFigure({ figure }, [width, height], look, { box, ranges }) {
  const { meta, ...own } = figure.layout;
  const { data, layout } = dressed({ data: needsPlotly(figure.data) ? figure.data : [], layout: own }, look);
  const margin = { l: box.left, t: box.top, r: width - box.left - box.width, b: height - box.top - box.height };
  Object.assign(layout, { width, height, margin: { ...margin, autoexpand: false } });
  for (const name of /** @type {const} */ (["xaxis", "yaxis"])) {
    const { title, scaleanchor, ...axis } = layout[name];
    const isZoomed = ranges[name].some((end, i) => end !== own[name].range[i]);
    const ownTicks = isZoomed && axis.showticklabels !== false ? { tickmode: "auto", dtick: undefined } : {};
    layout[name] = { ...axis, ...ownTicks, range: [...ranges[name]] };
  }
  return { data, layout };
}

/** @param {Scene} scene @param {View} view @param {Look} look */
export function axisTitles({ figure: { layout } }, { box }, look) {
  const [across, up] = [layout.xaxis, layout.yaxis].map((axis) => (axis.visible ? axis.title.text : ""));
  const { fontSize, scale, roles } = look;
  const [right, bottom] = [box.left + box.width, box.top + box.height];
  const isSymbol = (/** @type {string} */ text) => text.length <= SYMBOL_LENGTH;
  const styleOf = (/** @type {string} */ text) => (isSymbol(text) ? { size: 1.15 * fontSize, isFormula: true } : {});
  const beside = caption(across, right + 6 * scale, bottom + 0.25 * fontSize, look, roles.ink, styleOf(across));
  const below = caption(across, right - box.width / 2, bottom + 35 * scale, look, roles.ink, { anchor: 0.5 });
  const left = isSymbol(up) ? box.left - 7 * scale : box.left - (layout.margin.l - 4) * scale;
  const above = caption(up, left, box.top - 11 * scale, look, roles.ink, styleOf(up));
  return `<g data-titles="">${across && (isSymbol(across) ? beside : below)}${up && above}</g>`;
}
