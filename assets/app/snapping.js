// @ts-check
// Short decimals, so that what a gesture leaves in the grid can be read and typed.

/** @param {number} value */
export const powerBelow = (value) => Number(`1e${Math.floor(Math.log10(value) + 1e-9)}`);

/** @param {number} value @param {number} step */
export const snapped = (value, step) => Number((Math.round(value / step) * step).toPrecision(12)) + 0;

/** @param {number} value @param {number} digits */
export const shortened = (value, digits) => Number(value.toPrecision(digits));

/** @param {number} value @param {number} low @param {number} high */
export const clamped = (value, low, high) => Math.max(low, Math.min(high, value));
