// The sheet that opens over the figures: the iterate table, the Newton system or the symbols.

import { button, element } from "./dom.js";
import { setPieces } from "./patch.js";
import { sheetMarkup } from "./sheets.js";

export class Drawer {
  constructor(player) {
    this.player = player;
    this.tabs = element("div", { class: "wlcp-tabs" });
    this.title = element("h3");
    this.body = element("div", { class: "wlcp-sheet", tabindex: 0 });
    this.body.onclick = ({ target }) => {
      const row = target.closest("[data-go]");
      if (row) player.goTo(Number(row.dataset.go));
    };
    const head = element("header", {}, this.title, button("Close", () => this.open(null)));
    this.node = element("section", { class: "wlcp-drawer", hidden: true }, head, this.body);
  }

  setSheets(sheets) {
    this.sheets = sheets;
    const tab = (name) => button(name, () => this.open(name === this.name ? null : name));
    this.tabs.replaceChildren(...Object.keys(sheets).map(tab));
    this.open(this.name in sheets ? this.name : null);
  }

  open(name) {
    this.name = name;
    this.node.hidden = !name;
    this.title.textContent = name;
    this.node.setAttribute("aria-label", name ?? "Details");
    for (const tab of this.tabs.children) tab.setAttribute("aria-expanded", tab.textContent === name);
    this.draw();
  }

  draw() {
    if (!this.name) return;
    setPieces(this.body, sheetMarkup(this.sheets[this.name], this.player.step, this.player.board.symbols));
    const row = this.body.querySelector("tr[aria-current]");
    if (row) this.body.scrollTop = row.offsetTop - this.body.clientHeight / 2;
  }
}
