// Each kind of mark as SVG text. The screen and the stills both draw with these.

import { clipLine, clipPolygon, contains, grown, isDrawable } from "./clip.js";
import { Series, valueAt, valuesAt } from "./data.js";
import { arrowsOf, vectorsOf } from "./forces.js";
import { number } from "./format.js";
import { glidingAt } from "./glide.js";
import { caption, textWidth } from "./typeset.js";

const DASHES = { dash: [6, 4], dot: [1.5, 3] };

const MANY = 200;

// A hidden mark keeps its place in the markup, so that those after it need not be rebuilt.
export const NOTHING = "<g/>";

export const isShown = (mark, step) => mark.when === undefined || valueAt(mark.when, step) > 0;

/** The mark's points in pixels. A single x or y serves them all. */
export function pointsOf(mark, view, step, [xKey, yKey, zKey] = "xyz") {
  // An arrow shows the way at once, and a mark that was hidden has nowhere to come from.
  const moment = mark.kind === "arrows" || mark.kind === "ticks" || !isShown(mark, step.from ?? step) ? Number(step) : step;
  const [xs, ys, zs, [scale]] = [mark[xKey], mark[yKey], mark[zKey] ?? 0, mark.scale ?? 1].map((value) => glidingAt(value, moment));
  const count = mark.count === undefined ? Math.max(xs.length, ys.length) : valueAt(mark.count, step);
  const points = [];
  let [skipped, lastSide] = [-1, 0];
  const at = (i) => view.project(scale * xs[i % xs.length], scale * ys[i % ys.length], scale * zs[i % zs.length]);
  // A magnifier sees a few of a long run's points. Of a stretch beyond one side, only the ends are needed.
  const sideOf = count > MANY && (mark.kind === "line" || mark.kind === "dots") && view.sideOf;
  for (let i = 0; i < count; i++) {
    const side = sideOf ? sideOf(scale * xs[i % xs.length], scale * ys[i % ys.length]) : 0;
    if (side & lastSide) {
      skipped = i;
      lastSide &= side;
      continue;
    }
    if (skipped >= 0) points.push(at(skipped));
    points.push(at(i));
    skipped = -1;
    lastSide = side;
  }
  return points;
}

const drawn = new WeakMap();

/** A mark that does not glide is drawn once a step, and not once a frame. */
export function drawMark(mark, view, step, look) {
  if ([mark.x, mark.y, mark.z, mark.scale].some((value) => value instanceof Series)) return markup(mark, view, step, look);
  if (drawn.get(view)?.step !== Number(step)) drawn.set(view, { step: Number(step), marks: new WeakMap() });
  const { marks } = drawn.get(view);
  if (!marks.has(mark)) marks.set(mark, markup(mark, view, step, look));
  return marks.get(mark);
}

function markup(mark, view, step, look) {
  if (!isShown(mark, step)) return NOTHING;
  const pen = { colour: look.colour(mark.colour), size: mark.size * look.scale, look };
  const shape = KINDS[mark.kind](mark, pointsOf(mark, view, step), pen, view, step);
  const index = mark.index === undefined ? "" : ` data-index="${mark.index}"`;
  return shape ? `<g data-mark="${mark.name}"${index} opacity="${mark.opacity}">${shape}</g>` : NOTHING;
}

const pair = ([x, y]) => `${Math.round(x * 20) / 20} ${Math.round(y * 20) / 20}`;
const outline = (points) => (points.length ? `M${points.map(pair).join("L")}` : "");

function stroke(path, { colour, size, look }, dash) {
  const dashes = dash ? ` stroke-dasharray="${(DASHES[dash] ?? dash.split(",").map(parseFloat)).map((length) => length * look.scale)}"` : "";
  return `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${size}" stroke-linejoin="round"${dashes}/>`;
}

/** Without the points that would land on the one before. */
function spaced(points, gap) {
  let last;
  return points.filter((point, i) => {
    const kept = !last || i === points.length - 1 || (point[0] - last[0]) ** 2 + (point[1] - last[1]) ** 2 >= gap * gap;
    if (kept) last = point;
    return kept;
  });
}

