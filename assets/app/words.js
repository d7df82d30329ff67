// @ts-check
// Words that the server wrote as HTML. Their formulas are set here, and their buttons and forms send changes.

import { element } from "../player/dom.js";
import { typesetWithin } from "../player/typeset.js";
import { saveSheet } from "./handing-in.js";
import { send } from "./store.js";

/** @import { Component } from "./types.js" */

/** @type {WeakMap<Element, string>} */
const sources = new WeakMap();

/** @param {HTMLElement} parent */
function rootIn(parent) {
  const root = element("div", { class: "wlcp-words" });
  root.onclick = (/** @type {{target: Element}} */ { target }) => {
    const change = target.closest("button[data-change]")?.getAttribute("data-change");
    if (change) send(JSON.parse(change));
  };
  // Build's folds stand at the foot of the screen.
  root.addEventListener("click", (/** @type {{target: Element}} */ { target }) => {
    const fold = target.closest(".st-key-picture details");
    if (fold) requestAnimationFrame(() => fold.scrollIntoView({ block: "nearest" }));
  });
  root.onsubmit = (/** @type {SubmitEvent & {target: HTMLFormElement}} */ event) => {
    event.preventDefault();
    const sheet = root.querySelector(".wlcp-answers");
    if (sheet) return saveSheet(sheet, event.target.querySelector("input")?.value ?? "");
    send({ ...JSON.parse(event.target.dataset.change ?? ""), value: event.target.querySelector("input")?.value });
  };
  return parent.appendChild(root);
}

/** A block that has not changed is left alone, with whatever is typed in it. @param {Component<{blocks: string[]}>} component */
export function update({ parentElement, data: { blocks } }) {
  const root = parentElement.querySelector(".wlcp-words") ?? rootIn(parentElement);
  const hadFocus = root.contains(document.activeElement);
  const unfolded = [...root.querySelectorAll("details[open] > summary")].map((summary) => summary.textContent);
  for (const node of [...root.children]) if (!blocks.includes(sources.get(node) ?? "")) node.remove();
  blocks.forEach((block, i) => {
    if (sources.get(root.children[i]) === block) return;
    const node = Object.assign(element("div"), { innerHTML: block });
    typesetWithin(node);
    for (const fold of node.querySelectorAll("details")) fold.open = unfolded.includes(fold.children[0].textContent);
    sources.set(node, block);
    root.insertBefore(node, root.children[i] ?? null);
  });
  while (root.children[blocks.length]) root.children[blocks.length].remove();
  if (hadFocus && !root.contains(document.activeElement) && matchMedia("(pointer: fine)").matches) {
    root.querySelector("input")?.focus({ preventScroll: true });
  }
}

export function remove() {}
