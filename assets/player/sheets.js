// The text beside the figures: pseudo-code, numbers, equations and tables, each at the current step.

import { buttons, map, switches } from "./choices.js";
import { claimMarkup } from "./claims.js";
import { valueAt, valuesAt } from "./data.js";
import { escaped, number, textAt } from "./format.js";
import { html } from "./typeset.js";

const NAMED = /\b(?:target|iterate)\b/g;
const HISTORY_REACH = 50; // rows on each side of the current one

export const sheetMarkup = (blocks, step, symbols) =>
  blocks.map((block) => BLOCKS[block.kind](block, step, symbols));

function heading(label, symbols, scope) {
  const meaning = symbols[label] ? ` title="${symbols[label].replace(/_/g, "")}"` : "";
  return `<th scope="${scope}"${meaning}>${html(label)}</th>`;
}

const indexed = (i) => (i === undefined ? "" : ` data-index="${i}"`);
const cell = (value, digits, i) => `<td${indexed(i)}>${number(value, digits)}</td>`;

function table(columns, rows, symbols) {
  const head = columns.map((label) => (label ? heading(label, symbols, "col") : '<td class="wlcp-corner"></td>')).join("");
  return `<div class="wlcp-scroll" tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>${rows.join("")}</tbody></table></div>`;
}

function matrix(values, columns) {
  const cells = Array.from(values, (value) => `<span>${number(value, 4)}</span>`).join("");
  return `<span class="wlcp-matrix" style="--columns:${columns}">${cells}</span>`;
}

const BLOCKS = {
  buttons,
  switches,
  map,
  claim: claimMarkup,
  symbols: () => '<div class="wlcp-symbols"></div>',

  statement: ({ words, state, tone, change }) =>
    `<button type="button" class="wlcp-statement ${tone}" data-change="${escaped(JSON.stringify(change))}"><span>${html(words)}</span><small>${html(state)}</small></button>`,

  heading: ({ text }) => `<h3>${html(text)}</h3>`,

  sentence({ text, tones, lead }, step) {
    const tone = tones.length ? tones[valueAt(text.choice ?? 0, step)] : "";
    const words = html(textAt(text, step));
    return `<p class="${tone}${lead ? " wlcp-lead" : ""}">${lead ? words.replace(NAMED, '<em class="$&">$&</em>') : words}</p>`;
  },

  code({ lines, active }, step) {
    const flags = valuesAt(active, step);
    const items = lines.map((line, i) => `<li class="${line.startsWith(" ") ? "inner" : ""}"${flags[i] ? ' aria-current="step"' : ""}>${html(line.trim())}</li>`);
    return `<ol class="wlcp-code">${items.join("")}</ol>`;
  },

  /** One vector a row, or one a column when the vectors are long. */
  numbers({ vectors, upright, digits }, step, symbols) {
    const labels = Object.keys(vectors);
    const values = labels.map((label) => Array.from(valuesAt(vectors[label], step)));
    const row = (label, entries, i) =>
      `<tr>${heading(label, symbols, "row")}${entries.map((entry, j) => cell(entry, digits, i ?? j)).join("")}</tr>`;
    if (upright) {
      return table(["i", ...labels], values[0].map((_, i) => row(`${i + 1}`, values.map((vector) => vector[i]), i)), symbols);
    }
    const columns = values[0].map((_, i) => `i = ${i + 1}`);
    return table(["", ...columns], labels.map((label, j) => row(label, values[j])), symbols);
  },

  equation({ terms }, step) {
    const term = (part) =>
      typeof part === "string" ? `<span>${html(part)}</span>` : matrix(valuesAt(part.values, step), part.columns);
    return `<div class="wlcp-equation">${terms.map(term).join("")}</div>`;
  },

  history({ columns, stride }, step, symbols) {
    const [labels, values] = [Object.keys(columns), Object.values(columns)];
    const current = Math.ceil(step / stride);
    const [first, end] = [Math.max(current - HISTORY_REACH, 0), Math.min(current + HISTORY_REACH + 1, values[0].length)];
    const rows = Array.from({ length: end - first }, (_, i) => first + i).map((row) => {
      const cells = values.map((column) => cell(column[row], 5)).join("");
      return `<tr data-go="${row * stride}"${row === current ? ' aria-current="step"' : ""}>${cells}</tr>`;
    });
    const more = (row, label) =>
      `<tr data-go="${row * stride}"><td colspan="${labels.length}" class="wlcp-more">${label}</td></tr>`;
    if (first > 0) rows.unshift(more(first - 1, "Earlier rows…"));
    if (end < values[0].length) rows.push(more(end, "Later rows…"));
    return table(labels, rows, symbols);
  },

  glossary: ({ source }, step, symbols) =>
    `<dl>${Object.entries(symbols).map(([symbol, meaning]) => `<dt>${html(symbol)}</dt><dd>${html(meaning)}</dd>`).join("")}</dl><p class="quiet">${escaped(source)}</p>`,
};
