// @ts-check
// The scenario's controls. Each shows what the store holds and sends a change, so none keeps a value of its own.

import { button, element } from "../player/dom.js";
import { html, number } from "../player/format.js";
import { field } from "./field.js";
import { Grid } from "./grid.js";
import { keeping } from "./keeping.js";
import { addScrubbing } from "./scrub.js";
import { Slider } from "./slider.js";
import * as store from "./store.js";

/** @import { Component, Dials } from "./types.js" */

/**
 * @typedef {object} Words From wlcp/ui/controls.py.
 * @property {string[]} parts
 * @property {[string, string][]} examples
 * @property {[string, string, string][]} rules
 * @property {number} largest
 * @property {Record<string, string>} meanings
 */

/** @typedef {{nodes: HTMLElement[], draw: (dials: Dials) => void}} Part */

const isSettled = () => store.unconfirmed.length === 0;

/** @param {HTMLElement} node @param {string} text */
function setText(node, text) {
  node.hidden = !text;
  if (node.dataset.text === text) return;
  node.dataset.text = text;
  node.innerHTML = html(text).replaceAll("\n", "<br>");
}

/**
 * @param {string} name
 * @param {string} label
 * @param {(value: string) => void} choose
 */
function radios(name, label, choose) {
  const node = element("div", { class: `wlcp-radios ${name}`, role: "radiogroup", "aria-label": label });
  node.onchange = (/** @type {Event} */ { target }) => choose(/** @type {HTMLInputElement} */ (target).value);
  /** @param {string[][]} options Each is a value, its words and its tooltip. @param {string} chosen */
  const draw = (options, chosen) => {
    if (node.children.length !== options.length || node.dataset.values !== options.join()) {
      node.dataset.values = options.join();
      const option = (/** @type {string[]} */ [value, words, title = ""]) =>
        element("label", { title }, element("input", { type: "radio", name, value }), element("span", {}, words));
      node.replaceChildren(...options.map(option));
    }
    if (isSettled() || store.isGesturing)
      for (const input of node.querySelectorAll("input")) input.checked = input.value === chosen;
  };
  return { node, draw };
}

/** @type {Record<string, (words: Words) => Part>} */
const PARTS = {
  example({ examples }) {
    const own = new Option("", "");
    own.hidden = true;
    const select = element(
      "select",
      { "aria-label": "Example" },
      own,
      ...examples.map(([key, title]) => new Option(title, key)),
    );
    select.onchange = () => store.send({ kind: "example", key: select.value });
    return {
      nodes: [element("label", { class: "wlcp-field" }, "Example", select)],
      // Once an example is edited, none is selected, so choosing it again brings it back.
      draw({ example, origin }) {
        if (own.text !== origin) own.text = origin;
        if (isSettled() && select.value !== (example ?? "")) select.value = example ?? "";
      },
    };
  },

  history() {
    const [undo, redo] = ["Undo", "Redo"].map((name) => button(name, () => store.send({ kind: name.toLowerCase() })));
    return {
      nodes: [element("div", { class: "wlcp-history" }, undo, redo)],
      draw() {
        undo.disabled = !store.page?.canUndo;
        redo.disabled = !store.page?.canRedo;
      },
    };
  },

  size(words) {
    const size = field("Size n", (text) => ({ kind: "resize", n: Number(text) }), {
      inputmode: "numeric",
      title: words.meanings.n,
    });
    const nudge = (/** @type {number} */ by) => {
      const n = Math.max(1, Math.min(words.largest, (Number(size.input.value) || 1) + by));
      size.input.value = String(n);
      store.send({ kind: "resize", n });
    };
    const fewer = button("−", () => nudge(-1), { "aria-label": "One variable fewer" });
    const more = button("+", () => nudge(1), { "aria-label": "One variable more" });
    const history = PARTS.history(words);
    return {
      nodes: [element("div", { class: "wlcp-size" }, size.node, fewer, more, ...history.nodes)],
      draw(dials) {
        size.draw(String(dials.grid.cells.length));
        history.draw(dials);
      },
    };
  },

  grid: () => gridPart(8),
  "large grid": () => gridPart(Number.POSITIVE_INFINITY),

  checks() {
    const node = element("p", { class: "wlcp-message" });
    return { nodes: [node], draw: ({ checks }) => setText(node, checks.join("\n")) };
  },

  theta({ rules, meanings }) {
    const slider = new Slider("theta", meanings.theta);
    const typed = field("Type θ", (value) => ({ kind: "set", name: "theta", value }), { inputmode: "decimal" });
    slider.readout.replaceWith(typed.input);
    const rule = radios("rule", "Rule for θ", (name) => {
      const own = Math.min(Number(slider.state.value.toPrecision(2)), 0.99);
      store.send({ kind: "set", name: "theta", value: name === "own" ? own : name });
    });
    return {
      nodes: [slider.node, rule.node],
      draw(dials) {
        slider.draw();
        typed.draw(
          dials.rule === "own" ? String(slider.state.value) : String(Number(slider.state.value.toPrecision(3))),
        );
        rule.draw(rules, dials.rule);
      },
    };
  },

  start() {
    const start = field("Start x⁰", (text) => ({ kind: "type_start", text }));
    const weights = field("or its weights w²", (text) => ({ kind: "type_start", text, as_weights: true }));
    const centre = button("Centre it", () => store.send({ kind: "type_start", text: "" }));
    const error = element("p", { class: "wlcp-message error", role: "alert" });
    return {
      nodes: [element("div", { class: "wlcp-fields" }, start.node, weights.node, centre), error],
      draw({ fields, error: words }) {
        const isRefused = Boolean(words) && (start.wasLast() || weights.wasLast());
        setText(error, isRefused ? words : "");
        if (isRefused) return; // what was typed stays, to be mended
        start.draw(fields.start);
        weights.draw(fields.weights);
      },
    };
  },

  keeping,
};

