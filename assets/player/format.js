// Numbers and text for display. `number` follows wlcp/notation.py, and a test holds the two together.

import { valueAt } from "./data.js";

const RAISED = { "-": "⁻", ...Object.fromEntries([..."⁰¹²³⁴⁵⁶⁷⁸⁹"].map((glyph, digit) => [digit, glyph])) };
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
