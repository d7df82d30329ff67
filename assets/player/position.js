// @ts-check
// Where a board stands at a step, in words.

import { textAt } from "./format.js";

/** Its counter and its phase, such as “k = 3 of 97, target moves”. @param {{position: unknown, phase: unknown}} board @param {number} step */
export function whereAt({ position, phase }, step) {
  return [textAt(position, step), textAt(phase, step)].filter(Boolean).join(", ");
}
