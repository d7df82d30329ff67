// @ts-check
// What a text leaves to its user: one of several problems, M and q among its arrays, or the sign of q.

import { button, element } from "../player/dom.js";
import * as store from "./store.js";

/** @import { EditorState } from "./types.js" */

const PICKING = "Or pick from its arrays, as they are written. Factors, signs and later lines are not applied.";

/** @param {string} text */
const quiet = (text) => element("p", { class: "wlcp-message quiet" }, text);

/** @param {string} label @param {HTMLElement} control */
const labelled = (label, control) => element("label", { class: "wlcp-field" }, label, control);

/** @param {string[]} labels @param {(choice: object) => void} choose */
function problems(labels, choose) {
  const select = element("select", {}, ...labels.map((label) => new Option(label)));
  const use = button("Use this", () => choose({ option: select.selectedIndex }));
  return [element("div", { class: "wlcp-fields" }, labelled("The problem is", select), use)];
}

/** @param {EditorState["arrays"]} arrays @param {(choice: object) => void} choose */
function picker(arrays, choose) {
  /** @param {(array: EditorState["arrays"][number]) => unknown} fits */
  const options = (fits) => arrays.flatMap((each, i) => (fits(each) ? [new Option(each.label, String(i))] : []));
  const M = element("select", {}, ...options(({ side }) => side && arrays.some(({ length }) => length === side)));
  if (!M.length) {
    const seen = arrays.slice(0, 6).map(({ label }) => label);
    return [quiet(`No two of its arrays fit as M and q. Saw ${seen.join(" · ")}`)];
  }
  const q = element("select");
  M.onchange = () => q.replaceChildren(...options(({ length }) => length === arrays[M.value].side));
  M.onchange();
  const order = element("select", { "aria-label": "Read M" }, new Option("By rows"), new Option("By columns"));
  const use = button("Use these", () => choose({ pick: [Number(M.value), Number(q.value), order.selectedIndex] }));
  return [
    quiet(PICKING),
    element("div", { class: "wlcp-fields" }, labelled("M is", M), labelled("q is", q), order, use),
  ];
}

/** @param {(choice: object) => void} choose */
export function offersPart(choose) {
  const choices = element("div", { class: "wlcp-offers" });
  const flip = button("Flip q's sign", () => store.send({ kind: "flip" }));
  const node = element("div", { class: "wlcp-offers" }, choices, flip);
  let shown = "";
  return {
    node,
    /** @param {EditorState} state */
    draw({ options, arrays, isGuessed }) {
      [choices.hidden, flip.hidden] = [!options.length && !arrays.length, !isGuessed];
      node.hidden = choices.hidden && flip.hidden;
      const offered = JSON.stringify([options, arrays]);
      if (offered === shown || choices.hidden) return;
      shown = offered;
      choices.replaceChildren(...(options.length ? problems(options, choose) : picker(arrays, choose)));
    },
  };
}
