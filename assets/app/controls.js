// @ts-check
// The scenario's controls. Each shows what the store holds and sends a change, so none keeps a value of its own.

import { button, element } from "../player/dom.js";
import { setMarkup } from "../player/patch.js";
import { html } from "../player/typeset.js";
import { editorPart } from "./bringing.js";
import { field } from "./field.js";
import { keeping } from "./keeping.js";
import { problemPart } from "./problem.js";
import { settingPart } from "./settings.js";
import { Slider } from "./slider.js";
import * as store from "./store.js";

/** @import { Component, Part, Words } from "./types.js" */

/** @param {HTMLElement} node @param {string} text */
function setText(node, text) {
  node.hidden = !text;
  if (text) setMarkup(node, html(text).replaceAll("\n", "<br>"));
}

/** @param {string} title @param {...Node} children */
const folded = (title, ...children) =>
  element("details", {}, element("summary", {}, title), element("div", { class: "wlcp-folded" }, ...children));

/** @type {Record<string, (words: Words) => Part>} */
const PARTS = {
  example({ examples }) {
    const own = new Option("", "");
    own.hidden = true;
    const options = examples.map(([key, title]) => new Option(title, key));
    const select = element("select", { "aria-label": "Example" }, own, ...options);
    select.onchange = () => store.send({ kind: "example", key: select.value });
    return {
      nodes: [select],
      // Once an example is edited, none is selected, so choosing it again brings it back.
      draw({ example, origin }) {
        if (own.text !== origin) own.text = origin;
        if (store.isSettled() && select.value !== (example ?? "")) select.value = example ?? "";
      },
    };
  },

  editor: editorPart,
  problem: ({ largest }) => problemPart(largest, true),
  "large problem": ({ largest }) => problemPart(largest, false),

  theta({ rules, meanings }) {
    const slider = new Slider("theta", meanings.theta);
    const typed = field("Type θ", (value) => ({ kind: "set", name: "theta", value }), { inputmode: "decimal" });
    const options = rules.map(([value, words, title]) => element("option", { value, title }, words));
    const rule = element("select", { "aria-label": "Rule for θ", class: "wlcp-quiet" }, ...options);
    rule.onchange = () => {
      const own = Math.min(Number(slider.state.value.toPrecision(2)), 0.99);
      store.send({ kind: "set", name: "theta", value: rule.value === "own" ? own : rule.value });
    };
    slider.readout.replaceWith(typed.input, rule);
    return {
      nodes: [slider.node],
      draw(controls) {
        const { value } = slider.state;
        slider.draw();
        typed.draw(String(controls.rule === "own" ? value : Number(value.toPrecision(3))));
        if ((store.isSettled() || store.isGesturing) && rule.value !== controls.rule) rule.value = controls.rule;
      },
    };
  },

  more({ more, meanings }) {
    const parts = more.map((name) => settingPart(name, meanings[name]));
    const checks = element("p", { class: "wlcp-message quiet" });
    const node = folded("More settings", ...parts.flatMap(({ nodes }) => nodes), checks);
    return {
      nodes: [node],
      draw(controls) {
        if (store.isGesturing && !node.open) return;
        for (const part of parts) part.draw(controls);
        setText(checks, controls.checks.join("\n"));
      },
    };
  },

  settings(words) {
    const parts = [PARTS.theta(words), settingPart("eps", words.meanings.eps), PARTS.more(words)];
    return {
      nodes: [folded("Choose θ and ε", ...parts.flatMap(({ nodes }) => nodes))],
      draw(controls) {
        for (const part of parts) part.draw(controls);
      },
    };
  },

  weights() {
    const weights = field("The weights w²", (text) => ({ kind: "type_start", text, as_weights: true }));
    const centre = button("Centre it", () => store.send({ kind: "type_start", text: "" }));
    return {
      nodes: [
        folded("Choose the start by its weights", element("div", { class: "wlcp-fields" }, weights.node, centre)),
      ],
      draw({ fields, error }) {
        if (!error || !weights.wasLast()) weights.draw(fields.weights); // what was refused stays, to be mended
      },
    };
  },

  /** They come after the controls, which therefore never move. */
  messages() {
    const error = element("p", { class: "wlcp-message error", role: "alert" });
    const note = element("p", { class: "wlcp-message note", role: "status" });
    const warning = element("p", { class: "wlcp-message warning" });
    const drop = button("Use a start that works", () => store.send({ kind: "drop_typed_start" }));
    return {
      nodes: [error, drop, note, warning],
      draw(controls) {
        setText(warning, controls.checks.filter((check) => check.startsWith("✗")).join("\n"));
        if (store.isGesturing) return;
        const isNew = error.hidden && controls.error;
        setText(error, controls.error && `${controls.error} The last good run is still shown.`);
        if (isNew && !document.activeElement?.matches("input")) error.scrollIntoView({ block: "nearest" });
        setText(note, controls.note);
        drop.hidden = !controls.grid.startIsRefused;
      },
    };
  },

  /** mount.js fills it, since it follows the player's step. */
  algorithm: () => ({ nodes: [store.algorithm], draw() {} }),

  keeping,
};

/** @type {WeakMap<HTMLElement, () => void>} */
const mounted = new WeakMap();

/** @param {Component<Words>} component */
export function update({ parentElement, data }) {
  if (!parentElement.isConnected || mounted.has(parentElement)) return;
  const parts = data.parts.map((name) => PARTS[name]?.(data) ?? settingPart(name, data.meanings[name]));
  const root = element("div", { class: "wlcp-controls", hidden: true }, ...parts.flatMap(({ nodes }) => nodes));
  parentElement.append(root);
  const stop = store.subscribe(() => {
    const controls = store.controlState();
    root.hidden = !controls;
    if (controls) for (const part of parts) part.draw(controls);
  });
  mounted.set(parentElement, stop);
}

/** @param {HTMLElement} parentElement */
export function remove(parentElement) {
  if (!parentElement.isConnected) mounted.get(parentElement)?.();
}
