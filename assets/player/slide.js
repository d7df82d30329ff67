// @ts-check
// The words on a slide, and the question that is put to the room.

import { element } from "./dom.js";
import { typesetWithin } from "./typeset.js";

/** @import { Slide } from "./types.js" */

/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();

/** @param {Element} node @param {string} markup From wlcp/markup.py, which escapes a user's text. */
export function setWords(node, markup) {
  if (shown.get(node) === markup) return;
  shown.set(node, markup);
  node.innerHTML = markup;
  typesetWithin(node);
}

/** The question and its feedback share one place, so that the figure does not jump at the answer. */
export class SlideQuestion {
  ask = element("p");
  choices = element("ol");
  feedback = element("p", { class: "wlcp-feedback" });
  node = element("div", { class: "wlcp-question", hidden: true }, this.ask, this.choices, this.feedback);

  /** @param {Slide} slide @param {boolean} isAsking */
  draw({ question, isRevealed }, isAsking) {
    this.node.hidden = !question;
    if (!question) return;
    this.node.dataset.state = isRevealed ? "revealed" : isAsking ? "asked" : "waiting";
    const items = question.choices.map(
      ({ say, isRight }) => `<li class="${isRevealed && isRight ? "right" : ""}">${say}</li>`,
    );
    setWords(this.ask, question.ask);
    setWords(this.choices, items.join(""));
    setWords(this.feedback, question.feedback);
  }
}
