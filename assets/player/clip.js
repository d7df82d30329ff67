// Cuts shapes to a box. Under magnification their corners lie too far away for SVG to draw them truly.

export const grown = ({ left, top, width, height }, by) => ({
  left: left - by,
  top: top - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

export const contains = (box, [x, y]) =>
  x >= box.left && x <= box.left + box.width && y >= box.top && y <= box.top + box.height;

export const isDrawable = ([x, y]) => Number.isFinite(x) && Number.isFinite(y);

// Each side as a function that is positive inside.
const sidesOf = (box) => [
  ([x]) => x - box.left,
  ([x]) => box.left + box.width - x,
  ([, y]) => y - box.top,
  ([, y]) => box.top + box.height - y,
];

function crossing(from, to, side) {
  const share = side(from) / (side(from) - side(to));
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

/** The visible pieces of a line. A point that is not finite breaks it. */
export function clipLine(points, box) {
  const sides = sidesOf(box);
  const pieces = [];
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1], points[i]];
    if (outcode(box, from) & outcode(box, to)) continue; // the common case under a magnifier, settled quickly
    const segment = outcode(box, from) | outcode(box, to) ? clipSegment(from, to, sides) : [from, to];
    if (!segment) continue;
    if (pieces.at(-1)?.at(-1) === segment[0]) pieces.at(-1).push(segment[1]);
    else pieces.push(segment);
  }
  return pieces;
}

/** A bit for each side that the point is not within. */
const outcode = ({ left, top, width, height }, point) =>
  !(point[0] >= left) | (!(point[0] <= left + width) << 1) | (!(point[1] >= top) << 2) | (!(point[1] <= top + height) << 3);

function clipSegment(from, to, sides) {
  if (!isDrawable(from) || !isDrawable(to)) return null;
  for (const side of sides) {
    if (side(from) < 0 && side(to) < 0) return null;
    if (side(from) < 0) from = crossing(from, to, side);
    else if (side(to) < 0) to = crossing(from, to, side);
  }
  return [from, to];
}

export function clipPolygon(corners, box) {
  for (const side of sidesOf(box)) {
    corners = corners.flatMap((corner, i, all) => {
      const next = all[(i + 1) % all.length];
      const kept = side(corner) >= 0 ? [corner] : [];
      return side(corner) >= 0 === side(next) >= 0 ? kept : [...kept, crossing(corner, next, side)];
    });
  }
  return corners;
}
