// @ts-check
// The lines of a proof: each with its reason, both sides at this step, and its verdict.

import { valueAt, valuesAt } from "./data.js";
import { number, textAt } from "./format.js";
import { formulaHtml, html } from "./typeset.js";

/** @typedef {unknown} Value A number, or a series of them over the steps. */

/**
 * @typedef {object} Claim From wlcp/figures/kit/claims.py.
 * @property {"claim"} kind
 * @property {string} formula
 * @property {"=" | "≤" | "<"} relation
 * @property {string} reason
 * @property {Value} left
 * @property {Value} right
 * @property {Value} verdict
 * @property {Value} isFirst
 * @property {Value} [entry]
 * @property {unknown} blame
 * @property {string[]} lights
 */

/** @typedef {{kind: "symbols", n: number, entries: Record<string, {meaning: string, value?: Value}>}} Symbols */

const VERDICTS = ["holds", "idle", "violated"];
const SIGNS = ["✓", "–", "✗"];
const SCRIPTS = /** @type {Record<string, string>} */ ({ 0: "⁰", "+": "₊", "−": "₋" });
const DENIED = { "=": "≠", "≤": ">", "<": "≥" };

/** @param {Claim} claim @param {number} step */
export function claimAt(claim, step) {
  const verdict = valueAt(claim.verdict, step);
  const [left, right] = [claim.left, claim.right].map((side) => valueAt(side, step));
  const fails = VERDICTS[verdict] === "violated";
  // Two sides that differ must be seen to differ.
  const digits = (fails || claim.relation === "<") && number(left, 4) === number(right, 4) ? 7 : 4;
  const idle = Number.isNaN(left - right) ? "not defined here" : "lost in rounding";
  const entry = claim.entry === undefined ? "" : `i = ${valueAt(claim.entry, step) + 1}: `;
  const sides = `${entry}${number(left, digits)} ${fails ? DENIED[claim.relation] : claim.relation} ${number(right, digits)}`;
  const isFirst = valueAt(claim.isFirst, step) > 0;
  const values = VERDICTS[verdict] === "idle" ? idle : sides;
  // Where the two sides are alike, a tick says it all.
  const isPlain = VERDICTS[verdict] === "holds" && number(left, digits) === number(right, digits);
  return {
    verdict: VERDICTS[verdict],
    sign: SIGNS[verdict],
    values,
    brief: isPlain ? "" : values,
    isFirst,
    blame: isFirst ? `The first line to fail. ${textAt(claim.blame, step)}` : "",
  };
}

/** @param {Claim} claim @param {number} step */
export function claimMarkup(claim, step) {
  const { verdict, sign, values, brief, isFirst, blame } = claimAt(claim, step);
  const sides = `<span class="${brief ? "" : "wlcp-asked"}">${html(values)}</span> <b>${sign}</b>`;
  return (
    `<div class="wlcp-claim ${verdict}${isFirst ? " first" : ""}" data-claim="${verdict}" role="button" tabindex="0">` +
    `<span class="wlcp-formula">${claim.formula}</span><span class="wlcp-sides">${sides}</span>` +
    `<small>${html(claim.reason)}</small><strong>${html(blame || " ")}</strong></div>`
  );
}

/** Choosing a line lights up its quantities in the pictures, and pointing at a symbol says what it is. */
export class Reader {
  chosen = -1;
  described = "";
  /** @type {Element | null} */
  pointed = null;

  /** @param {HTMLElement} root @param {HTMLElement} side @param {() => {side: (Claim | Symbols)[], step: number}} state */
  constructor(root, side, state) {
    this.root = root;
    this.side = side;
    this.state = state;
    this.lights = root.appendChild(document.createElement("style"));
    side.addEventListener("click", (event) => this.choose(event));
    side.addEventListener("keydown", (event) => ["Enter", " "].includes(event.key) && this.choose(event));
    side.addEventListener("pointerover", (event) => this.point(event));
  }

  /** @param {Event} event */
  choose(event) {
    const line = /** @type {Element} */ (event.target).closest("[data-claim]");
    if (!line) return;
    event.preventDefault();
    const rank = [...this.side.querySelectorAll("[data-claim]")].indexOf(line);
    this.chosen = rank === this.chosen && !this.pointed ? -1 : rank;
    this.draw();
  }

  /** @param {Event} event */
  point(event) {
    this.pointed = /** @type {Element} */ (event.target).closest("math msub, math msubsup, math mi");
    this.draw();
  }

  draw() {
    const { side, step } = this.state();
    const lines = [...this.side.querySelectorAll("[data-claim]")];
    const claim = side.filter((block) => block.kind === "claim")[this.chosen];
    lines.forEach((line, rank) => {
      const isChosen = String(rank === this.chosen);
      if (line.ariaPressed !== isChosen) line.ariaPressed = isChosen;
    });
    const lit = claim?.lights.map((name) => `[data-mark="${name}"]`).join();
    const rules = lit
      ? `.wlcp-frame:has(${lit}) [data-mark]:not(${lit}) { opacity: 0.4 } .wlcp-frame :is(${lit}) { opacity: 1 }`
      : "";
    if (this.lights.textContent !== rules) this.lights.textContent = rules;

    const [box, symbols] = [this.side.querySelector(".wlcp-symbols"), side.find((block) => block.kind === "symbols")];
    if (!box || !symbols) return;
    const tokens = this.pointed?.isConnected ? [this.pointed] : [...(lines[this.chosen]?.querySelectorAll("mi") ?? [])];
    const named = new Map(tokens.map((token) => symbolAt(token, symbols)).filter((found) => found !== null));
    const rows = [...named].map(
      ([key, name]) => `<b>${formulaHtml(name)}</b><span>${html(describe(symbols, key, step))}</span>`,
    );
    const markup = rows.join("") || '<span class="quiet">Choose a line to light it up, or point at a symbol.</span>';
    if (markup !== this.described || !box.firstChild) box.innerHTML = markup;
    this.described = markup;
  }
}

/** The key and the name of the symbol that a token belongs to. @param {Element} token @param {Symbols} symbols @returns {[string, string] | null} */
function symbolAt(token, { entries }) {
  const script = token.closest("msub, msubsup, msup");
  const [base, mark] = script ? [...script.children].map((child) => child.textContent ?? "") : [];
  if (script && base + mark in entries) return [base + mark, base + (SCRIPTS[mark] ?? `_${mark}`)];
  const key = (token.textContent ?? "").normalize("NFKC");
  return key in entries ? [key, key] : null;
}

/** @param {Symbols} symbols @param {string} key @param {number} step */
function describe({ entries, n }, key, step) {
  const { meaning, value } = entries[key];
  if (value === undefined) return meaning;
  const values = Array.from(valuesAt(value, step), (entry) => number(Number(entry), 4));
  if (values.length === 1) return `${meaning}: ${values[0]}`;
  return `${meaning}: (${values.join(", ")}${values.length < n ? ", …" : ""})`;
}
