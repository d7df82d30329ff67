// @ts-check
// The sheets of numbers. They open in a column of their own, and the figures make room.

import { button, element } from "./dom.js";
import { setPieces } from "./patch.js";
import { sheetMarkup } from "./sheets.js";

/** @import { Player } from "./types.js" */

export class Numbers {
  /** @type {string | null} The sheet that is open. */
  name = null;
  /** @type {string[]} */
  names = [];

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.opener = button("", () => this.open(this.name ? null : this.names[0]), { class: "wlcp-quiet wlcp-opener" });
    this.tabs = element("div", { class: "wlcp-switch", role: "group", "aria-label": "Sheets" });
    this.body = element("div", { class: "wlcp-sheet", tabindex: 0 });
    this.body.onclick = (/** @type {{target: Element}} */ { target }) => {
      const row = target.closest("tr[data-go]");
      if (row) player.goTo(Number(row.getAttribute("data-go")));
    };
    const close = button("×", () => this.open(null), { "aria-label": "Close", class: "wlcp-quiet" });
    const head = element("header", {}, this.tabs, close);
    this.node = element("section", { class: "wlcp-numbers", "aria-label": "Numbers", hidden: true }, head, this.body);
  }

  /** For a new board. */
  arrange() {
    this.names = Object.keys(this.player.board.sheets);
    this.opener.textContent = this.names.length > 1 ? "Numbers" : this.names[0];
    this.tabs.replaceChildren(...this.names.map((name) => button(name, () => this.open(name))));
    this.open(this.names.find((name) => name === this.name) ?? null);
  }

  /** @param {string | null} name */
  open(name) {
    this.name = name;
    this.node.hidden = !name;
    this.node.dataset.sheet = name;
    this.opener.ariaExpanded = Boolean(name);
    for (const tab of this.tabs.children) tab.ariaPressed = tab.textContent === name;
    this.draw();
  }

  draw() {
    if (!this.name) return;
    const { board, step } = this.player;
    setPieces(this.body, sheetMarkup(board.sheets[this.name] ?? [], step, board.symbols));
    const row = this.body.querySelector("tr[aria-current]");
    if (row) this.body.scrollTop = row.offsetTop - this.body.clientHeight / 2;
  }
}
