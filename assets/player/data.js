// Unpacks the board that wlcp/figures/payload.py sends.

const TYPES = { f8: Float64Array, f4: Float32Array, u1: Uint8Array };

/** Values that change with the step: one row of `width` numbers serves `stride` steps. */
export class Series {
  constructor(values, { width, stride, lead }) {
    Object.assign(this, { values, width, stride, lead, rows: values.length / width });
  }

  at(step) {
    const row = Math.min(Math.floor((step + this.lead) / this.stride), this.rows - 1);
    if (this.rows === 1) return this.values;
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
  const buffer = decode(arrays);
  const revive = (node) => {
    if (node === null || typeof node !== "object") return node;
    if (node.row) return new Series(node.row.map((value) => value ?? NaN), { width: node.row.length, stride: 1, lead: 0 });
    if (node.pool) {
      const values = new TYPES[node.pool[0]](buffer, node.pool[1], node.pool[2]);
      return node.stride ? new Series(values, node) : values;
    }
    for (const key of Object.keys(node)) if (typeof node[key] === "object") node[key] = revive(node[key]);
    return node;
  };
  return revive(board);
}

function decode(bdata) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(bdata).buffer;
  const text = atob(bdata);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer;
}
