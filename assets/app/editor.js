// @ts-check
// The problem's text. Each key asks for a live board, and a pause or leaving the box makes the text the problem.

import { button, element } from "../player/dom.js";
import { viewForTyping } from "./gesture.js";
import { Lines } from "./lines.js";
import { ask, connect } from "./socket.js";
import * as store from "./store.js";

/** @import { EditorState } from "./types.js" */

const PAUSE = 900; // milliseconds
const LONGEST_LIVE = 4000; // characters. A longer text waits for the pause.
const FEW_KEYS = 20;
const SAMPLE = "max 3a + 5b\ns.t. 3a + 2b <= 18\n     a, b >= 0\n\nor\n\nM = [1.5 -1; 1 1/2]\nq = [1; -2.25]";

let count = 0;

export class Editor {
  /** The reader that the user has named, if any. */
  wanted = "";
  /** Whether the box holds keys that have not been sent as a change. */
  isEdited = false;
  visit = "";
  pause = 0;
  shownFaults = "";
  /** Of the last text that had its account. */
  length = 0;

  constructor() {
    const id = `wlcp-account-${++count}`;
    /** @type {HTMLTextAreaElement} */
    this.area = element("textarea", {
      "aria-label": "The problem, as text",
      "aria-describedby": id,
      placeholder: SAMPLE,
      spellcheck: "false",
      autocapitalize: "off",
      autocomplete: "off",
      autocorrect: "off",
    });
    this.lines = new Lines(id);
    this.faults = element("div", { class: "wlcp-faults", role: "alert" });
    const sheet = element("div", { class: "wlcp-lined" }, this.lines.node, this.area);
    this.scrolled = element("div", { class: "wlcp-scrolled" }, sheet);
    const parts = [this.scrolled, this.faults, this.lines.voice];
    /** @type {HTMLElement} */
    this.node = element("div", { class: "wlcp-editor", "data-testid": "wlcp-editor" }, ...parts);

    this.area.oninput = () => this.typed();
    this.area.onfocus = () => {
      this.visit = Math.random().toString(36).slice(2);
    };
    this.area.onblur = () => this.isEdited && this.send();
    this.area.onkeydown = ({ key, ctrlKey, metaKey }) => {
      if (key === "Escape" || (key === "Enter" && (ctrlKey || metaKey))) this.area.blur();
    };
  }

  get change() {
    return { kind: "text", text: this.area.value, reader: this.wanted, visit: this.visit };
  }

  /** Whether it holds something that would be lost if it were closed. */
  get isBusy() {
    const isSent = store.unconfirmed.some(({ kind }) => kind === "text");
    return this.isEdited || isSent || document.activeElement === this.area;
  }

  typed() {
    this.isEdited = true;
    this.lines.draw(this.area.value);
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.send(), PAUSE);
    store.setTyping(true);
    if (!store.page || this.area.value.length > LONGEST_LIVE) return;
    connect(store.page.live);
    const { scenario, pin, options } = store.page;
    ask({
      request: () => ({ scenario, pin, options, changes: [this.change], ...viewForTyping() }),
      onReply: (preview) => store.showPreview({ ...preview, isWhole: true }),
      onRefusal: () => {}, // the change that follows the pause says why
    });
  }

  /** @param {object} [choice] One of the text's problems, or arrays that were picked from it. */
  send(choice) {
    clearTimeout(this.pause);
    this.isEdited = false;
    ask(null);
    store.send({ ...this.change, ...(choice && { ...choice, visit: "" }) });
    store.setTyping(false);
  }

  /** @param {number} line */
  leaveOut(line) {
    const above = this.area.value.split("\n").slice(0, line - 1);
    const start = above.reduce((sum, each) => sum + each.length + 1, 0);
    this.area.setRangeText("# ", start, start);
    this.lines.draw(this.area.value);
    if (matchMedia("(pointer: fine)").matches) this.area.focus({ preventScroll: true });
    this.send();
  }

  /** The box is only ever written when nothing of the user's is on its way. @param {EditorState} state */
  draw(state) {
    if (!this.isEdited && store.isSettled()) {
      this.wanted = state.wanted;
      if (this.area.value !== state.text) this.area.value = state.text;
    }
    if (this.area.value !== state.text) return;
    const isByKeys = Math.abs(state.text.length - this.length) < FEW_KEYS && document.activeElement === this.area;
    this.length = state.text.length;
    this.lines.draw(state.text, state);
    this.node.classList.toggle("unread", !state.isRead);
    this.area.setAttribute("aria-invalid", String(state.faults.length > 0));
    const faults = JSON.stringify(state.faults.map(({ words, line }) => [words, line]));
    if (faults === this.shownFaults) return; // a button that is replaced between press and release misses its click
    this.shownFaults = faults;
    const said = state.faults.map(({ words, line }) => {
      const remedy = line ? [button("Leave this line out", () => this.leaveOut(line))] : [];
      return element("p", {}, words, " ", ...remedy);
    });
    this.faults.replaceChildren(...said);
    const cursor = this.area.value.slice(0, this.area.selectionStart).split("\n").length;
    if (said.length) this.scrollTo(isByKeys ? cursor : state.faults[0].line);
  }

  /** A message takes room from the lines. After a paste the fault must stay in view, and else the cursor. @param {number} line */
  scrollTo(line) {
    const node = this.lines.node.children[line - 1];
    if (!(node instanceof HTMLElement)) return;
    const least = node.offsetTop + node.offsetHeight + 8 - this.scrolled.clientHeight;
    this.scrolled.scrollTop = Math.min(Math.max(this.scrolled.scrollTop, least), node.offsetTop);
  }
}
