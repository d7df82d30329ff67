// @ts-check
// The control for φ: a list of known ones and, where there is room, a field for any other.

import { element } from "../player/dom.js";
import { html } from "../player/typeset.js";
import { field } from "./field.js";
import * as store from "./store.js";

/** @import { Part } from "./types.js" */

const WHY = "The paper applies φ to the products. Later papers chose the ratio, which does not depend on the units.";

/** @param {string} tag @param {string} words @param {Record<string, string>} [attributes] */
const typeset = (tag, words, attributes) => Object.assign(element(tag, attributes), { innerHTML: html(words) });

/** @param {boolean} hasRoom @returns {Part} */
export function directionPart(hasRoom) {
  const list = element("select", { "aria-label": "Direction φ" });
  list.onchange = () => store.send({ kind: "direction", text: list.value });
  const typed = field("Or type φ(t)", (text) => ({ kind: "direction", text }));
  const options = [new Option("of the ratio xy/w²", "ratio"), new Option("of the products xy", "product")];
  const subject = element("select", { "aria-label": "What φ is applied to" }, ...options);
  subject.onchange = () => store.send({ kind: "set", name: "phi_of", value: subject.value });
  const why = typeset("p", WHY, { class: "wlcp-message quiet" });
  const chooser = element("label", { class: "wlcp-direction" }, typeset("span", "Direction φ(t)"), list);
  return {
    nodes: hasRoom ? [chooser, typed.node, subject, why] : [chooser],
    draw({ direction: { name, names, of }, error }) {
      if (list.dataset.names !== names.join()) {
        list.dataset.names = names.join();
        list.replaceChildren(...names.map((each) => new Option(each, each)));
      }
      subject.hidden = why.hidden = !of;
      if (!store.isSettled()) return;
      [list.value, subject.value] = [name, of];
      if (!error || !typed.wasLast()) typed.draw(name); // what was refused stays, to be mended
    },
  };
}
