// Puts each label where it covers the least: users' problems put curves anywhere.

import { clipLine, contains, grown } from "./clip.js";
import { arrowsOf } from "./forces.js";
import { textAt } from "./format.js";
import { NOTHING, isShown, pointsOf } from "./marks.js";
import { caption, textWidth } from "./typeset.js";

const CELL = 4;
const OVERHANG = 2;
const TOLERATED_COST = 35; // about a curve clipping one corner
const CLEAR_COST = 3.9; // below that of any line
export const FAINT = 1; // the weight of a line that a label may as well interrupt
const SIDES = {
  n: [0, -1], s: [0, 1], e: [1, 0], w: [-1, 0], ne: [1, -1], nw: [-1, -1], se: [1, 1], sw: [-1, 1], c: [0, 0],
};
const AROUND = Object.keys(SIDES).filter((side) => side !== "c");

/** Which parts of a view are taken, by curves and by boxes that nothing may cover. */
export class Crowding {
  constructor(box) {
    this.box = box;
    this.columns = Math.ceil(box.width / CELL) + 1;
    this.ink = new Uint8Array(this.columns * (Math.ceil(box.height / CELL) + 1));
    this.boxes = [];
    this.texts = [];
    this.grounds = [];
  }

  copy() {
    return Object.assign(Object.create(Crowding.prototype), this, { ink: this.ink.slice(), boxes: [...this.boxes], texts: [...this.texts] });
  }

  addLine(points, weight = 5) {
    for (const piece of clipLine(points, this.box)) {
      piece.slice(1).forEach(([toX, toY], i) => {
        const [x, y] = piece[i];
        const count = Math.ceil(Math.hypot(toX - x, toY - y) / CELL) || 1;
        for (let j = 0; j <= count; j++) {
          const cell = this.cell(x + ((toX - x) * j) / count, y + ((toY - y) * j) / count);
          this.ink[cell] = Math.max(this.ink[cell], weight);
        }
      });
    }
  }

  addDots(points, radius) {
    for (const [left, top] of points.filter((point) => contains(grown(this.box, 1), point))) {
      this.boxes.push(grown({ left, top, width: 0, height: 0 }, radius));
    }
  }

  /** The colour under the middle of a box, if some shaded area lies there. */
  groundOf({ left, top, width, height }) {
    const [x, y] = [left + width / 2, top + height / 2];
    const crosses = ([toX, toY], i, corners) => {
      const [fromX, fromY] = corners.at(i - 1);
      return fromY > y !== toY > y && x < fromX + ((toX - fromX) * (y - fromY)) / (toY - fromY);
    };
    return this.grounds.findLast(({ corners }) => corners.filter(crosses).length % 2)?.colour;
  }

  cell(x, y) {
    return Math.floor((y - this.box.top) / CELL) * this.columns + Math.floor((x - this.box.left) / CELL);
  }

  cost(box) {
    let cost = box.width * box.height - shared(box, this.box);
    for (const taken of this.boxes) cost += shared(box, taken);
    return cost + this.inkIn(box, FAINT);
  }

  inkIn(box, ignored = 0) {
    let ink = 0;
    for (let y = box.top; y <= box.top + box.height; y += CELL) {
      for (let x = box.left; x <= box.left + box.width; x += CELL) ink += Math.max((this.ink[this.cell(x, y)] ?? 0) - ignored, 0);
    }
    return ink;
  }

  /** Whether words here would be whole, and clear of all other words. */
  isFree(box) {
    const room = grown(this.box, OVERHANG);
    return shared(box, room) >= box.width * box.height - 0.01 && !this.texts.some((taken) => shared(box, taken) > 0.01);
  }

  /** Takes the cheapest of the boxes. Among equals, the earliest. None if even that costs more than `most`. */
  claim(boxes, most = Infinity) {
    let best = { cost: Infinity };
    for (const [rank, box] of boxes.entries()) {
      if (best.cost <= rank / 64) break;
      const cost = this.cost(box) + rank / 64;
      if (cost < best.cost) best = { box, cost };
    }
    if (!best.box || best.cost > most) return null;
    this.texts.push(best.box);
    return best.box;
  }
}

