// @ts-check
// Sliders with no server behind them. Each value has a board that was solved with the others at their own values.

import { element } from "./dom.js";
import { number } from "./format.js";
import { html } from "./typeset.js";

/** @typedef {{label: string, values: number[], boards: string[], own: number}} SolvedSlider */

export class SolvedSliders {
  node = element("div", { class: "wlcp-solved" });
  /** @type {(() => void)[]} */
  resets = [];

  /** @param {(board: string) => void} show */
  constructor(show) {
    this.show = show;
  }

  /** @param {SolvedSlider[]} sliders */
  offer(sliders) {
    this.resets = [];
    this.node.replaceChildren(...sliders.map((slider) => this.control(slider)));
  }

  /** @param {SolvedSlider} slider */
  control({ label, values, boards, own }) {
    const range = element("input", { type: "range", max: values.length - 1, "aria-label": label.replace("_", "") });
    const readout = element("output", { class: "wlcp-f" });
    const set = (/** @type {number} */ index) => {
      range.value = index;
      readout.textContent = range.ariaValueText = number(values[index]);
    };
    range.oninput = () => {
      const index = Number(range.value);
      for (const reset of this.resets) reset();
      set(index);
      this.show(boards[index]);
    };
    set(own);
    this.resets.push(() => set(own));
    return element("label", {}, Object.assign(element("span"), { innerHTML: html(label) }), readout, range);
  }
}
