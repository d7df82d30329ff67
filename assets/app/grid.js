// The editable grid of M, q and x⁰. Cells hold text; the server reads the numbers.

import { element } from "../player/dom.js";
import { send, unconfirmed } from "./store.js";

export class Grid {
  constructor() {
    this.node = element("div", { class: "wlcp-cells", role: "group", "aria-label": "M, q and x⁰" });
    this.node.addEventListener("focusin", ({ target }) => this.enter(target));
    this.node.addEventListener("focusout", ({ target }) => this.leave(target));
    this.node.addEventListener("input", ({ target }) => (target.isEdited = true));
    for (const type of ["input", "pointerdown", "focusout"]) {
      this.node.addEventListener(type, ({ target }) => delete target.dataset.settled);
    }
    this.node.addEventListener("keydown", (event) => this.press(event));
    this.node.addEventListener("paste", (event) => this.paste(event));
  }

  build(n) {
    const name = (i, j) => (j < n ? `M, row ${i + 1}, column ${j + 1}` : `${j === n ? "q" : "x⁰"}, row ${i + 1}`);
    const cell = (row, column) => {
      const attributes = { "aria-label": name(row, column), title: name(row, column), "data-index": row, autocomplete: "off", spellcheck: "false" };
      return Object.assign(element("input", attributes), { row, column, className: column >= n ? "apart" : "" });
    };
    this.inputs = Array.from({ length: n }, (_, i) => Array.from({ length: n + 2 }, (_, j) => cell(i, j)));
    const heads = [element("b", { style: `grid-column: span ${n}; max-width: 24em` }, "M"), element("b", {}, "q"), element("b", {}, "x⁰")];
    this.node.classList.toggle("dense", n > 3);
    this.node.replaceChildren(...heads, ...this.inputs.flat());
  }

  update(data) {
    this.data = data;
    if (this.inputs?.length !== data.cells.length) this.build(data.cells.length);
    const widths = data.cells[0].map((_, j) => Math.max(...data.cells.map((row) => row[j].length), 1));
    const columns = widths.map((width, j) => `minmax(calc(${width}ch + ${j < data.cells.length ? 0.35 : 0.75}em), 5.5em)`).join(" ");
    if (columns !== this.columns) this.node.style.gridTemplateColumns = this.columns = columns;
    for (const input of this.inputs.flat()) if (!input.isEdited && !input.isScrubbed && !isPending(input)) this.fill(input);
  }

  /** A long number shows rounded, and in full while it is being edited. */
  fill(input) {
    const { cells, full, bad, centred } = this.data;
    const place = `${input.row},${input.column}`;
    const isFocused = input === document.activeElement;
    const text = (isFocused && full[place]) || cells[input.row][input.column];
    if (input.value !== text) {
      input.value = text;
      if (isFocused) input.select();
    }
    if (bad.includes(place) !== (input.ariaInvalid === "true")) input.ariaInvalid = bad.includes(place);
    input.classList.toggle("computed", centred && input.column === cells.length + 1);
  }

  enter(input) {
    if (input.isEdited) return;
    if (!isPending(input)) this.fill(input);
    input.select();
  }

  leave(input) {
    if (input.isEdited) this.commit(input, { text: input.value });
    else if (!isPending(input)) this.fill(input);
  }

  commit(input, edit) {
    input.isEdited = false;
    send({ kind: "type", row: input.row, column: input.column, ...edit });
  }

  press(event) {
    const { key, target: input } = event;
    if (key === "Enter") {
      if (input.isEdited) this.commit(input, { text: input.value });
      input.select();
      input.dataset.settled = ""; // the player may now take the arrow keys
    } else if (key === "Escape") {
      input.isEdited = false;
      this.fill(input);
    } else if (key === "ArrowUp" || key === "ArrowDown") {
      this.inputs[input.row + (key === "ArrowUp" ? -1 : 1)]?.[input.column].focus();
    } else if ((event.ctrlKey || event.metaKey) && /^[zy]$/i.test(key) && !input.isEdited) {
      this.commit(input, { kind: key.toLowerCase() === "y" || event.shiftKey ? "redo" : "undo" });
    } else return;
    event.preventDefault();
  }

  paste(event) {
    const block = event.clipboardData.getData("text/plain");
    if (!/[\t\n;[]|\d +[-−+]?\d/.test(block.trim())) return;
    event.preventDefault();
    this.commit(event.target, { kind: "paste", text: block });
  }
}

const isPending = ({ row, column }) =>
  unconfirmed.some((change) => (change.cells ?? [[change.row, change.column]]).some(([i, j]) => i === row && j === column));
