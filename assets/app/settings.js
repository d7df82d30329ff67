// @ts-check
// The control of one setting, for the sidebar and for the strip beside a figure.

import { element } from "../player/dom.js";
import { number } from "../player/format.js";
import { setMarkup } from "../player/patch.js";
import { html } from "../player/typeset.js";
import { Slider } from "./slider.js";
import * as store from "./store.js";

/** @import { Part } from "./types.js" */

let groups = 0;

/** @param {number} value */
const wordsOf = (value) => (value < 1 && Number.isInteger(1 / value) ? `1/${1 / value}` : number(value));

/** A slider or a row of choices, whichever the server declares. @param {string} name @param {string} [meaning] @returns {Part} */
export function settingPart(name, meaning = "") {
  const slider = new Slider(name, meaning);
  const label = element("span");
  const group = `${name} ${++groups}`;
  const radios = element("div", { class: "wlcp-radios", role: "radiogroup" });
  radios.onchange = (/** @type {{target: HTMLInputElement}} */ { target }) =>
    store.send({ kind: "set", name, value: Number(target.value) });
  const chooser = element("div", { class: "wlcp-chooser", title: meaning }, label, radios);
  const radio = (/** @type {number} */ value) =>
    element("label", { class: "wlcp-f" }, element("input", { type: "radio", name: group, value }), wordsOf(value));
  const holder = element("div");
  return {
    nodes: [holder],
    draw({ choosers: { [name]: state } }) {
      const control = state ? chooser : slider.node;
      if (holder.firstChild !== control) holder.replaceChildren(control);
      if (!state) return slider.draw();
      if (radios.dataset.values !== state.choices.join()) {
        radios.dataset.values = state.choices.join();
        radios.ariaLabel = state.label;
        radios.replaceChildren(...state.choices.map(radio));
        setMarkup(label, html(state.label));
      }
      if (!store.isSettled()) return;
      for (const input of radios.querySelectorAll("input")) input.checked = Number(input.value) === state.value;
    },
  };
}
