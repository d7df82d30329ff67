// @ts-check
// The problem as it is written out: its statement, its numbers, its size, and Undo.

import { button, element } from "../player/dom.js";
import { html } from "../player/typeset.js";
import { Editor } from "./editor.js";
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

  // The sidebar's listing gives way to the editor on a click. Build has its editor above.
  const editor = isNarrow ? new Editor() : null;
  /** @param {boolean} isOpen */
  const showEditor = (isOpen) => {
    if (editor) [editor.node.hidden, program.nodes[0].hidden] = [!isOpen, isOpen];
  };
  const edit = () => {
    showEditor(true);
    editor?.area.focus();
  };
  const fitEditor = () => showEditor(Boolean(editor?.isBusy || store.controlState()?.editor?.faults.length));
  editor?.area.addEventListener("blur", fitEditor);
  const head = editor?.node ?? element("h3", {}, "What was understood");

  const program = programPart(editor && edit);
  const stated = element("div", { class: "wlcp-problem" }, ...program.nodes);

  return {
    nodes: [element("div", { class: "wlcp-problem" }, head, statement, grid.node, elsewhere, stated, tools)],
    draw(controls) {
      const [n, isProgram] = [controls.grid.cells.length, Boolean(controls.program)];
      for (const node of [statement, size.node, fewer, more]) node.hidden = isProgram;
      stated.hidden = !isProgram;
      program.draw(controls);
      if (controls.editor && !(store.isGesturing && editor?.node.hidden)) editor?.draw(controls.editor);
      fitEditor();
      for (const node of [grid.node, stated, size.node, fewer, more])
        node.inert = Boolean(controls.editor?.faults.length);
      grid.node.hidden = isProgram || (isNarrow && n > LARGEST_IN_SIDEBAR);
      elsewhere.hidden = isProgram || !grid.node.hidden;
      if (!grid.node.hidden) grid.update(controls.grid);
      size.draw(String(n));
      undo.disabled = !store.page?.canUndo;
      redo.disabled = !store.page?.canRedo;
    },
  };
}
