// @ts-check
// The buttons, scrubber and clock that move through the steps.

import { button, element } from "./dom.js";
import { textAt } from "./format.js";
import { setMarkup } from "./patch.js";
import { whereAt } from "./position.js";
import { html } from "./typeset.js";

/** @import { Player } from "./types.js" */

const SPEEDS = [1, 2, 4, 10, 30, 120]; // steps a second
const ICONS = {
  back: "M10 3L5 8l5 5l1.1-1.1L7.2 8l3.9-3.9z",
  Play: "M4.5 3v10L13 8z",
  Pause: "M4 3h3v10H4zM9 3h3v10H9z",
  forward: "M6 3l5 5l-5 5l-1.1-1.1L8.8 8L4.9 4.1z",
};

/** @param {keyof typeof ICONS} name */
const icon = (name) => `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${ICONS[name]}"/></svg>`;

/** @param {keyof typeof ICONS} name @param {string} label @param {string} keys @param {() => void} onclick */
function iconButton(name, label, keys, onclick) {
  const attributes = { "aria-label": label, title: `${label} (${keys})`, class: `wlcp-${name.toLowerCase()}` };
  return Object.assign(button("", onclick, attributes), { innerHTML: icon(name) });
}

export class Stepper {
  clock = 0;

  /** @param {Player} player @param {(way: number) => void} advance */
  constructor(player, advance) {
    this.player = player;
    this.toggler = iconButton("Play", "Play", "space", () => this.toggle());
    this.scrubber = element("input", { type: "range", min: 0, "aria-label": "Step" });
    this.scrubber.oninput = () => player.goTo(Number(this.scrubber.value));
    const speeds = SPEEDS.map((speed) => new Option(`${speed}/s`, String(speed)));
    this.speed = element("select", { "aria-label": "Speed, in steps a second", title: "Speed" }, ...speeds);
    this.speed.value = matchMedia("(prefers-reduced-motion: reduce)").matches ? SPEEDS[0] : SPEEDS[2];
    this.speed.onchange = () => player.root.focus({ preventScroll: true });
    this.counter = element("output", { "aria-live": "off" });
    this.node = element(
      "div",
      { class: "wlcp-stepper", role: "group", "aria-label": "Player" },
      iconButton("back", "Step back", "← or Page Up", () => advance(-1)),
      this.toggler,
      iconButton("forward", "Step forward", "→ or Page Down", () => advance(1)),
      element("div", { class: "wlcp-scrub" }, this.counter, this.speed, this.scrubber),
    );
  }

  /** How long a step lasts, in milliseconds. */
  get beat() {
    return this.clock ? 1000 / this.speed.value : Number.POSITIVE_INFINITY;
  }

  draw() {
    const { board, step } = this.player;
    this.node.hidden = board.steps === 0;
    this.scrubber.max = board.steps;
    this.scrubber.value = step;
    this.scrubber.setAttribute("aria-valuetext", whereAt(board, step));
    setMarkup(this.counter, html(textAt(board.position, step)));
  }

  toggle() {
    if (this.clock) return this.pause();
    const { player } = this;
    if (player.step === player.board.steps) player.show(0);
    let [owed, then] = [1, performance.now()];
    const tick = (/** @type {number} */ now) => {
      owed += Math.max(0, Math.min(now - then, 250)) / this.beat;
      then = now;
      if (owed >= 1) player.show(player.step + Math.floor(owed));
      owed %= 1;
      if (player.step === player.board.steps) this.pause();
      else this.clock = requestAnimationFrame(tick);
    };
    this.clock = requestAnimationFrame(tick);
    this.offer("Pause");
  }

  pause() {
    if (!this.clock) return;
    cancelAnimationFrame(this.clock);
    this.clock = 0;
    this.offer("Play");
    this.player.speak();
  }

  /** @param {"Play" | "Pause"} action */
  offer(action) {
    this.toggler.innerHTML = icon(action);
    this.toggler.setAttribute("aria-label", action);
    this.node.classList.toggle("playing", action === "Pause");
  }
}
