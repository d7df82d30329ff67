// Everything that a scene draws over its static Plotly figure, as SVG text.

import { contains } from "./clip.js";
import { Series } from "./data.js";
import { arrowsOf } from "./forces.js";
import { textAt } from "./format.js";
import { glidingAt } from "./glide.js";
import { Crowding, FAINT, placeLabel, rectangle } from "./labels.js";
import { NOTHING, drawMark, halfBreadth, isShown, pointsOf } from "./marks.js";
import { axisTitles } from "./plotbox.js";
import { lensView } from "./projection.js";
import { caption, textWidth } from "./typeset.js";

const LAST_STEP = 1e9;
const isLabel = (mark) => mark.kind === "label";
const moves = (mark) => typeof mark.text === "object" || Boolean(mark.note) || Object.values(mark).some((value) => value instanceof Series);

/** Lays out what stays put in this view, and returns the function that draws a step. */
export function prepareOverlay(scene, view, look) {
  const crowding = new Crowding(view.box);
  for (const trace of scene.figure.data) {
    // A dashed line is a reference, and the first thing that may be covered.
    if (trace.line?.width) crowding.addLine(pointsOf(trace, view, 0), trace.line.width < 0.9 ? FAINT : trace.line.dash === "solid" ? 10 : 5);
    if (trace.mode === "markers") crowding.addDots(pointsOf(trace, view, 0), (trace.marker.size / 2) * look.scale);
    if (trace.fillcolor && !trace.opacity) crowding.grounds.push({ corners: pointsOf(trace, view, 0), colour: trace.fillcolor });
  }
  addShapes(scene.marks.filter((mark) => !moves(mark)), view, 0, look, crowding);
  const moving = scene.marks.filter(moves);
  const atEnds = [0, LAST_STEP].reduce((taken, step) => addShapes(moving, view, step, look, taken), crowding.copy());
  const fixed = scene.marks.filter((mark) => isLabel(mark) && !moves(mark)).map((mark) => placeLabel(mark, view, 0, look, atEnds));
  crowding.texts = atEnds.texts;
  const shapes = scene.marks.filter((mark) => !isLabel(mark) && !mark.on_top);
  const topmost = scene.marks.filter((mark) => mark.on_top);
  const titles = scene.orbit ? NOTHING : axisTitles(scene, view, look);
  const lensAt = (step) => lensView(view.lensBox, scene.lens.window.map((value) => glidingAt(value, step)[0]));

  return {
    draw(step) {
      const now = addShapes(moving, view, step, look, crowding.copy());
      const labels = [...moving.filter(isLabel).map((mark) => placeLabel(mark, view, step, look, now)), ...fixed];
      return [
        titles,
        ...shapes.map((mark) => drawMark(mark, view, step, look)),
        ...labels.map((label) => label(now)),
        ...topmost.map((mark) => drawMark(mark, view, step, look)),
        scene.lens ? drawLens(scene.lens, lensAt(step), view, step, look) : NOTHING,
      ];
    },
    viewAt: (point, step) => (scene.lens && contains(view.lensBox, point) ? lensAt(step) : view),
  };
}

function addShapes(marks, view, step, look, crowding) {
  for (const mark of marks.filter((mark) => !isLabel(mark) && mark.opacity && isShown(mark, step))) {
    if (mark.kind === "ticks" || mark.kind === "names" || (mark.kind === "dots" && mark.size <= 4 && moves(mark))) continue;
    const points = pointsOf(mark, view, step);
    const half = mark.breadth ? halfBreadth(mark, view) : 0;
    const floor = view.box.top + view.box.height;
    if (mark.kind === "line") crowding.addLine(points, 5 + 2 * mark.size);
    if (mark.kind === "dots") crowding.addDots(points, mark.size * look.scale);
    if (mark.kind === "area" && mark.opacity > 0.5) crowding.grounds = [...crowding.grounds, { corners: points, colour: mark.colour }];
    if (mark.kind === "cursor") crowding.addLine([[points[0][0], view.box.top], [points[0][0], floor]], 2);
    if (mark.kind === "levels") for (const [x, y] of points) crowding.addLine([[x - half, y], [x + half, y]], 10);
    if (mark.kind === "arrows") {
      pointsOf(mark, view, step, ["to_x", "to_y", "to_z"]).forEach((tip, i) => crowding.addLine([points[i % points.length], tip], 10));
    }
    if (mark.kind === "forces") for (const arrow of arrowsOf(mark.forces, points[0], view, step)) crowding.addLine(arrow, 60);
    for (const [x, y] of mark.kind === "bars" ? points : []) {
      const zero = view.project(0, 0)[1];
      crowding.boxes.push({ left: x - half, top: Math.min(y, zero), width: 2 * half, height: Math.abs(zero - y), isBar: true });
    }
  }
  return crowding;
}

function drawLens(lens, inner, view, step, look) {
  const { box } = inner;
  const edge = `stroke="${look.colour(look.roles.reference)}" stroke-width="${0.6 * look.scale}"`;
  const crowding = addShapes(lens.marks, inner, step, look, new Crowding(box));
  const title = textAt(lens.title, step);
  const titleBox = { left: box.left + 1, top: box.top + 1, width: textWidth(title, look.smallSize) + 10, height: 1.4 * look.smallSize };
  crowding.texts.push(titleBox);
  return `<g data-lens="">${[
    box === view.box ? "" : sourceFrame(lens, view, step, look, edge),
    ...lens.marks.filter((mark) => !isLabel(mark)).map((mark) => drawMark(mark, inner, step, look)),
    ...lens.marks.filter(isLabel).map((mark) => placeLabel(mark, inner, step, look, crowding)(crowding)),
    rectangle(box, `fill="none" ${edge}`),
    rectangle(titleBox, `data-backing="" fill="${look.colour(look.roles.paper)}"`),
    caption(title, titleBox.left + 5, titleBox.top + look.smallSize, look, look.roles.reference, { size: look.smallSize }),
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
