// @ts-check
// The keyboard's route to a part of a figure: + and − zoom, and Shift with an arrow key moves the view.

/** A factor on the span, and a shift across and up as a share of it. @type {Record<string, number[]>} */
const MOVES = {
  "+": [2 / 3, 0, 0],
  "=": [2 / 3, 0, 0],
  "-": [1.5, 0, 0],
  ArrowLeft: [1, -0.2, 0],
  ArrowRight: [1, 0.2, 0],
  ArrowUp: [1, 0, 0.2],
  ArrowDown: [1, 0, -0.2],
};

/**
 * The axes' ranges after a key, or null if it is not one of these.
 * @param {KeyboardEvent} event @param {{xaxis: number[], yaxis: number[]}} ranges
 */
export function rangesAfter({ key, shiftKey, ctrlKey, metaKey }, ranges) {
  if (!MOVES[key] || ctrlKey || metaKey || (key.startsWith("Arrow") && !shiftKey)) return null;
  const [factor, across, up] = MOVES[key];
  /** @param {number[]} range @param {number} shift */
  const moved = ([low, high], shift) =>
    [-0.5, 0.5].map((end) => (low + high) / 2 + (high - low) * (shift + end * factor));
  return { xaxis: moved(ranges.xaxis, across), yaxis: moved(ranges.yaxis, up) };
}
