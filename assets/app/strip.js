// @ts-check
// The controls that sit with the figure: those that a lesson offers, or a view's own when the sidebar is out of reach.

import { element } from "../player/dom.js";
import { settingPart } from "./settings.js";
import * as store from "./store.js";

/** @import { Part, SliderLook } from "./types.js" */

export class Strip {
  /** @type {Part[]} */
  parts = [];
  shown = "";
  node = element("div", { class: "wlcp-strip" });

  /** @param {string[]} names @param {Record<string, SliderLook>} looks @param {boolean} isAlwaysShown @param {boolean} isInView */
  draw(names, looks, isAlwaysShown, isInView) {
    if (JSON.stringify([names, looks]) !== this.shown) {
      this.shown = JSON.stringify([names, looks]);
      this.parts = names.map((name) => settingPart(name, "", looks[name]));
      this.node.replaceChildren(...this.parts.flatMap(({ nodes }) => nodes));
    }
    this.node.classList.toggle("spare", !isAlwaysShown);
    const controls = store.controlState();
    if (isInView && controls) for (const part of this.parts) part.draw(controls);
  }
}
