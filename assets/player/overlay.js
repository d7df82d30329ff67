// Everything that a scene draws over its static Plotly figure, as SVG text.

import { contains, grown } from "./clip.js";
import { Series } from "./data.js";
import { textAt, textWidth } from "./format.js";
import { glidingAt } from "./glide.js";
import { Crowding, caption, drawLabel, rectangle } from "./labels.js";
import { NOTHING, drawMark, isShown, pointsOf } from "./marks.js";
import { lensView } from "./projection.js";

const isLabel = (mark) => mark.kind === "label";
const moves = (mark) => typeof mark.text === "object" || Object.values(mark).some((value) => value instanceof Series);

/** Lays out what stays put in this view, and returns the function that draws a step. */
export function prepareOverlay(scene, view, look, heldLensBox) {
  const crowding = new Crowding(view.box);
  for (const trace of scene.figure.data) {
    // A dashed line is a reference, and the first thing that may be covered.
    if (trace.line?.width) crowding.addLine(pointsOf(trace, view, 0), trace.line.dash === "solid" ? 10 : 5);
    if (trace.mode === "markers") crowding.addDots(pointsOf(trace, view, 0), (trace.marker.size / 2) * look.scale);
  }
  for (const mark of scene.marks.filter((mark) => !moves(mark) && mark.opacity)) {
    if (mark.kind === "line" || mark.kind === "arrows") crowding.addLine(courseOf(mark, view));
    if (mark.kind === "dots") crowding.addDots(pointsOf(mark, view, 0), mark.size * look.scale);
  }
  const lensBox = scene.lens && placeLens(scene.lens, view.box, crowding, look, heldLensBox);
  const withMovingLines = addLines(scene.marks.filter(moves), view, 0, crowding.copy());
  const fixedLabels = scene.marks.filter((mark) => isLabel(mark) && !moves(mark));
  const fixed = fixedLabels.map((mark) => drawLabel(mark, view, 0, look, withMovingLines));
  Object.assign(crowding, { boxes: withMovingLines.boxes, texts: withMovingLines.texts });
  const others = scene.marks.filter((mark) => !fixedLabels.includes(mark));
  const crowdingAt = (step) => addLines(others.some(isLabel) ? others : [], view, step, crowding.copy());
  const magnifies = (step) => scene.lens && isShown(scene.lens, step);
  const lensAt = (step) => lensView(lensBox, scene.lens.window.map((value) => glidingAt(value, step)[0]));

  return {
    lensBox,
    draw: (step) => [
      ...drawMarks(others, view, step, look, crowdingAt(step)),
      ...fixed,
      magnifies(step) ? drawLens(scene.lens, lensAt(step), view, step, look) : NOTHING,
    ],
    viewAt: (point, step) => (magnifies(step) && contains(lensBox, point) ? lensAt(step) : view),
  };
}

function courseOf(mark, view) {
  const tip = mark.kind === "arrows" ? pointsOf(mark, view, 0, ["to_x", "to_y", "to_z"]) : [];
  return [...pointsOf(mark, view, 0), ...tip];
}

function addLines(marks, view, step, crowding) {
  for (const mark of marks.filter((mark) => mark.kind === "line" && isShown(mark, step))) {
    crowding.addLine(pointsOf(mark, view, step), 2 * mark.size);
  }
  return crowding;
}

function drawMarks(marks, view, step, look, crowding) {
  const shapes = marks.filter((mark) => !isLabel(mark));
  for (const mark of shapes.filter((mark) => mark.kind === "dots" && mark.size > 4 && isShown(mark, step))) {
    crowding.addDots(pointsOf(mark, view, step), mark.size * look.scale);
  }
  return [
    ...shapes.map((mark) => drawMark(mark, view, step, look)),
    ...marks.filter(isLabel).map((mark) => drawLabel(mark, view, step, look, crowding)),
  ];
}

function placeLens({ share }, box, crowding, look, held) {
  if (share === 1) return box;
  const [width, height] = [box.width * share, box.height * share];
  const inner = grown(box, -5 * look.scale);
  return crowding.claim(held ? [held] : corners(inner, width, height));
}

const corners = (box, width, height) =>
  [[1, 0], [0, 0], [1, 1], [0, 1]].map(([right, low]) => ({
    left: box.left + right * (box.width - width),
    top: box.top + low * (box.height - height),
    width,
    height,
  }));

function drawLens(lens, inner, view, step, look) {
  const { box } = inner;
  const edge = `stroke="${look.colour(look.roles.reference)}" stroke-width="${look.scale}"`;
  const small = { ...look, fontSize: 0.88 * look.fontSize };
  const crowding = addLines(lens.marks, inner, step, new Crowding(box));
  const title = textAt(lens.title, step);
  const titleBox = crowding.claim(corners(box, textWidth(title, small.fontSize, look.font) + 12, 1.5 * small.fontSize));
  const paper = `fill="${look.colour(look.roles.paper)}"`;
  return `<g data-lens="">${[
    box === view.box ? "" : sourceFrame(lens, view, step, look, edge),
    rectangle(box === view.box ? box : grown(box, 5 * look.scale), paper),
    ...drawMarks(lens.marks, inner, step, look, crowding),
    rectangle(titleBox, paper),
    rectangle(box, `fill="none" ${edge}`),
    caption(title, titleBox.left + 6, titleBox.top + 1.1 * small.fontSize, small, look.roles.reference),
  ].join("")}</g>`;
}

/** Outlines the part of the figure that the lens shows. */
function sourceFrame(lens, view, step, look, edge) {
  const [x, y, reachX, reachY] = lens.window.map((value) => glidingAt(value, step)[0]);
  const [centre, corner] = [view.project(x, y), view.project(x + reachX, y + reachY)];
  const [across, down] = [0, 1].map((axis) => Math.max(Math.abs(corner[axis] - centre[axis]), 14 * look.scale));
  const frame = { left: centre[0] - across, top: centre[1] - down, width: 2 * across, height: 2 * down };
  const fits = contains(view.box, centre) && frame.width < 0.4 * lens.share * view.box.width;
  return fits ? rectangle(frame, `fill="none" opacity="0.6" ${edge}`) : NOTHING;
}
