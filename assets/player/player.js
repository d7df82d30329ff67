// The player: draws a board at a step. The live app, the handout and the notebook all use this one class.

import { Reader } from "./claims.js";
import { unpack } from "./data.js";
import { button, element } from "./dom.js";
import { setMarkup, setPieces } from "./patch.js";
import { Drawer } from "./drawer.js";
import { html, textAt } from "./format.js";
import { Glide } from "./glide.js";
import { Hall } from "./hall.js";
import { handleKey } from "./keys.js";
import { lightIndices } from "./lighting.js";
import { makeLook } from "./look.js";
import { exportMenu, shareMenu } from "./menus.js";
import { Panel } from "./panel.js";
import { sheetMarkup } from "./sheets.js";
import { Transport } from "./transport.js";
import { fontReady } from "./typeset.js";

export class Player {
  /** `isLive` says that a server stands behind the player, to take drags and make links. */
  constructor(parent, { isLive = false, onDraw } = {}) {
    Object.assign(this, { isLive, onDraw, host: {}, step: 0, place: 0, panels: new Map() });
    this.root = element("div", { class: "wlcp", "data-testid": "wlcp-player", tabindex: -1, inert: true });
    this.transport = new Transport(this);
    this.drawer = new Drawer(this);
    this.hall = new Hall(this);
    this.glide = new Glide(this.root, (moment) => this.panels.forEach((panel) => panel.draw(moment)));
    this.voice = element("p", { class: "wlcp-voice", "aria-live": "polite", "aria-atomic": "true" });
    this.name = element("span", { class: "wlcp-name" });
    this.headline = element("span");
    this.notice = element("span");
    this.problem = element("p", { class: "wlcp-notice" });
    this.actions = element("span", { class: "wlcp-actions" });
    this.grid = element("div", { class: "wlcp-grid" });
    this.side = element("section", { class: "wlcp-side", tabindex: 0, "aria-label": "Text beside the figures" });
    this.top = element("div", { class: "wlcp-top" });
    this.reader = new Reader(this.root, this.side, () => ({ side: this.board.side, step: this.step }));
    this.root.classList.toggle("live", isLive);
    const menus = [...(isLive ? [shareMenu(this)] : []), exportMenu(this)];
    this.tools = element("div", { class: "wlcp-tools" }, this.hall.chooser, this.hall.toggler, ...menus);
    this.bar = element("div", { class: "wlcp-bar" }, this.transport.node);
    this.root.append(
      element(
        "div",
        { class: "wlcp-head" },
        element("h2", {}, this.name, this.headline),
        this.tools,
        element("p", { class: "wlcp-notice" }, this.notice, this.actions),
        this.problem,
      ),
      this.top,
      this.bar,
      element("div", { class: "wlcp-stage" }, this.grid, this.side, this.drawer.node),
      this.voice,
    );
    parent.append(this.root);
    this.listen();
  }

  listen() {
    this.listening = new AbortController();
    const { signal } = this.listening;
    document.addEventListener("keydown", (event) => handleKey(this, event), { signal, capture: true });
    document.addEventListener("pointerdown", ({ target }) => this.closeMenus(target), { signal });
    window.addEventListener("resize", () => this.hall.isOn && this.restyle(), { signal });
    this.root.addEventListener("click", ({ target }) => {
      const { change, go } = target.closest("[data-change]:not([aria-disabled=true]), button[data-go]")?.dataset ?? {};
      if (change) this.emit(JSON.parse(change));
      if (go) this.goTo(Number(go));
    });
    lightIndices(this.root, signal);
    this.transport.speed.onchange = () => this.root.focus({ preventScroll: true });
  }

  /**
   * Shows another board. `host` holds `dark`, and optionally `step` and, when live, `send`, `query`,
   * `actions` and `showsProblem`.
   * Without a step, the player stays where it was.
   */
  async load(payload, host) {
    this.glide.stop();
    this.root.inert = false;
    this.isHeld = false;
    this.root.classList.remove("held");
    const board = (this.board = unpack(payload));
    this.place = host.step ?? this.place;
    this.step = Math.min(this.place, board.steps);
    this.setHost(host);
    this.transport.pause();
    this.drawHead();
    this.problem.hidden = Boolean(host.showsProblem);
    this.bar.hidden = board.steps === 0;
    (this.bar.hidden ? this.tools : this.bar).append(this.drawer.tabs);
    this.side.hidden = board.side.length === 0;
    this.root.classList.toggle("terse", board.side.length === 1);
    this.root.classList.toggle("tabular", board.side.some(({ kind, digits }) => kind === "numbers" && digits < 5));
    this.root.classList.toggle("wordy", board.is_wordy);
    this.root.classList.toggle("proving", board.side.some(({ kind }) => kind === "claim"));
    if (host.step !== undefined) this.reader.chosen = -1;
    this.grid.style.setProperty("--columns", board.columns.map((share) => `minmax(0, ${share}fr)`).join(" "));
    this.grid.dataset.columns = board.columns.length;
    this.grid.classList.toggle("led", board.has_lead);
    this.grid.dataset.count = Object.keys(board.panels).length;
    this.setPanels(board.panels);
    this.hall.arrange();
    this.drawer.setSheets(board.sheets);
    this.drawText();
    await fontReady;
    if (board !== this.board) return;
    await this.restyle({ keepZoom: false });
    if (board !== this.board) return;
    Object.assign(this.root.dataset, { step: this.step, steps: board.steps, board: payload.id });
  }

