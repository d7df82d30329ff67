// The player: draws a board at a step. The live app, the handout and the notebook all use this one class.

import { Reader } from "./claims.js";
import { unpack } from "./data.js";
import { button, element } from "./dom.js";
import { setMarkup, setPieces } from "./patch.js";
import { textAt } from "./format.js";
import { Glide } from "./glide.js";
import { handleKey } from "./keys.js";
import { lightIndices } from "./lighting.js";
import { makeLook } from "./look.js";
import { Numbers } from "./numbers.js";
import { Panel } from "./panel.js";
import { whereAt } from "./position.js";
import { Present } from "./present.js";
import { shareMenu } from "./share.js";
import { sheetMarkup } from "./sheets.js";
import { Stepper } from "./stepper.js";
import { Talk } from "./talk.js";
import { fontsReady, html } from "./typeset.js";

const ONE_LINE = 150; // characters: a longer notice starts beside the headline, so that both fit in two lines
const NARROW_PANEL = 230;

export class Player {
  /** `isLive` says that a server stands behind the player, to take drags and make links. */
  constructor(parent, { isLive = false, onDraw, onText, loadPlotly } = {}) {
    Object.assign(this, { isLive, onDraw, onText, loadPlotly, host: {}, step: 0, place: 0, panels: new Map() });
    this.root = element("div", { class: "wlcp", "data-testid": "wlcp-player", tabindex: -1, inert: true });
    this.stepper = new Stepper(this, (way) => this.talk.press(way, false));
    this.talk = new Talk(this);
    this.numbers = new Numbers(this);
    this.present = new Present(this);
    this.glide = new Glide(this.root, (moment) => this.panels.forEach((panel) => panel.draw(moment)));
    this.voice = element("p", { class: "wlcp-voice", "aria-live": "polite", "aria-atomic": "true" });
    this.name = element("span", { class: "wlcp-name" });
    this.headline = element("span");
    this.notice = element("span", { class: "wlcp-notice" });
    this.problem = element("p", { class: "wlcp-notice" });
    this.actions = element("span", { class: "wlcp-actions" });
    this.grid = element("div", { class: "wlcp-grid" });
    this.side = element("section", { class: "wlcp-side", tabindex: 0, "aria-label": "Text beside the figures" });
    this.top = element("div", { class: "wlcp-top" });
    this.sentence = element("div", { class: "wlcp-sentence" });
    this.reader = new Reader(this.root, this.side, () => ({ side: this.board.side, step: this.step }));
    this.root.classList.toggle("live", isLive);
    this.tools = element("div", { class: "wlcp-tools" }, this.present.toggler, shareMenu(this));
    this.head = element("div", { class: "wlcp-head" }, this.talk.node, element("h2", {}, this.name, this.headline), " ", this.notice, " ", this.actions, this.problem);
    this.foot = element("div", { class: "wlcp-foot" }, this.stepper.node, this.sentence, this.talk.question.node, this.numbers.opener, this.present.node, this.present.legend);
    const stage = element("div", { class: "wlcp-stage" }, this.grid, this.side, this.numbers.node);
    this.root.append(this.tools, element("div", { class: "wlcp-body" }, this.head, this.top, stage, this.foot), this.voice);
    parent.append(this.root);
    this.listen();
  }

  listen() {
    this.listening = new AbortController();
    const { signal } = this.listening;
    document.addEventListener("keydown", (event) => handleKey(this, event), { signal, capture: true });
    document.addEventListener("pointerdown", ({ target }) => this.closeMenus(target), { signal });
    window.addEventListener("resize", () => this.present.isOn && this.restyle(), { signal });
    this.root.addEventListener("click", ({ target }) => {
      const change = target.closest("[data-change]:not([aria-disabled=true])")?.dataset.change;
      if (change) this.host.send?.(JSON.parse(change));
    });
    lightIndices(this.root, signal);
  }

