// @ts-check
// Blocks that can be pressed: buttons, switches and the map of the argument. Each holds the change that it sends.

import { escaped } from "./format.js";
import { html } from "./typeset.js";

/** @typedef {{words: string, change: object, isOn: boolean}} Choice */
/** @typedef {{words: string, change: object, at: number[], tone: string, badge: string, isCurrent: boolean}} MapNode */

/** @param {object} change */
const sending = (change) => `type="button" data-change="${escaped(JSON.stringify(change))}"`;

/** @param {{choices: Choice[]}} block */
export function buttons({ choices }) {
  const each = choices.map(
    ({ words, change, isOn }) => `<button ${sending(change)} aria-disabled="${!isOn}">${html(words)}</button>`,
  );
  return `<div class="wlcp-buttons">${each.join("")}</div>`;
}

/** @param {{title: string, choices: Choice[], role: string}} block */
export function switches({ title, choices, role }) {
  const each = choices.map(
    ({ words, change, isOn }) =>
      `<button ${sending(change)} role="${role}" aria-checked="${isOn}">${html(words)}</button>`,
  );
  const group = role === "radio" ? "radiogroup" : "group";
  return `<div class="wlcp-switches" role="${group}" aria-label="${escaped(title)}"><span>${html(title)}</span>${each.join("")}</div>`;
}

const TONE_WORDS = /** @type {Record<string, string>} */ ({
  holds: "holds",
  idle: "does not apply",
  violated: "fails",
  aside: "",
});

/** @param {{nodes: MapNode[], edges: number[][][]}} block */
export function map({ nodes, edges }) {
  const columns = Math.max(...nodes.map(({ at }) => at[0])) + 1;
  const across = (/** @type {number} */ column) => (100 * (column + 0.5)) / columns;
  const down = (/** @type {number} */ row) => 23 + 54 * row;
  const lines = edges.map(
    ([from, to]) => `M${across(from[0] + 0.38)} ${down(from[1])}L${across(to[0] - 0.38)} ${down(to[1])}`,
  );
  const boxes = nodes.map(({ words, change, at, tone, badge, isCurrent }) => {
    const place = `left: ${across(at[0])}%; top: ${down(at[1])}%`;
    const title = [TONE_WORDS[tone], badge && "uses that M is monotone"].filter(Boolean).join("; ");
    const state = `data-tone="${tone}" data-badge="${badge}" aria-current="${isCurrent}" title="${title}"`;
    return `<button ${sending(change)} style="${place}" aria-label="${words}" ${state}>${words}</button>`;
  });
  const drawing = `<svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true"><path d="${lines.join("")}"></path></svg>`;
  return `<nav class="wlcp-map" aria-label="The argument: each step rests on those to its left">${drawing}${boxes.join("")}</nav>`;
}
