// @ts-check
// The problem as it would stand on a board: its statement, its numbers, its size, and Undo.

import { button, element } from "../player/dom.js";
import { html } from "../player/typeset.js";
import { field } from "./field.js";
import { Grid } from "./grid.js";
import { programPart } from "./program.js";
import { addScrubbing } from "./scrub.js";
import * as store from "./store.js";

/** @import { Part } from "./types.js" */

const STATEMENT = "A linear complementarity problem: find x ≥ 0 with y = Mx + q ≥ 0 and xᵀy = 0.";
const LARGEST_IN_SIDEBAR = 8;

/** @param {number} largest The limit on n. @param {boolean} isNarrow @returns {Part} */
export function problemPart(largest, isNarrow) {
  const statement = Object.assign(element("p", { class: "wlcp-message" }), { innerHTML: html(STATEMENT) });
  const grid = new Grid(isNarrow ? 24 : 62);
  addScrubbing(grid.node);
  const elsewhere = element("p", { class: "wlcp-message quiet" }, "Its numbers are on the Build page.");

  const size = field("Size", (text) => ({ kind: "resize", n: Number(text) }), {
    inputmode: "numeric",
    "aria-label": "Size n",
  });
  const nudge = (/** @type {number} */ by) => {
    const n = Math.max(1, Math.min(largest, (Number(size.input.value) || 1) + by));
    size.input.value = String(n);
    store.send({ kind: "resize", n });
  };
  const fewer = button("−", () => nudge(-1), { "aria-label": "One variable fewer" });
  const more = button("+", () => nudge(1), { "aria-label": "One variable more" });
  const [undo, redo] = ["Undo", "Redo"].map((name) => button(name, () => store.send({ kind: name.toLowerCase() })));
  const tools = element("div", { class: "wlcp-size" }, size.node, fewer, more, element("i"), undo, redo);

  const program = programPart();
  const stated = element("div", { class: "wlcp-problem" }, ...program.nodes);

  return {
    nodes: [element("div", { class: "wlcp-problem" }, statement, grid.node, elsewhere, stated, tools)],
    draw(controls) {
      const [n, isProgram] = [controls.grid.cells.length, Boolean(controls.program)];
      for (const node of [statement, size.node, fewer, more]) node.hidden = isProgram;
      stated.hidden = !isProgram;
      program.draw(controls);
      grid.node.hidden = isProgram || (isNarrow && n > LARGEST_IN_SIDEBAR);
      elsewhere.hidden = isProgram || !grid.node.hidden;
      if (!grid.node.hidden) grid.update(controls.grid);
      size.draw(String(n));
      undo.disabled = !store.page?.canUndo;
      redo.disabled = !store.page?.canRedo;
    },
  };
}