  /**
   * Shows another board. `host` holds `dark`, and optionally `step`, `scenes` and, when live, `send`, `query`,
   * `actions`, `banner`, `showsProblem` and `hidesProblem`.
   * Without a step, the player and its axes stay where they were, unless the headline is about another step.
   */
  async load(payload, host) {
    this.glide.stop();
    this.root.inert = false;
    const isNews = this.isHeld || host.step === 0;
    const before = this.board?.headline;
    this.isHeld = false;
    this.root.classList.remove("held");
    delete this.root.dataset.axes;
    const board = (this.board = unpack(payload));
    setMarkup(this.voice, "");
    this.place = host.step ?? this.place;
    const goesToFocus = !host.step && (isNews || before !== board.headline);
    this.step = (goesToFocus ? board.focus : null) ?? Math.min(this.place, board.steps);
    this.setHost(host);
    this.stepper.pause();
    this.problem.hidden = Boolean(host.showsProblem);
    this.side.hidden = board.side.every(({ lead }) => lead);
    this.root.classList.toggle("proving", board.side.some(({ kind }) => kind === "claim"));
    this.root.classList.toggle("choosing", board.side.some(({ kind }) => kind === "switches"));
    this.root.classList.toggle("walking", Boolean(board.page));
    if (host.step !== undefined) this.reader.chosen = -1;
    this.grid.style.setProperty("--columns", board.columns.map((share) => `minmax(0, ${share}fr)`).join(" "));
    this.grid.dataset.columns = board.columns.length;
    this.grid.classList.toggle("led", board.has_lead);
    this.grid.dataset.count = Object.keys(board.panels).length;
    this.setPanels(board.panels, host.step === undefined, host.scenes);
    this.talk.arrive();
    this.present.arrange();
    this.numbers.arrange();
    this.drawText();
    await fontsReady;
    if (board !== this.board) return;
    const axes = this.restyle({ keepZoom: false });
    Object.assign(this.root.dataset, { step: this.step, steps: board.steps, board: payload.id });
    await axes;
    if (board === this.board) this.root.dataset.axes = "";
  }

  /** Holds the axes and the layout still, and draws a gesture's board on them if there is one. */
  follow(payload, refusal) {
    if (!this.board) return;
    if (!this.isHeld) {
      this.root.style.setProperty("--head", `${this.head.offsetHeight}px`);
      this.root.classList.add("held");
      this.stepper.pause();
      this.glide.stop();
      this.isHeld = true;
    }
    if (refusal) return setMarkup(this.notice, html(refusal));
    if (!payload || payload.id === this.root.dataset.board) return;
    const board = (this.board = { ...this.board, ...unpack(payload) });
    this.step = board.focus ?? Math.min(this.place, board.steps);
    this.panels.forEach((panel, name) => board.panels[name] && panel.follow(board.panels[name][0]));
    this.drawHead();
    this.drawText();
    Object.assign(this.root.dataset, { step: this.step, steps: board.steps, board: payload.id });
  }

  /** What the server needs in order to make boards for `follow`. */
  heldView() {
    const drawn = [...this.panels].filter(([, panel]) => panel.drawing);
    const held = ({ scene: { label, space, unit } }) => ({ label, space, unit });
    return { step: Math.min(this.place, 1e9), sheet: this.numbers.name, panels: Object.fromEntries(drawn.map(([name, panel]) => [name, held(panel)])) };
  }

  drawHead() {
    const { name, headline, notice, caption, top } = this.board;
    if (top.length || !this.isHeld) setPieces(this.top, sheetMarkup(top, 0));
    if (this.name.textContent !== name) this.name.textContent = name;
    setMarkup(this.headline, html(headline));
    const banner = !this.isHeld && this.host.banner;
    this.notice.role = banner ? "status" : null;
    setMarkup(this.notice, html(banner || notice));
    const words = [banner || notice, ...(this.host.actions ?? []).map(({ label }) => label)];
    this.notice.classList.toggle("long", words.join(" ").length > ONE_LINE);
    if (!this.host.showsProblem) setMarkup(this.problem, html(caption.replace(/^M /, "y = Mx + q, with M ")));
  }

  setHost(host) {
    this.host = host;
    this.drawHead();
    this.talk.draw();
    // A button that was replaced between a press and its release would miss the click.
    const actions = JSON.stringify(host.actions ?? []);
    if (actions === this.shownActions) return;
    this.shownActions = actions;
    const action = ({ label, change }) => Object.assign(button("", () => this.emit(change)), { innerHTML: html(label) });
    this.actions.replaceChildren(...(host.actions ?? []).map(action));
  }