const circle = ([x, y], r) => `M${pair([x - r, y])}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;

function star([x, y], radius, tips, notch) {
  const corners = Array.from({ length: 2 * tips }, (_, i) => {
    const reach = i % 2 ? radius * notch : radius;
    return [x + reach * Math.sin((i * Math.PI) / tips), y - reach * Math.cos((i * Math.PI) / tips)];
  });
  return outline(corners) + "Z";
}

const cross = ([x, y], r) => outline([[x - r, y - r], [x + r, y + r]]) + outline([[x - r, y + r], [x + r, y - r]]);

const SYMBOLS = {
  dot: { path: circle, filled: true },
  star: { path: (point, radius) => star(point, radius, 5, 0.42), filled: true },
  ring: { path: circle },
  diamond: { path: (point, radius) => star(point, radius, 2, 1) },
  gem: { path: (point, radius) => star(point, 1.3 * radius, 2, 1), filled: true },
  cross: { path: cross },
};

const KINDS = {
  dots(mark, points, pen, view) {
    const box = grown(view.box, 1);
    const { path, filled } = SYMBOLS[mark.symbol];
    const visible = spaced(points.filter((point) => contains(box, point)), pen.size);
    const shapes = visible.map((point) => path(point, pen.size)).join("");
    if (!shapes) return "";
    return filled ? `<path d="${shapes}" fill="${pen.colour}"/>` : stroke(shapes, { ...pen, size: 2.2 * pen.look.scale });
  },

  line(mark, points, pen, view) {
    const path = clipLine(points, view.box).map((piece) => outline(spaced(piece, 2.5))).join("");
    if (mark.facing && view.facing(mark.facing) < 0) return stroke(path, { ...pen, size: 0.6 * pen.size }, "4,3");
    return path && stroke(path, pen, mark.dash);
  },

  area(mark, points, pen, view) {
    const corners = clipPolygon(points.filter(isDrawable), view.box);
    const cosine = mark.facing && view.facing(mark.facing);
    const shade = mark.facing ? ` fill-opacity="${cosine < 0 ? 0 : ((1 - cosine) ** 1.5).toFixed(2)}"` : "";
    return corners.length ? `<path d="${outline(corners)}Z" fill="${pen.colour}"${shade}/>` : "";
  },

  arrows(mark, points, pen, view, step) {
    const tips = pointsOf(mark, view, step, ["to_x", "to_y", "to_z"]);
    return tips.map((tip, i) => arrow(points[i % points.length], tip, pen, view.box)).join("");
  },

  forces(mark, [point], pen, view, step) {
    return arrowsOf(mark.forces, point, view, step).map(([tail, tip]) => arrow(tail, tip, pen, view.box)).join("");
  },

  strain(mark, points, pen, view, step) {
    const strengths = vectorsOf(mark.forces, view, step).map((vector) => Math.hypot(...vector));
    return mark.forces.own.map((force, i) => {
      const size = Math.round(20 * pen.size * strengths[force]) / 20;
      return size > 0.2 ? stroke(clipLine(points.slice(2 * i, 2 * i + 2), view.box).map(outline).join(""), { ...pen, size }) : "";
    }).join("");
  },

  /** From y down to zero. A bar is `breadth` wide in the units of x. */
  bars(mark, points, pen, view) {
    const half = halfBreadth(mark, view);
    const floor = view.project(0, 0)[1];
    const bar = ([x, y]) => [[x - half, floor], [x - half, y], [x + half, y], [x + half, floor]];
    const bars = points.filter(isDrawable).map(bar);
    if (mark.dash) return stroke(bars.flatMap((sides) => clipLine(sides, view.box)).map(outline).join(""), pen, mark.dash);
    return `<path d="${bars.map((sides) => outline(clipPolygon(sides, view.box))).join("")}" fill="${pen.colour}"/>`;
  },

  levels(mark, points, pen, view) {
    const half = halfBreadth(mark, view);
    const pieces = points.flatMap(([x, y]) => clipLine([[x - half, y], [x + half, y]], view.box));
    return stroke(pieces.map(outline).join(""), pen, mark.dash);
  },

  ticks(mark, points, { look }, { box }, step) {
    const values = valuesAt(mark.values, step);
    const style = { size: look.smallSize, isFormula: true, anchor: mark.sides === "w" ? 1 : 0.5 };
    const tick = ([x, y], i) => {
      const isLeft = mark.sides === "w";
      if (Number.isNaN(values[i]) || !contains(grown(box, 1), isLeft ? [box.left, y] : [x, box.top])) return "";
      const at = isLeft ? [box.left - 5 * look.scale, y + 0.35 * style.size] : [x, box.top + box.height + 4 * look.scale + style.size];
      return caption(number(values[i], 6), ...at, look, mark.colour, style);
    };
    return points.map(tick).join("");
  },

  /** In one row if they fit, else in two, and else as numbers. */
  names({ names, colour }, points, { look }, view) {
    const style = { size: look.smallSize, anchor: 0.5 };
    const styleOf = (name) => ({ ...style, isFormula: /[≤≥=]/.test(name) });
    const pitch = view.project(1, 0)[0] - view.project(0, 0)[0];
    const halves = names.map((name) => textWidth(name, style.size, styleOf(name)) / 2 + 3);
    const fits = (rows) => halves.every((half, i) => half + (halves[i + rows] ?? 0) <= rows * pitch);
    const hangsOver = halves.some((half, i) => points[i][0] < half || points[i][0] + half > view.box.left + view.box.width + 26 * look.scale);
    const rows = !hangsOver && [1, 2].find(fits);
    const top = view.box.top + view.box.height + 3 * look.scale + style.size;
    const isCrowded = pitch < 1.3 * style.size;
    return names.map((name, i) => {
      const text = rows ? name : String(i + 1);
      return caption(text, points[i][0], top + (i % (rows || 1 + isCrowded)) * 1.25 * style.size, look, colour, styleOf(text));
    }).join("");
  },

  cursor(mark, [[x]], pen, { box }) {
    return contains(box, [x, box.top]) ? stroke(outline([[x, box.top], [x, box.top + box.height]]), pen) : "";
  },
};

export const halfBreadth = (mark, view) => (view.project(mark.breadth, 1)[0] - view.project(0, 1)[0]) / 2;

function arrow(from, to, pen, box) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (!(length > 2)) return "";
  const head = Math.min(4.5 * pen.size, 0.7 * length);
  const [alongX, alongY] = [0, 1].map((axis) => ((to[axis] - from[axis]) / length) * head);
  const neck = [to[0] - alongX, to[1] - alongY];
  const barbs = [0.45, -0.45].map((side) => [neck[0] - side * alongY, neck[1] + side * alongX]);
  const shaft = stroke(clipLine([from, neck], box).map(outline).join(""), pen);
  return contains(grown(box, 1), to) ? `${shaft}<path d="${outline([to, ...barbs])}Z" fill="${pen.colour}"/>` : shaft;
}
