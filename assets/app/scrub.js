// @ts-check
// Scrubbing: dragging sideways on a cell that is not being typed in, or Shift with ↑ and ↓, changes its number.

import { followKeys, followPointer } from "./gesture.js";
import { powerBelow, snapped } from "./snapping.js";
import * as store from "./store.js";

/** @typedef {HTMLInputElement & {row: number, column: number, isScrubbed?: boolean}} Cell */

const PIXELS_A_STEP = 5;
const SLACK = 4;

/** @param {HTMLElement} grid */
export function addScrubbing(grid) {
  grid.addEventListener("pointerdown", (down) => {
    const cell = /** @type {Cell} */ (down.target);
    if (cell.row === undefined || down.button !== 0 || cell === document.activeElement) return;
    down.preventDefault();
    const start = () => {
      if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
      return begin(cell);
    };
    followPointer(down, start, { slack: SLACK, onTap: () => cell.focus() });
  });
  // A press would focus the cell, and the drag would then select its text.
  grid.addEventListener("mousedown", (event) => event.target !== document.activeElement && event.preventDefault());
  /** @param {KeyboardEvent} event */
  const press = (event) => {
    if (!event.shiftKey || !["ArrowUp", "ArrowDown"].includes(event.key)) return;
    event.stopPropagation();
    followKeys(event, () => begin(/** @type {Cell} */ (event.target)));
  };
  grid.addEventListener("keydown", press, true);
}

/** @param {Cell} cell */
function begin(cell) {
  const rows = store.controlState()?.grid.cells ?? [];
  const from = valueIn(cell.value);
  // A zero has no size of its own, so it moves like the other cells of M, or of its column.
  const isInMatrix = cell.column < rows.length;
  const peers = rows.flatMap((row) => (isInMatrix ? row.slice(0, -2) : [row[cell.column]]));
  const largest = Math.max(...peers.map((text) => Math.abs(valueIn(text))));
  const step = powerBelow(Math.max(Math.abs(from), largest / 2) || 1) / 10;
  cell.isScrubbed = true;
  return {
    /** @param {[number, number]} shift @param {boolean} isByKey */
    move: ([across, down], isByKey) => {
      const value = snapped(from + step * (isByKey ? -down : across / PIXELS_A_STEP), step);
      cell.value = String(value).replace("-", "−");
      return { kind: "move", cells: [[cell.row, cell.column, value]] };
    },
    end: () => {
      cell.isScrubbed = false;
    },
  };
}

/** @param {string} text A number as the grid shows it, which may be a fraction. */
function valueIn(text) {
  const [top, bottom = 1] = text.replace("−", "-").split("/").map(Number);
  return Number.isFinite(top / bottom) ? top / bottom : 0;
}