/** A setting's slider or its choices, whichever the server declares. @param {string} name @param {string} meaning @returns {Part} */
function settingPart(name, meaning) {
  const slider = new Slider(name, meaning);
  const label = element("span");
  const choices = radios(name, meaning, (value) => store.send({ kind: "set", name, value }));
  const chooser = element("div", { class: "wlcp-field", title: meaning }, label, choices.node);
  const words = (/** @type {number} */ p) => (p < 1 && Number.isInteger(1 / p) ? `1/${1 / p}` : number(p));
  return {
    nodes: [slider.node, chooser],
    draw({ choosers: { [name]: state } }) {
      [slider.node.hidden, chooser.hidden] = [Boolean(state), !state];
      if (!state) return slider.draw();
      setText(label, state.label);
      choices.draw(
        state.choices.map((value) => [String(value), words(value)]),
        String(state.value),
      );
    },
  };
}

/** @param {number} largest The n above which the grid gives way to a line of text. @returns {Part} */
function gridPart(largest) {
  const grid = new Grid();
  addScrubbing(grid.node);
  const elsewhere = element("p", { class: "wlcp-message quiet" }, "Edit M and q on the Build page.");
  const error = element("p", { class: "wlcp-message error", role: "alert" });
  const note = element("p", { class: "wlcp-message note", role: "status" });
  const drop = button("Use a start that works", () => store.send({ kind: "drop_typed_start" }));
  return {
    nodes: [grid.node, elsewhere, error, drop, ...(Number.isFinite(largest) ? [note] : [])],
    draw(dials) {
      grid.node.hidden = dials.grid.cells.length > largest;
      elsewhere.hidden = !grid.node.hidden;
      if (!grid.node.hidden) grid.update(dials.grid);
      if (store.isGesturing) return; // a message that came and went would move the control under the hand
      setText(error, dials.error && `${dials.error} The last good run is still shown.`);
      setText(note, dials.note);
      drop.hidden = !dials.grid.startIsRefused;
    },
  };
}

/** @type {WeakMap<HTMLElement, () => void>} */
const mounted = new WeakMap();

/** @param {Component<Words>} component */
export function update({ parentElement, data }) {
  if (!parentElement.isConnected || mounted.has(parentElement)) return;
  const parts = data.parts.map((name) => PARTS[name]?.(data) ?? settingPart(name, data.meanings[name]));
  const root = element("div", { class: "wlcp-controls", hidden: true }, ...parts.flatMap(({ nodes }) => nodes));
  parentElement.append(root);
  const stop = store.subscribe(() => {
    const dials = store.dials();
    root.hidden = !dials;
    if (dials) for (const part of parts) part.draw(dials);
  });
  mounted.set(parentElement, stop);
}

/** @param {HTMLElement} parentElement */
export function remove(parentElement) {
  if (!parentElement.isConnected) mounted.get(parentElement)?.();
}
