// @ts-check
// A program as it was understood, and its LCP in blocks.

import { button, element } from "../player/dom.js";
import { escaped } from "../player/format.js";
import { setMarkup } from "../player/patch.js";
import { formulaHtml, html } from "../player/typeset.js";
import * as store from "./store.js";

/** @import { ControlState, Part, ProgramState } from "./types.js" */

const LARGEST_SHOWN = 12;
const BESIDE_ITS_HEAD = 26; // characters: with a longer line, “subject to” goes above the constraints

/** A line may break before a sign, and nowhere else. @param {string} text */
const termsMarkup = (text) =>
  text
    .split(/ (?=[+−≤≥=] )/)
    .map(formulaHtml)
    .join(" ");

/** @param {ProgramState["lines"][number]} line */
function lineMarkup({ head, label, parts }) {
  const pieces = parts.map(
    ([text, index]) => `<span data-index="${index ?? ""}"><span>${termsMarkup(text)}</span></span>`,
  );
  return `<b>${head}</b><p>${label ? `<small>${escaped(label)}:</small> ` : ""}${pieces.join(" ")}</p>`;
}

/** M and q, with a rule after the first `rank` rows and columns. @param {string[][]} cells @param {number} rank */
function blocksMarkup(cells, rank) {
  const n = cells.length;
  const matrix = (/** @type {number} */ from, /** @type {number} */ to) => {
    const entries = cells.flatMap((row, i) =>
      row.slice(from, to).map((text, j) => {
        const rules = `${i === rank ? "under" : ""} ${j === rank && !from ? "beside" : ""}`;
        return `<span class="${rules}" data-index="${i}">${escaped(text)}</span>`;
      }),
    );
    return `<span class="wlcp-matrix" style="--columns: ${to - from}">${entries.join("")}</span>`;
  };
  return `<div>${formulaHtml("M =")}${matrix(0, n)}</div><div>${formulaHtml("q =")}${matrix(n, n + 1)}</div>`;
}

/** @param {(() => void) | null} onEdit Without it, the listing is only to be read. @returns {Part} */
export function programPart(onEdit) {
  const listing = element("div", { class: "wlcp-listing" });
  if (onEdit) Object.assign(listing, { role: "button", tabIndex: 0, title: "Edit the program", onclick: onEdit });
  listing.onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    onEdit?.();
  };
  const signs = button("Make them all ≥ 0", () => store.send({ kind: "give_signs" }));
  const note = element("p", { class: "wlcp-message quiet" });
  const [title, blocks, how] = [
    element("summary"),
    element("div", { class: "wlcp-blocks", tabindex: 0 }),
    element("p", { class: "wlcp-message quiet" }),
  ];
  const plain = button("Edit it as a plain LCP", () => store.send({ kind: "forget_origin" }));
  const lcp = element("details", {}, title, element("div", { class: "wlcp-folded" }, blocks, how, plain));

  /** @param {ControlState} controls */
  function draw({ program, grid }) {
    if (!program) return;
    setMarkup(listing, program.lines.map(lineMarkup).join(""));
    if (lcp.open || !store.isGesturing) {
      setMarkup(title, html(`As an LCP, with n = ${grid.cells.length}`));
      setMarkup(blocks, grid.cells.length > LARGEST_SHOWN ? "" : blocksMarkup(grid.cells, program.rank));
      setMarkup(how, html(program.how));
    }
    if (store.isGesturing) return;
    const lengths = program.lines.map(({ label, parts }) => [label, ...parts.map(([text]) => text)].join(" ").length);
    listing.classList.toggle("long", Math.max(...lengths) > BESIDE_ITS_HEAD);
    [note.hidden, signs.hidden] = [!program.free, !program.free];
    setMarkup(note, html(program.free));
  }

  return { nodes: [listing, note, signs, lcp], draw };
}