function shared(a, b) {
  const width = Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left);
  const height = Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top);
  return Math.max(width, 0) * Math.max(height, 0);
}

/** Returns the function that draws the label, on a patch of its ground if the crowding then has ink there. */
export function placeLabel(mark, view, step, look, crowding) {
  if (!isShown(mark, step) || (mark.facing && view.facing(mark.facing) < 0.2)) return () => NOTHING;
  const anchors = anchorsOf(mark, view, step).filter((point) => contains(grown(view.box, 1), point));
  const text = (look.hints && mark.hint) || textAt(mark.text, step);
  if (!anchors.length || !text) return () => NOTHING;
  const style = { anchor: 0.5, isFormula: mark.is_formula || /^[−\d.]+$/.test(text) };
  const note = mark.note ? textAt(mark.note.text, step) : "";
  const widest = Math.max(textWidth(text, look.fontSize, style), textWidth(note, look.fontSize));
  const leading = 1.2 * look.fontSize;
  const [width, height] = [widest + 4, note ? 2 * leading : leading];
  const boxesAt = (sides, distance) =>
    anchors.flatMap(([x, y]) =>
      sides.map((side) => {
        const [across, down] = SIDES[side];
        const gap = distance * look.scale * (across && down ? 0.7 : 1);
        const left = x + across * (gap + width / 2) - width / 2;
        const within = Math.max(view.box.left, Math.min(left, view.box.left + view.box.width - width));
        return { left: across ? left : within, top: y + down * (gap + height / 2) - height / 2, width, height, anchor: (1 - across) / 2 };
      }),
    ).filter((box) => crowding.isFree(box));
  // A label looks for a clear place on its own sides, then on any. Failing that it takes the best, and is left out last.
  const [own, isCentred] = [boxesAt(mark.sides.split(" "), mark.size), mark.sides === "c"];
  let box = crowding.claim(own, CLEAR_COST) ?? (isCentred || mark.optional ? null : crowding.claim(boxesAt(AROUND, mark.size), CLEAR_COST));
  box ??= crowding.claim(own, mark.optional ? TOLERATED_COST : Infinity);
  for (const farther of mark.optional ? [] : [0, 14]) box ??= crowding.claim(boxesAt(AROUND, mark.size + farther));
  if (!box) return () => NOTHING;
  const line = (words, row, colour, own) => {
    const span = textWidth(words, look.fontSize, own) + 4;
    const place = { left: box.left + box.anchor * (width - span), top: box.top + row * leading, width: span, height: leading };
    const markup = caption(words, place.left + span / 2, place.top + leading / 2 + 0.3 * look.fontSize, look, colour, own);
    return (now) => {
      const isOnBar = now.boxes.some((taken) => taken.isBar && shared(place, taken) > 0);
      const isBacked = mark.boxed || isOnBar || now.inkIn(grown(place, 1)) > 0;
      const ground = (isBacked && !mark.boxed && now.groundOf(place)) || look.roles.paper;
      return `${isBacked ? rectangle(place, `data-backing="" fill="${look.colour(ground)}"`) : ""}${markup}`;
    };
  };
  const lines = [line(text, 0, mark.colour, style), ...(note ? [line(note, 1, mark.note.colour, { anchor: 0.5 })] : [])];
  return (now) => `<g>${lines.map((each) => each(now)).join("")}</g>`;
}

/** A label of forces stands at their tips, unless they are too short to see. */
function anchorsOf(mark, view, step) {
  const points = pointsOf(mark, view, step);
  if (!mark.forces) return points;
  const isLong = ([tail, tip]) => Math.hypot(tip[0] - tail[0], tip[1] - tail[1]) > 8;
  return arrowsOf(mark.forces, points[0], view, step).filter(isLong).map(([, tip]) => tip);
}

export const rectangle = ({ left, top, width, height }, paint) =>
  `<rect x="${left}" y="${top}" width="${width}" height="${height}" rx="3" ${paint}/>`;
