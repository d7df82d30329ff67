// @ts-check
// Present: the figures on the whole screen in large type, with controls that fade while the pointer rests.

import { button, element } from "./dom.js";
import { textAt } from "./format.js";
import { setMarkup, setPieces } from "./patch.js";
import { menu } from "./share.js";
import { sheetMarkup } from "./sheets.js";
import { html } from "./typeset.js";

/** @import { Player } from "./types.js" */
/** @import { MapNode } from "./choices.js" */

const ENLARGED = 1.25;
const LINES = 48; // of the smallest text, that would fill the screen's height
const SMALLEST = 13; // pixels, at scale 1
const REST = 2500; // milliseconds

export class Present {
  isOn = false;
  /** The panel that is shown alone, counting from 1, or 0 for all. */
  chosen = 0;
  resting = 0;
  /** Whether we have asked to leave the full screen, and the browser has yet to say that it has. */
  isLeaving = false;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    const { root } = player;
    this.toggler = button("Present", () => this.turn(!this.isOn), { title: "Full screen (F)" });
    this.chooser = element("select", { "aria-label": "Panels to show", title: "Keys 0 to 4" });
    this.chooser.onchange = () => {
      this.single(this.chooser.selectedIndex);
      root.focus();
    };
    this.statements = element("select", { "aria-label": "Statement" });
    this.statements.onchange = () => {
      player.emit(JSON.parse(this.statements.value));
      root.focus();
    };
    this.buttons = element("div");
    this.switches = element("div", { class: "wlcp-switch-list" });
    this.choices = menu("Choose", () => [this.switches]);
    this.lines = button("Next line", () => this.walk(1), { title: "↓ and ↑" });
    const exit = button("Exit", () => this.turn(false));
    const parts = [this.buttons, this.choices, this.lines, this.statements, this.chooser, exit];
    this.node = element("div", { class: "wlcp-lectern" }, ...parts);
    this.where = element("b");
    this.problem = element("span");
    this.legend = element("p", { class: "wlcp-legend", "aria-hidden": "true" }, this.where, this.problem);
    root.onfullscreenchange = () => this.screenChanged();
    for (const type of ["pointermove", "pointerdown"]) root.addEventListener(type, () => this.wake());
  }

  get scale() {
    if (!this.isOn) return this.chosen && innerWidth > 900 ? ENLARGED : 1;
    return Math.max(1, Math.ceil((100 * Math.min(innerHeight, innerWidth)) / LINES / SMALLEST) / 100);
  }

  /** A panel that is alone has room for larger labels. */
  get figureScale() {
    return this.isOn && (this.chosen || this.player.panels.size === 1) ? ENLARGED * this.scale : this.scale;
  }

  get claims() {
    return this.player.board.side.filter(({ kind }) => kind === "claim");
  }

  get map() {
    return /** @type {MapNode[] | undefined} */ (this.player.board.top.find(({ kind }) => kind === "map")?.nodes);
  }

  /** Whether a clicker goes through the lines of a proof, and only then to the next iteration. */
  get walksLines() {
    return this.isOn && Boolean(this.player.board.page);
  }

  /** @param {boolean} on */
  turn(on) {
    if (on === this.isOn) return;
    const { root, reader } = this.player;
    this.isOn = on;
    root.classList.toggle("presenting", on);
    this.fitScreen();
    if (!on) reader.chosen = -1;
    root.focus({ preventScroll: true });
    this.wake();
    this.single(this.player.talk.panel);
  }

  /** Where full screen is refused, as on an iPhone, the player still fills the window. */
  fitScreen() {
    if (this.isLeaving || this.isOn === Boolean(document.fullscreenElement)) return;
    this.isLeaving = !this.isOn;
    if (this.isOn) this.player.root.requestFullscreen?.().catch(() => {});
    else document.exitFullscreen();
  }

  /** The browser answers late, and Present may have been turned again by then. */
  screenChanged() {
    const hasUserLeft = !document.fullscreenElement && !this.isLeaving;
    this.isLeaving = false;
    if (hasUserLeft) this.turn(false);
    else this.fitScreen();
  }

  wake() {
    if (!this.isOn) return;
    const { classList } = this.player.root;
    classList.remove("resting");
    clearTimeout(this.resting);
    this.resting = setTimeout(() => classList.add("resting"), REST);
  }

  /** The counter and the problem, which take the place of the controls when those fade. */
  draw() {
    if (!this.isOn) return;
    const { board, step, host } = this.player;
    setMarkup(this.where, board.steps ? html(textAt(board.position, step)) : "");
    setMarkup(this.problem, host.hidesProblem ? "" : html(board.caption));
  }

  /** To the next or the previous line of the proof. @param {number} way */
  walk(way) {
    const { player } = this;
    const [count, wanted] = [this.claims.length, player.reader.chosen + way];
    const step = this.walksLines && (wanted < 0 || wanted >= count) ? player.step + way : player.step;
    if (!count || step < 0 || step > player.board.steps) return;
    player.reader.chosen = (Math.max(wanted, -1) + count) % count;
    player.goTo(step);
  }

  /** @param {number} number */
  single(number) {
    if (number > this.player.panels.size) return;
    this.chosen = number;
    this.arrange();
    this.player.drawText();
    this.player.restyle();
  }

  arrange() {
    const { root, reader, board } = this.player;
    const panels = [...this.player.panels.values()];
    if (this.chosen > panels.length) this.chosen = 0;
    if (this.walksLines && reader.chosen < 0) reader.chosen = 0;
    this.chooser.replaceChildren(...["All panels", ...panels.map(({ name }) => name)].map((name) => new Option(name)));
    this.chooser.selectedIndex = this.chosen;
    this.chooser.hidden = panels.length < 2;
    root.classList.toggle("single", this.chosen > 0);
    panels.forEach((panel, i) => {
      panel.node.hidden = this.chosen > 0 && i + 1 !== this.chosen;
      panel.enlarger.hidden = panels.length < 2;
      panel.enlarger.ariaPressed = String(this.chosen > 0);
      panel.enlarger.onclick = () => this.single(this.chosen ? 0 : i + 1);
    });

    const blocks = this.isOn ? [...board.top, ...board.side] : [];
    const [buttons, switches] = ["buttons", "switches"].map((wanted) => blocks.filter(({ kind }) => kind === wanted));
    setPieces(this.buttons, sheetMarkup(buttons, 0));
    setPieces(this.switches, sheetMarkup(switches, 0));
    this.choices.hidden = !switches.length;
    this.lines.hidden = !this.claims.length || this.walksLines;
    const options = this.map?.map(
      ({ words, change, isCurrent }) => new Option(words, JSON.stringify(change), false, isCurrent),
    );
    this.statements.replaceChildren(...(options ?? []));
    this.statements.hidden = !options || !this.player.isLive;
  }
}