  setPanels(scenesByName, keepsAxes, wanted) {
    const names = Object.keys(scenesByName);
    if (names.join() !== [...this.panels.keys()].join()) {
      this.panels.forEach((panel) => panel.destroy());
      this.panels = new Map(names.map((name) => [name, new Panel(name, this)]));
      this.grid.append(...[...this.panels.values()].map((panel) => panel.node));
    }
    this.panels.forEach((panel, name) => panel.setScenes(scenesByName[name], keepsAxes, wanted));
  }

  restyle(options) {
    this.root.style.setProperty("--scale", this.present.isOn ? this.present.scale : 1);
    // Every size is read before anything is drawn, so that the page is laid out once and not once a panel.
    const sized = [...this.panels.values()].map((panel) => [panel, panel.measure()]);
    const isCramped = !this.present.isOn && sized.every(([, [width]]) => width < NARROW_PANEL);
    const look = (this.look = makeLook(this.board.theme, { dark: this.host.dark, scale: isCramped ? 0.82 : this.present.figureScale }));
    look.hints = this.isLive && !this.present.isOn && !isCramped;
    for (const [role, colour] of Object.entries(look.roles)) this.root.style.setProperty(`--${role}`, look.colour(colour));
    this.root.style.colorScheme = look.dark ? "dark" : "light";
    return Promise.all(sized.map(([panel, size]) => panel.render({ ...options, size })));
  }

  advance(way) {
    if (this.present.walksLines) this.present.walk(way);
    else this.goTo(this.step + way);
  }

  goTo(step) {
    this.stepper.pause();
    this.show(step);
  }

  show(step) {
    if (this.isHeld) return void (this.place = Math.max(step, 0)); // a live board has only the one step
    const from = this.step;
    this.step = Math.max(0, Math.min(step, this.board.steps));
    this.place = this.step > 0 && this.step === this.board.steps ? Infinity : this.step;
    this.glide.go(from, this.step, this.stepper.beat);
    this.drawText();
    if (!this.stepper.clock) this.speak(); // playing would flood a screen reader
    this.root.dataset.step = this.step;
  }

  speak() {
    const texts = [whereAt(this.board, this.step), ...this.board.side.filter(({ lead }) => lead).map(({ text }) => text)];
    setMarkup(this.voice, html(texts.map((text) => textAt(text, this.step)).join(". ")));
  }

  drawText() {
    this.stepper.draw();
    const { side, symbols, phase, steps } = this.board;
    const leads = side.filter(({ lead }) => lead);
    const rest = steps && textAt(phase, this.step);
    if (!leads.length && rest) leads.push({ kind: "sentence", text: rest.replace(/^[a-z]{2}/, (start) => start[0].toUpperCase() + start[1]), tones: [], lead: true });
    setPieces(this.sentence, sheetMarkup(leads, this.step));
    setPieces(this.side, sheetMarkup(side.filter(({ lead }) => !lead), this.step, symbols));
    this.reader.draw();
    this.present.draw();
    this.talk.draw();
    this.numbers.draw();
    this.onText?.();
  }

  emit(event) {
    if (event.kind === "files") this.present.turn(false); // the dialog opens behind a full screen
    this.closeMenus();
    this.host.send?.({ ...event, step: this.step });
  }

  /** Returns whether any was open. */
  closeMenus(except) {
    const open = [...this.root.querySelectorAll(".wlcp-menu[open]")].filter((menu) => !menu.contains(except ?? null));
    open.forEach((menu) => (menu.open = false));
    return open.length > 0;
  }

  dismiss() {
    if (this.closeMenus()) return;
    if (this.numbers.name) this.numbers.open(null);
    else if (this.present.isOn) this.present.turn(false);
    else if (this.present.chosen) this.present.single(0);
  }

  destroy() {
    this.stepper.pause();
    this.glide.stop();
    this.listening.abort();
    this.panels.forEach((panel) => panel.destroy());
    this.root.remove();
  }
}
