// Puts each label where it covers the least: users' problems put curves anywhere.

import { clipLine, contains, grown } from "./clip.js";
import { FORMULA_SCALE, partWidth, svgText, textAt, textWidth } from "./format.js";
import { NOTHING, isShown, pointsOf } from "./marks.js";
import { shapeOf, withFormulas } from "./typeset.js";

const CELL = 4;
const OVERHANG = 2;
const TOLERATED_COST = 35; // about a curve clipping one corner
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

  cell(x, y) {
    return Math.floor((y - this.box.top) / CELL) * this.columns + Math.floor((x - this.box.left) / CELL);
  }

  cost(box) {
    let cost = box.width * box.height - shared(box, this.box);
    for (const taken of this.boxes) cost += shared(box, taken);
    for (let y = box.top; y <= box.top + box.height; y += CELL) {
      for (let x = box.left; x <= box.left + box.width; x += CELL) cost += this.ink[this.cell(x, y)] ?? 0;
    }
    return cost;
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
      if (best.cost <= rank / 8) break;
      const cost = this.cost(box) + rank / 8;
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

export function drawLabel(mark, view, step, look, crowding) {
  if (!isShown(mark, step)) return NOTHING;
  const anchors = pointsOf(mark, view, step).filter((point) => contains(grown(view.box, 1), point));
  const text = textAt(mark.text, step) + ((look.hints && mark.hint) || "");
  if (!anchors.length || !text) return NOTHING;
  const [width, height] = [textWidth(text, look.fontSize, look.font) + 4, look.fontSize * (withFormulas(text).some((part) => part.includes("<mfrac")) ? 2 : 1.2)];
  const boxesAt = (sides, distance) =>
    anchors.flatMap(([x, y]) =>
      sides.map((side) => {
        const [across, down] = SIDES[side];
        const gap = distance * look.scale * (across && down ? 0.7 : 1);
        const left = x + across * (gap + width / 2) - width / 2;
        const within = Math.max(view.box.left, Math.min(left, view.box.left + view.box.width - width));
        return { left: across ? left : within, top: y + down * (gap + height / 2) - height / 2, width, height };
      }),
    ).filter((box) => crowding.isFree(box));
  // With no room on its own sides a label tries the others, then farther out, and is left out last.
  let box = crowding.claim(boxesAt(mark.sides.split(" "), mark.size), mark.optional ? TOLERATED_COST : Infinity);
  for (const farther of mark.optional ? [] : [0, 14]) box ??= crowding.claim(boxesAt(AROUND, mark.size + farther));
  if (!box) return NOTHING;
  const backing = mark.boxed ? rectangle(grown(box, 1), `fill="${look.colour(look.roles.paper)}" opacity="0.85"`) : "";
  return `<g>${backing}${caption(text, box.left + width / 2, box.top + height / 2 + 0.32 * look.fontSize, look, mark.colour, "middle")}</g>`;
}

export function caption(text, x, y, look, colour, anchor = "start", weight = "normal") {
  const parts = withFormulas(text);
  if (parts.length > 1) return typesetCaption(parts, x - SHARES[anchor] * textWidth(text, look.fontSize, look.font), y, look, colour, weight);
  const font = `font-family="${look.font}" font-size="${look.fontSize}" font-weight="${weight}"`;
  const place = `transform="translate(${x.toFixed(1)} ${y.toFixed(1)})" text-anchor="${anchor}"`;
  return `<text ${place} ${font} fill="${look.colour(colour)}">${svgText(text)}</text>`;
}

const SHARES = { start: 0, middle: 0.5, end: 1 };

function typesetCaption(parts, left, y, look, colour, weight) {
  const pieces = parts.map((part, i) => {
    const [x, paint] = [left, look.colour(colour)];
    // Bold is a little wider than the ruler's regular.
    left += partWidth(part, i, look.fontSize, look.font) * (weight === "bold" && i % 2 === 0 ? 1.07 : 1);
    if (i % 2 === 0) return part && caption(part.replace(/^ /, "\u00a0"), x, y, look, colour, "start", weight);
    const place = `translate(${x.toFixed(1)} ${y.toFixed(1)}) scale(${look.fontSize * FORMULA_SCALE})`;
    return `<g transform="${place}" color="${paint}" fill="${paint}">${shapeOf(part).svg}</g>`;
  });
  return `<g>${pieces.join("")}</g>`;
}

export const rectangle = ({ left, top, width, height }, paint) =>
  `<rect x="${left}" y="${top}" width="${width}" height="${height}" rx="3" ${paint}/>`;