  /** Holds the axes and the layout still, and draws a gesture's board on them if there is one. */
  follow(payload, refusal) {
    if (!this.board) return;
    if (!this.isHeld) {
      this.root.style.setProperty("--head", `${this.tools.parentElement.offsetHeight}px`);
      this.root.classList.add("held");
      this.transport.pause();
      this.glide.stop();
      this.isHeld = true;
    }
    if (refusal) return setMarkup(this.notice, html(refusal));
    if (!payload || payload.id === this.root.dataset.board) return;
    const board = (this.board = { ...this.board, ...unpack(payload) });
    this.step = Math.min(this.place, board.steps);
    this.panels.forEach((panel, name) => board.panels[name] && panel.follow(board.panels[name][0]));
    this.drawHead();
    this.drawText();
    if (this.drawer.name) this.drawer.sheets[this.drawer.name] = board.sheets[this.drawer.name] ?? [];
    this.drawer.draw();
    Object.assign(this.root.dataset, { step: this.step, steps: board.steps, board: payload.id });
  }

  /** What the server needs in order to make boards for `follow`. */
  heldView() {
    const drawn = [...this.panels].filter(([, panel]) => panel.drawing);
    const held = ({ scene: { label, space, unit, figure }, zoom }) => {
      const { xaxis, yaxis } = figure.layout;
      return { label, space, unit, ...(zoom ?? { xaxis: xaxis.range, yaxis: yaxis.range }) };
    };
    return { step: Math.min(this.place, 1e9), sheet: this.drawer.name, panels: Object.fromEntries(drawn.map(([name, panel]) => [name, held(panel)])) };
  }

  drawHead() {
    const { name, headline, notice, caption, top } = this.board;
    if (top.length || !this.isHeld) setPieces(this.top, sheetMarkup(top, 0));
    if (this.name.textContent !== name) this.name.textContent = name;
    setMarkup(this.headline, html(headline));
    setMarkup(this.notice, html(notice));
    if (!this.isHeld || !this.problem.hidden) this.problem.textContent = `y = Mx + q, with ${caption}`;
  }

  setHost(host) {
    this.host = host;
    // A button that was replaced between a press and its release would miss the click.
    const actions = JSON.stringify(host.actions ?? []);
    if (actions === this.shownActions) return;
    this.shownActions = actions;
    this.actions.replaceChildren(...(host.actions ?? []).map(({ label, change }) => button(label, () => this.emit(change))));
  }

  setPanels(scenesByName) {
    const names = Object.keys(scenesByName);
    if (names.join() !== [...this.panels.keys()].join()) {
      this.panels.forEach((panel) => panel.destroy());
      this.panels = new Map(names.map((name) => [name, new Panel(name, this)]));
      this.grid.append(...[...this.panels.values()].map((panel) => panel.node));
    }
    this.panels.forEach((panel, name) => panel.setScenes(scenesByName[name]));
  }

  restyle(options) {
    const look = (this.look = makeLook(this.board.theme, { dark: this.host.dark, scale: this.hall.scale }));
    look.hints = this.isLive && !this.hall.isOn;
    for (const [role, colour] of Object.entries(look.roles)) this.root.style.setProperty(`--${role}`, look.colour(colour));
    this.root.style.setProperty("--scale", this.hall.isOn ? look.scale : 1);
    this.root.style.colorScheme = look.dark ? "dark" : "light";
    // Every size is read before anything is drawn, so that the page is laid out once and not once a panel.
    const sized = [...this.panels.values()].map((panel) => [panel, panel.measure()]);
    return Promise.all(sized.map(([panel, size]) => panel.render({ ...options, size })));
  }

  goTo(step) {
    this.transport.pause();
    this.show(step);
  }

  show(step) {
    if (this.isHeld) return void (this.place = Math.max(step, 0)); // a live board has only the one step
    const from = this.step;
    this.step = Math.max(0, Math.min(step, this.board.steps));
    this.place = this.step > 0 && this.step === this.board.steps ? Infinity : this.step;
    this.glide.go(from, this.step, this.transport.clock ? 1000 / this.transport.speed.value : Infinity);
    this.drawText();
    if (!this.transport.clock) this.speak(); // playing would flood a screen reader
    this.drawer.draw();
    this.root.dataset.step = this.step;
  }

  speak() {
    const texts = [this.board.position, ...this.board.side.filter(({ lead }) => lead).map(({ text }) => text)];
    setMarkup(this.voice, html(texts.map((text) => textAt(text, this.step)).join(". ")));
  }

  drawText() {
    this.transport.draw();
    setPieces(this.side, sheetMarkup(this.board.side, this.step, this.board.symbols));
    this.reader.draw();
  }

  emit(event) {
    if (event.kind === "files") this.hall.turn(false); // the dialog opens behind a full screen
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
    if (this.drawer.name) this.drawer.open(null);
    else if (this.hall.isOn) this.hall.turn(false);
    else if (this.hall.chosen) this.hall.single(0);
  }

  destroy() {
    this.transport.pause();
    this.glide.stop();
    this.listening.abort();
    this.panels.forEach((panel) => panel.destroy());
    this.root.remove();
  }
}
