// The editable grid of M, q and x⁰. Cells hold text; the server reads the numbers.

import { element } from "../player/dom.js";

class Grid {
  constructor() {
    this.node = element("div", { class: "wlcp-cells", role: "group", "aria-label": "M, q and x⁰" });
    this.pending = []; // sent, and not yet confirmed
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
      const attributes = { "aria-label": name(row, column), title: name(row, column), autocomplete: "off", spellcheck: "false" };
      return Object.assign(element("input", attributes), { row, column, className: column >= n ? "apart" : "" });
    };
    this.inputs = Array.from({ length: n }, (_, i) => Array.from({ length: n + 2 }, (_, j) => cell(i, j)));
    const heads = [element("b", { style: `grid-column: span ${n}; max-width: 24em` }, "M"), element("b", {}, "q"), element("b", {}, "x⁰")];
    this.node.style.setProperty("--n", n);
    this.node.replaceChildren(...heads, ...this.inputs.flat());
  }

  update(data, send) {
    Object.assign(this, { data, send });
    this.pending = this.pending.filter((edit) => edit.serial > data.confirmed);
    if (this.inputs?.length !== data.cells.length) this.build(data.cells.length);
    for (const input of this.inputs.flat()) {
      const isPending = this.pending.some(({ row, column }) => row === input.row && column === input.column);
      if (!input.isEdited && !isPending) this.fill(input);
    }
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
    this.focused = input;
    if (input.isEdited) return;
    if (!this.pending.length) this.fill(input);
    input.select();
  }

  leave(input) {
    queueMicrotask(() => input.isConnected && this.focused === input && (this.focused = null));
    if (input.isEdited) this.commit(input, { text: input.value });
    else if (!this.pending.length) this.fill(input);
  }

  commit(input, edit) {
    input.isEdited = false;
    this.serial = Math.max(Date.now(), this.data.confirmed + 1, (this.serial ?? 0) + 1);
    this.pending.push({ serial: this.serial, row: input.row, column: input.column, ...edit });
    this.send([...this.pending]); // all of them, since Streamlit may merge two quick sends into one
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
      this.commit(input, { history: key.toLowerCase() === "y" || event.shiftKey ? "redo" : "undo" });
    } else return;
    event.preventDefault();
  }

  paste(event) {
    const block = event.clipboardData.getData("text/plain");
    if (!/[\t\n;[]|\d +[-−+]?\d/.test(block.trim())) return;
    event.preventDefault();
    this.commit(event.target, { block });
  }
}

// Streamlit sometimes remounts a component between quick reruns. The one grid outlives that, with its edits and focus.
let grid;

export function update({ parentElement, data, setStateValue }) {
  if (!parentElement.isConnected) return;
  grid ??= new Grid();
  if (grid.node.parentElement !== parentElement) {
    parentElement.append(grid.node);
    if (document.activeElement === document.body) grid.focused?.focus();
  }
  grid.update(data, (edits) => setStateValue("edits", edits));
}

export function remove(parentElement) {
  if (grid?.node.parentElement === parentElement) grid.node.remove();
}
