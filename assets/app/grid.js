// The editable grid of M, q and x⁰. Cells hold text; the server reads the numbers.

import { element } from "../player/dom.js";
import { isGesturing, send, unconfirmed } from "./store.js";

export class Grid {
  /** `room` is how many characters fit across. If the three do not fit side by side, q and x⁰ become rows under M. */
  constructor(room) {
    this.room = room;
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
      return Object.assign(element("input", attributes), { row, column });
    };
    this.inputs = Array.from({ length: n }, (_, i) => Array.from({ length: n + 2 }, (_, j) => cell(i, j)));
    this.heads = [0, 1, 2].map(() => element("b", { class: "wlcp-f" }));
    this.brackets = [0, 1, 2].map(() => element("i"));
    this.node.replaceChildren(...this.heads, ...this.brackets, ...this.inputs.flat());
    this.isStacked = undefined;
  }

  arrange(n, isStacked) {
    this.isStacked = isStacked;
    this.node.classList.toggle("stacked", isStacked);
    const place = (node, row, column, rows = 1, columns = 1) => (node.style.gridArea = `${row} / ${column} / span ${rows} / span ${columns}`);
    ["M", isStacked ? "qᵀ" : "q", isStacked ? "x⁰ᵀ" : "x⁰"].forEach((name, part) => {
      const [start, length] = part ? [n + 2 * part, 1] : [1, n];
      this.heads[part].textContent = name;
      if (isStacked) place(this.heads[part], start, 1, length);
      else place(this.heads[part], 1, start, 1, length);
      if (isStacked) place(this.brackets[part], start, 2, length, n);
      else place(this.brackets[part], 2, start, n, length);
    });
    for (const input of this.inputs.flat()) {
      const { row, column } = input;
      const apart = n + 2 * (column - n + 1);
      if (isStacked) place(input, column < n ? row + 1 : apart, (column < n ? column : row) + 2);
      else place(input, row + 2, column < n ? column + 1 : apart);
    }
  }

  update(data) {
    this.data = data;
    const n = data.cells.length;
    if (this.inputs?.length !== n) this.build(n);
    const widthOf = (texts) => Math.max(...texts.map((text) => text.length - 0.5 * text.includes(".") + 0.4 * text.includes("−")), 1);
    let widths = data.cells[0].map((_, j) => widthOf(data.cells.map((row) => row[j])));
    // Up to n = 2 the shape never changes, so that nothing moves under a drag.
    const isStacked = isGesturing && this.isStacked !== undefined ? this.isStacked : n > 2 && widths.reduce((sum, width) => sum + width + 1, 4) > this.room;
    if (isStacked !== this.isStacked) this.arrange(n, isStacked);
    if (isStacked) widths = widths.slice(0, n).map((width, j) => Math.max(width, widthOf(data.cells[j].slice(n))));
    const tracks = widths.map((width, j) => `${j < n ? "" : "minmax(0.3em, 0.9em) "}minmax(${width + 0.5}ch, ${Math.max(width + 1.6, 3.6)}ch)`);
    const columns = `${isStacked ? "auto " : ""}${tracks.join(" ")}`;
    const needed = widths.reduce((sum, width) => sum + width + 0.5, isStacked ? 3 : 1.5);
    if (columns !== this.columns) {
      this.node.style.gridTemplateColumns = this.columns = columns;
      this.node.style.setProperty("--fit", Math.max(0.68, Math.min(1, this.room / needed)));
    }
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
