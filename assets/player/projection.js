// From data to pixels. A view is a pixel box and a function `project(x, y, z)`.

/** The only place that reads Plotly's private fields. */
export function axesView(plot) {
  const { xaxis, yaxis } = plot._fullLayout;
  const box = { left: xaxis._offset, top: yaxis._offset, width: xaxis._length, height: yaxis._length };
  const [across, down] = [scaleOf(xaxis, box.left, box.width), scaleOf(yaxis, box.top + box.height, -box.height)];
  return {
    box,
    ranges: { xaxis: [...xaxis.range], yaxis: [...yaxis.range] },
    project: (x, y) => [across.pixel(x), down.pixel(y)],
    locate: (left, top) => [across.value(left), down.value(top)],
  };
}

// Plotly's own d2p rounds its result, which a magnifier would show.
function scaleOf({ type, range: [low, high] }, start, length) {
  const log = type === "log";
  return {
    pixel: (value) => start + (((log ? Math.log10(value) : value) - low) / (high - low)) * length,
    value: (pixel) => {
      const linear = low + ((pixel - start) / length) * (high - low);
      return log ? 10 ** linear : linear;
    },
  };
}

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
