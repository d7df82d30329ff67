// @ts-check
// A figure's plain traces as marks. Drawn that way, a new board needs Plotly only when its axes change.

/**
 * @typedef {object} Trace The fields that wlcp/figures/kit/theme.py sets.
 * @property {string} type
 * @property {string} name
 * @property {ArrayLike<number>} x
 * @property {ArrayLike<number>} y
 * @property {number} [opacity]
 * @property {string} [fillcolor]
 * @property {string} [hovertemplate]
 * @property {{color: string, width: number, dash: string}} [line]
 * @property {{color: string, size: number, symbol: string}} [marker]
 */

const SYMBOLS = /** @type {Record<string, string>} */ ({ circle: "dot", diamond: "gem", x: "cross" });

/** A figure with a heat map or tooltips is left to Plotly whole. @param {Trace[]} traces */
export const needsPlotly = (traces) => traces.some((trace) => trace.type !== "scatter" || trace.hovertemplate);

/** @param {Trace[]} traces */
export const groundMarks = (traces) => (needsPlotly(traces) ? [] : traces.map(markOf));

/** @param {Trace} trace */
function markOf({ name, x, y, opacity = 1, fillcolor, line, marker }) {
  const shared = { name, x, y, opacity };
  if (fillcolor) return { ...shared, kind: "area", colour: fillcolor, size: 0 };
  if (marker)
    return { ...shared, kind: "dots", colour: marker.color, size: marker.size / 2, symbol: SYMBOLS[marker.symbol] };
  return {
    ...shared,
    kind: "line",
    colour: line?.color,
    size: line?.width,
    dash: line?.dash === "solid" ? undefined : line?.dash,
  };
}
