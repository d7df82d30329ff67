// @ts-check
// A range of steps as an animated GIF, and the part of the Share menu that asks for one.

import { button, download, element } from "./dom.js";
import { Gif } from "./gif.js";
import { Moment } from "./glide.js";
import { stillPng, stillsOf } from "./still.js";

const MAX_STEPS = 200;
const MAX_GLIDING = 40; // a longer film has one frame a step, and runs faster
const WIDTH = 960;

/**
 * @param {{theme: object}} board @param {object[]} states @param {number[]} steps @param {boolean} withCaption
 * @param {(done: number) => void} [onProgress]
 */
export async function film(board, states, steps, withCaption, onProgress) {
  const svgAt = await stillsOf(board, states, withCaption, true);
  /** @param {number | Moment} step @returns {Promise<ImageData>} */
  const picture = async (step) => {
    const svg = await svgAt(step);
    const canvas = await stillPng(svg, WIDTH / Number(svg.match(/width="(\d+)"/)?.[1]));
    return canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  };
  const last = steps.length - 1;
  const gif = new Gif(await Promise.all([0, Math.min(1, last), last].map((i) => picture(steps[i]))));
  const glides = steps.length <= MAX_GLIDING + 1;
  for (const [i, step] of steps.entries()) {
    for (const share of glides && i ? [0.4, 0.8] : [])
      gif.add(await picture(new Moment(steps[i - 1], step, share)), 50);
    gif.add(await picture(step), i === last ? 1500 : glides ? 400 : 80);
    onProgress?.(i + 1);
  }
  return gif.blob();
}

/**
 * @param {{board: {steps: number, theme: object}, step: number, panels: Map<string, import("./types.js").Panel>}} player
 * @param {HTMLInputElement} captioned
 */
export function filmRow(player, captioned) {
  const { board, step } = player;
  const start = step < board.steps ? step : 0;
  /** @param {string} label @param {number} value @returns {HTMLInputElement} */
  const field = (label, value) =>
    element("input", { type: "number", min: 0, max: board.steps, value, "aria-label": label });
  const [from, to] = [
    field("First step of the GIF", start),
    field("Last step of the GIF", Math.min(start + 20, board.steps)),
  ];
  const status = element("p", { role: "status", class: "quiet" }, `This is step ${step} of ${board.steps}.`);
  const save = async () => {
    const [first, last] = [from.valueAsNumber, to.valueAsNumber];
    if (!from.validity.valid || !to.validity.valid || !(first < last) || last - first > MAX_STEPS) {
      status.textContent = `Give a rising range within 0 to ${board.steps}, of at most ${MAX_STEPS} steps.`;
      return;
    }
    const steps = Array.from({ length: last - first + 1 }, (_, i) => first + i);
    const states = [...player.panels.values()].filter((panel) => !panel.node.hidden).map((panel) => panel.state);
    const blob = await film(board, states, steps, captioned.checked, (done) => {
      status.textContent = `Step ${done} of ${steps.length}`;
    });
    status.textContent = `Saved, ${Math.ceil(blob.size / 1000)} kB.`;
    download(blob, `wlcp-steps-${first}-${last}.gif`);
  };
  const saver = button("GIF", save, { "aria-label": "Save the steps as a GIF" });
  return [element("div", { class: "wlcp-row" }, element("span", {}, "Steps"), from, "to", to, saver), status];
}
