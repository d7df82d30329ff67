// Numbers and text for display. `number` follows wlcp/notation.py, and a test holds the two together.

import { valueAt } from "./data.js";
import { shapeOf, withFormulas } from "./typeset.js";

const RAISED = { "-": "⁻", ...Object.fromEntries([..."⁰¹²³⁴⁵⁶⁷⁸⁹"].map((glyph, digit) => [digit, glyph])) };
const LOWERED_SYMBOL = /(σ(?=_c)|θ(?=_safe)|\b[pq](?=_v)|\bd(?=_[xy])|\bg(?=_w))_([a-z]+)/g;
const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function number(value, digits = 3) {
  if (Number.isNaN(value)) return "–";
  if (value < 0) return "−" + number(-value, digits);
  if (value === Infinity) return "∞";
  if (value === 0) return "0";
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e").map(Number);
  if (exponent >= -3 && exponent < 5) return String(Number(value.toFixed(Math.max(0, digits - 1 - exponent))));
  const power = [...String(exponent)].map((character) => RAISED[character]).join("");
  return `${mantissa === 1 ? "" : mantissa + "×"}10${power}`;
}

/** A string as it is, or a template with this step's numbers in its {name} and {name:digits} slots. */
export function textAt(text, step) {
  if (typeof text === "string") return text;
  const template = text.templates[valueAt(text.choice, step)];
  return template.replace(/\{(\w+)(?::(\d))?\}/g, (_, name, digits) =>
    number(valueAt(text.values[name], step), Number(digits ?? 3)),
  );
}

export const escaped = (text) => text.replace(/[&<>"]/g, (character) => ENTITIES[character]);

// Many fonts draw ᵢ badly or not at all, so it becomes a real subscript too.
const lowered = (text, open, close) =>
  escaped(text).replace(LOWERED_SYMBOL, `$1${open}$2${close}`).replaceAll("ᵢ", `${open}i${close}`);

export const html = (text) =>
  withFormulas(text).map((part, i) => (i % 2 ? part : lowered(part, "<sub>", "</sub>"))).join("");

// The zero-width space carries the baseline back up.
export const svgText = (text) =>
  lowered(text, '<tspan dy="0.3em" font-size="75%">', '</tspan><tspan dy="-0.225em">\u200b</tspan>');

let ruler;
const widths = new Map();

export function textWidth(text, size, family) {
  const parts = withFormulas(text);
  if (parts.length > 1) return parts.reduce((sum, part, i) => sum + partWidth(part, i, size, family), 0);
  const key = `${size}${family}${text}`;
  if (widths.has(key)) return widths.get(key);
  if (widths.size > 2000) widths.clear();
  ruler ??= document.createElement("canvas").getContext("2d");
  const font = `${size}px ${family}`;
  if (ruler.lastFont !== font) ruler.font = ruler.lastFont = font; // setting it makes the browser work out its styles
  widths.set(key, ruler.measureText(text.replace(LOWERED_SYMBOL, "$1$2")).width);
  return widths.get(key);
}

export const FORMULA_SCALE = 1.12;

export const partWidth = (part, i, size, family) =>
  i % 2 ? shapeOf(part).width * size * FORMULA_SCALE : textWidth(part, size, family);
