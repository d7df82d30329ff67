// @ts-check
// The sliders that sit with the figure: those that a lesson offers, or θ and ε for when the sidebar is out of reach.

import { element } from "../player/dom.js";
import { Slider } from "./slider.js";

export class Strip {
  /** @type {Slider[]} */
  sliders = [];
  node = element("div", { class: "wlcp-strip" });

  /** @param {string[]} offered @param {boolean} isOnlyThose @param {boolean} isInView */
  draw(offered, isOnlyThose, isInView) {
    const names = isOnlyThose ? offered : ["theta", "eps"];
    if (names.join() !== this.sliders.map(({ name }) => name).join()) {
      this.sliders = names.map((name) => new Slider(name));
      this.node.replaceChildren(...this.sliders.map(({ node }) => node));
    }
    this.node.classList.toggle("spare", !isOnlyThose);
    if (isInView) for (const slider of this.sliders) slider.draw();
  }
}
