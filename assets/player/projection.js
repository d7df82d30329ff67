// From data to pixels. A view is a pixel box and a function `project(x, y, z)`.

/** The data window with this centre and these half-sides, filling `box`. */
export function lensView(box, [centreX, centreY, reachX, reachY]) {
  const project = (x, y) => [
    box.left + (box.width / 2) * (1 + (x - centreX) / reachX),
    box.top + (box.height / 2) * (1 - (y - centreY) / reachY),
  ];
  const sideOf = (x, y) =>
    (x < centreX - reachX) | ((x > centreX + reachX) << 1) | ((y < centreY - reachY) << 2) | ((y > centreY + reachY) << 3);
  return { box, project, sideOf };
}

/** A box as a unit cube, seen from a direction with no perspective. Its hull fills the view, but for room for labels. */
export function orbitView(box, { low, sides, hull }, { yaw, pitch }, scale) {
  const right = [Math.cos(yaw), -Math.sin(yaw), 0];
  const up = [Math.sin(yaw) * Math.sin(pitch), Math.cos(yaw) * Math.sin(pitch), Math.cos(pitch)];
  const toward = [-Math.sin(yaw) * Math.cos(pitch), -Math.cos(yaw) * Math.cos(pitch), Math.sin(pitch)];
  const [across, down] = [right, up].map((way) => {
    const places = along(hull, way);
    const [least, most] = [Math.min(...places), Math.max(...places)];
    return { middle: (least + most) / 2, span: most - least };
  });
  const size = Math.max(Math.min((box.width - 64 * scale) / across.span, (box.height - 50 * scale) / down.span), 10);
  const project = (...point) => {
    const inCube = point.map((value, axis) => (value - low[axis]) / sides[axis]);
    return [
      box.left + box.width / 2 + size * (along(inCube, right)[0] - across.middle),
      box.top + box.height / 2 - size * (along(inCube, up)[0] - down.middle),
    ];
  };
  // The cosine of whichever of the normals is turned most to the viewer.
  const facing = (normals) => Math.max(...along(normals, toward));
  return { box, project, facing };
}

/** How far each point lies along a direction. The points' coordinates follow each other. */
const along = (points, [x, y, z]) =>
  Array.from({ length: points.length / 3 }, (_, i) => x * points[3 * i] + y * points[3 * i + 1] + z * points[3 * i + 2]);
