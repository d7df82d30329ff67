// @ts-check
// The control of one setting, for the sidebar and for the strip beside a figure.

import { directionPart } from "./direction.js";
import { Slider } from "./slider.js";

/** @import { Part, SliderLook } from "./types.js" */

/** @param {string} name @param {string} [meaning] Only the sidebar has room for it. @param {SliderLook} [fixed] @returns {Part} */
export function settingPart(name, meaning = "", fixed = {}) {
  if (name === "phi") return directionPart(Boolean(meaning));
  const slider = new Slider(name, meaning, fixed);
  return { nodes: [slider.node], draw: () => slider.draw() };
}
