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

/** The block from the origin to `sides`, seen from a direction, with no perspective. */
export function orbitView(box, sides, { yaw, pitch }) {
  const size = Math.min(box.width, box.height) / 1.55;
  const project = (x, y, z) => {
    const [a, b, c] = [x, y, z].map((value, axis) => value / sides[axis] - 0.5);
    const depth = a * Math.sin(yaw) + b * Math.cos(yaw);
    return [
      box.left + box.width / 2 + size * (a * Math.cos(yaw) - b * Math.sin(yaw)),
      box.top + box.height / 2 - size * (c * Math.cos(pitch) + depth * Math.sin(pitch)),
    ];
  };
  return { box, project };
}
