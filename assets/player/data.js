// Unpacks the board that wlcp/figures/payload.py sends.

const TYPES = { f8: Float64Array, f4: Float32Array, u1: Uint8Array };

/** Values that change with the step: one row of `width` numbers serves `stride` steps. */
export class Series {
  constructor(values, { width, stride, lead }) {
    Object.assign(this, { values, width, stride, lead, rows: values.length / width });
  }

  at(step) {
    const row = Math.min(Math.floor((step + this.lead) / this.stride), this.rows - 1);
    return this.values.subarray(row * this.width, (row + 1) * this.width);
  }
}

/** The numbers that a constant, an array or a series holds at this step. */
export function valuesAt(value, step) {
  if (value instanceof Series) return value.at(step);
  if (value === null) return [NaN];
  return typeof value === "number" ? [value] : value;
}

export const valueAt = (value, step) => valuesAt(value, step)[0];

export function unpack({ text }) {
  const { arrays, board } = JSON.parse(text);
  const pool = arrays.map(decode);
  const revive = (node) => {
    if (Array.isArray(node)) return node.map(revive);
    if (node === null || typeof node !== "object") return node;
    if ("pool" in node) return node.stride ? new Series(pool[node.pool], node) : pool[node.pool];
    return Object.fromEntries(Object.entries(node).map(([key, child]) => [key, revive(child)]));
  };
  return revive(board);
}

function decode([dtype, bdata]) {
  const text = atob(bdata);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new TYPES[dtype](bytes.buffer);
}
