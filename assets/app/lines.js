// @ts-check
// The editor's lines as they are seen, behind its clear textarea: each with its mark, and a fault underlined.

import { element } from "../player/dom.js";

/** @import { EditorState } from "./types.js" */

const MAX_LINES = 2000;
const WORDS = { fault: "At fault", "left-out": "Left out", used: "Used" };

/** As in "lines 2 to 5, 7". @param {string[]} marks @param {string} wanted */
function linesWith(marks, wanted) {
  const runs = marks.flatMap((mark, i) => {
    if (mark !== wanted || marks[i - 1] === wanted) return [];
    const next = marks.findIndex((later, j) => j > i && later !== wanted);
    const last = next < 0 ? marks.length : next;
    return [last > i + 1 ? `${i + 1} to ${last}` : `${last}`];
  });
  return runs.length ? `${/^\d+$/.test(runs.join()) ? "line" : "lines"} ${runs.slice(0, 12).join(", ")}` : "";
}

export class Lines {
  /** @type {{text: string, mark: string, before: string, marked: string}[]} */
  shown = [];

  /** @param {string} id Of the words that tell a screen reader the marks. */
  constructor(id) {
    /** @type {HTMLElement} */
    this.node = element("div", { class: "wlcp-lines", "aria-hidden": "true" });
    this.voice = element("p", { id, class: "wlcp-voice", role: "status" });
  }

  /**
   * Until the account of this very text arrives, a line keeps the mark that it had.
   * @param {string} whole
   * @param {EditorState} [account]
   */
  draw(whole, account) {
    const all = whole.split("\n");
    const texts = all.length > MAX_LINES ? [] : all;
    const earlier = new Map(this.shown.map((line) => [line.text, line]));
    const isAligned = texts.length === this.shown.length;
    const lines = texts.map((text, i) => {
      if (!account) {
        const mark = isAligned && text.trim() ? this.shown[i].mark : "";
        return earlier.get(text) ?? { text, mark, before: "", marked: "" };
      }
      const { before = "", marked = "" } = account.faults.find(({ line }) => line === i + 1) ?? {};
      return { text, mark: account.marks[i] ?? "", before, marked };
    });
    while (this.node.children.length > lines.length) this.node.lastChild?.remove();
    lines.forEach((line, i) => {
      if (JSON.stringify(line) === JSON.stringify(this.shown[i])) return;
      const { text, mark, before, marked } = line;
      const parts = marked ? [before, element("mark", {}, marked), text.slice(before.length + marked.length)] : [text];
      const node = element("div", { "data-line": mark || false }, ...parts);
      if (this.node.children[i]) this.node.children[i].replaceWith(node);
      else this.node.append(node);
    });
    this.shown = lines;
    if (account) this.speak(account.marks);
  }

  /** @param {string[]} marks */
  speak(marks) {
    const said = Object.entries(WORDS).map(([mark, words]) => [words, linesWith(marks, mark)]);
    const account = said.flatMap(([words, lines]) => (lines ? [`${words}: ${lines}.`] : [])).join(" ");
    if (this.voice.textContent !== account) this.voice.textContent = account;
  }
}
