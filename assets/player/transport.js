// The buttons, scrubber and clock that move through the steps.

import { button, element } from "./dom.js";
import { setMarkup } from "./patch.js";
import { html, textAt } from "./format.js";

const SPEEDS = [1, 2, 4, 10, 30, 120]; // steps a second
const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z",
  back: "M10.5 2.5L5 8l5.5 5.5L12 12L8 8l4-4z",
  play: "M4 2.5v11L13.5 8z",
  pause: "M4 3h3v10H4zM9 3h3v10H9z",
  forward: "M5.5 2.5L11 8l-5.5 5.5L4 12l4-4l-4-4z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
};

const icon = (name) => `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${ICONS[name]}"/></svg>`;

function iconButton(name, label, keys, onclick) {
  const node = button("", onclick, { "aria-label": label, title: `${label} (${keys})`, class: `wlcp-${name}` });
  node.innerHTML = icon(name);
  return node;
}

export class Transport {
  constructor(player) {
    this.player = player;
    this.toggler = iconButton("play", "Play", "space", () => this.toggle());
    this.scrubber = element("input", { type: "range", min: 0, "aria-label": "Step" });
    this.scrubber.oninput = () => player.goTo(Number(this.scrubber.value));
    const speeds = SPEEDS.map((speed) => new Option(`${speed}/s`, speed));
    this.speed = element("select", { "aria-label": "Speed, in steps a second", title: "Speed" }, ...speeds);
    this.speed.value = matchMedia("(prefers-reduced-motion: reduce)").matches ? SPEEDS[0] : SPEEDS[2];
    this.position = element("output", { "aria-live": "off" });
    this.node = element(
      "div",
      { class: "wlcp-transport", role: "group", "aria-label": "Player" },
      iconButton("first", "First step", "Home", () => player.goTo(0)),
      iconButton("back", "Step back", "← or Page Up", () => player.goTo(player.step - 1)),
      this.toggler,
      iconButton("forward", "Step forward", "→ or Page Down", () => player.goTo(player.step + 1)),
      iconButton("last", "Last step", "End", () => player.goTo(Infinity)),
      this.speed,
      this.scrubber,
      this.position,
    );
  }

  draw() {
    const { board, step } = this.player;
    this.scrubber.max = board.steps;
    this.scrubber.value = step;
    setMarkup(this.position, html(textAt(board.position, step)));
    this.scrubber.setAttribute("aria-valuetext", this.position.textContent);
  }

  toggle() {
    if (this.clock) return this.pause();
    const { player } = this;
    if (player.step === player.board.steps) player.show(0);
    let [owed, then] = [1, performance.now()];
    const tick = (now) => {
      owed += (Math.max(0, Math.min(now - then, 250)) / 1000) * this.speed.value;
      then = now;
      if (owed >= 1) player.show(player.step + Math.floor(owed));
      owed %= 1;
      if (player.step === player.board.steps) this.pause();
      else this.clock = requestAnimationFrame(tick);
    };
    this.clock = requestAnimationFrame(tick);
    this.showToggler("pause", "Pause");
  }

  pause() {
    if (!this.clock) return;
    cancelAnimationFrame(this.clock);
    this.clock = null;
    this.showToggler("play", "Play");
    this.player.speak();
  }

  showToggler(name, label) {
    this.toggler.innerHTML = icon(name);
    this.toggler.setAttribute("aria-label", label);
  }
}
