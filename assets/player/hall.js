// Present: the player on the whole screen, with large type, showing every panel or one.

import { button, element } from "./dom.js";

const ENLARGED = 1.25;

export class Hall {
  constructor(player) {
    Object.assign(this, { player, isOn: false, chosen: 0 });
    this.toggler = button("Present", () => this.toggle(), { title: "Full screen (F)" });
    this.chooser = element("select", { "aria-label": "Panels to show", title: "Keys 0 to 4", hidden: true });
    this.chooser.onchange = () => {
      this.single(this.chooser.selectedIndex);
      player.root.focus();
    };
    player.root.onfullscreenchange = () => document.fullscreenElement || this.turn(false);
  }

  get scale() {
    if (!this.isOn) return this.chosen && innerWidth > 900 ? ENLARGED : 1;
    const fit = Math.min(innerWidth / 850, innerHeight / 620);
    return Math.max(1, this.chosen || this.player.panels.size === 1 ? 1.25 * fit : fit);
  }

  toggle() {
    this.turn(!this.isOn);
  }

  turn(on) {
    if (on === this.isOn) return;
    const { root } = this.player;
    this.isOn = on;
    root.classList.toggle("presenting", on);
    this.toggler.textContent = on ? "Exit" : "Present";
    // Where full screen is refused, as on an iPhone, the player still fills the window.
    if (on) root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    root.focus({ preventScroll: true });
    this.single(0);
  }

  /** Shows panel `number` alone, counting from 1, or all of them for 0. */
  single(number) {
    if (number > this.player.panels.size) return;
    this.chosen = number;
    this.arrange();
    this.player.restyle();
  }

  arrange() {
    const panels = [...this.player.panels.values()];
    if (this.chosen > panels.length) this.chosen = 0;
    const names = ["All panels", ...panels.map((panel) => panel.name)];
    this.chooser.replaceChildren(...names.map((name) => new Option(name)));
    this.chooser.selectedIndex = this.chosen;
    this.chooser.hidden = !this.isOn || panels.length < 2;
    this.player.root.classList.toggle("single", this.chosen > 0);
    panels.forEach((panel, i) => {
      panel.node.hidden = this.chosen > 0 && i + 1 !== this.chosen;
      panel.enlarger.hidden = panels.length < 2;
      panel.enlarger.setAttribute("aria-pressed", this.chosen > 0);
      panel.enlarger.onclick = () => this.single(this.chosen ? 0 : i + 1);
    });
  }
}
