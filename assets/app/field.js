// @ts-check
// A line of text that sends a change when it is entered, and otherwise shows what the server has.

import { element } from "../player/dom.js";
import { html } from "../player/typeset.js";
import * as store from "./store.js";

/** @import { Change } from "./types.js" */

/**
 * @param {string} label
 * @param {(text: string) => Change} changeOf
 * @param {Record<string, string | number>} [attributes]
 */
export function field(label, changeOf, attributes = {}) {
  /** @type {HTMLInputElement} */
  const input = element("input", { "aria-label": label, autocomplete: "off", spellcheck: "false", ...attributes });
  let isEdited = false;
  let sent = "";
  const enter = () => {
    if (!isEdited) return;
    isEdited = false;
    store.send(changeOf(input.value));
    sent = store.unconfirmed.at(-1)?.id ?? "";
  };
  input.oninput = () => {
    isEdited = true;
  };
  input.onblur = enter;
  input.onkeydown = ({ key }) => key !== "Enter" || enter();
  return {
    input,
    enter,
    node: element("label", { class: "wlcp-field" }, Object.assign(element("span"), { innerHTML: html(label) }), input),
    /** Whether the server's last word answers this field. */
    wasLast: () => store.page?.received.at(-1) === sent,
    /** @param {string} text */
    draw(text) {
      const isWaiting = store.unconfirmed.some(({ id }) => id === sent);
      if (!isEdited && !isWaiting && input.value !== text) input.value = text;
    },
  };
}
