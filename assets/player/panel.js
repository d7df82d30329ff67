// One panel on screen: a static Plotly figure under an SVG overlay, with a switch between its scenes.

import { contains } from "./clip.js";
import { valuesAt } from "./data.js";
import { button, element } from "./dom.js";
import { setMarkup, setPieces } from "./patch.js";
import { onDoubleClick, onDrag, onTap } from "./gestures.js";
import { groundMarks } from "./ground.js";
import { onAxes, stillFits } from "./holding.js";
import { drawMark, pointsOf } from "./marks.js";
import { prepareOverlay } from "./overlay.js";
import { axesView, plotlyFigure } from "./plotbox.js";
import { orbitView } from "./projection.js";
import { html } from "./typeset.js";
import { rangesAfter } from "./zooming.js";

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false, showSendToCloud: false, showAxisDragHandles: false };
const PICK_DISTANCE = 14;
const TURNS = { ArrowLeft: [-12, 0], ArrowRight: [12, 0], ArrowUp: [0, -12], ArrowDown: [0, 12] };

export const viewOf = (scene, flat, camera, look) => (scene.orbit ? orbitView(flat.box, scene.orbit, camera ?? scene.orbit, look.scale) : flat);

export class Panel {
  /** `player` gives the step and the look, and takes `goTo` and `emit`. */
  constructor(name, player) {
    Object.assign(this, { player, variant: 0, camera: null });
    this.title = element("h3");
    this.switcher = element("div", { class: "wlcp-switch", role: "group" });
    this.unzoom = button("Fit", () => this.render({ keepZoom: false }), { hidden: true, class: "wlcp-fit" });
    this.enlarger = button("", null, { class: "wlcp-enlarge", title: "Enlarge" });
    this.enlarger.innerHTML = '<svg viewBox="0 0 16 16" aria-hidden="true"><path d="M9 2h5v5M14 2L9.5 6.5M7 14H2V9M2 14l4.5-4.5"/></svg>';
    this.plot = element("div", { class: "wlcp-plot" });
    this.overlay = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    this.overlay.classList.add("wlcp-overlay");
    this.ground = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    this.ground.classList.add("wlcp-ground");
    this.turner = element("div", { class: "wlcp-turner", tabindex: 0, "aria-label": "Rotate by drag or arrow keys" });
    this.frame = element("div", { class: "wlcp-frame", role: "figure", tabindex: 0 }, this.plot, this.ground, this.overlay, this.turner);
    const head = element("header", {}, this.title, element("div", {}, this.unzoom, this.switcher, this.enlarger));
    this.node = element("section", { class: "wlcp-panel", "data-panel": name }, head, this.frame);

    onTap(this.frame, (point, { target }) => target.closest("[data-handle]") || this.pick(point));
    onDoubleClick(this.plot, () => this.zoom && this.render({ keepZoom: false }));
    onDrag(this.turner, this.frame, { move: (_, shift) => this.turn(shift) });
    this.turner.onkeydown = (event) => {
      if (!TURNS[event.key]) return;
      event.preventDefault();
      this.turn(TURNS[event.key]);
    };
    this.frame.onkeydown = (event) => {
      const zoom = event.target === this.frame && this.scene.figure.layout.xaxis.visible && rangesAfter(event, this.view.ranges);
      if (!zoom) return;
      event.preventDefault();
      this.zoom = zoom;
      this.render();
    };
    this.resizing = new ResizeObserver(() => !player.isHeld && this.size && this.size.join() !== this.measure().join() && this.render());
    this.resizing.observe(this.frame);
  }

  get scene() {
    return this.scenes[this.variant];
  }

  /** The title as plain text. */
  get name() {
    return this.scene.title.replaceAll("_", "");
  }

  /** What a still needs in order to match the screen. */
  get state() {
    return { scene: this.scene, camera: this.camera, ranges: this.zoom };
  }

  /** How a link names the scene on the switch, unless that is the first. */
  get choice() {
    return this.variant ? this.scene.label.toLowerCase() : null;
  }

  /** `wanted` are the scenes that a link names. */
  setScenes(scenes, keepsAxes, wanted = []) {
    const before = this.scenes && this.scene;
    const [old, next] = [this.scenes ?? [], scenes].map((each) => each.find(({ orbit }) => orbit)?.orbit);
    // A solid in the same box keeps its view. Another opens on its own.
    this.camera = old && next && old.sides.join() === next.sides.join() ? (this.camera ?? old) : null;
    this.scenes = [...scenes];
    const named = scenes.findIndex((scene) => wanted.includes(scene.label.toLowerCase()));
    this.variant = named < 0 ? Math.max(scenes.findIndex((scene) => scene.label === before?.label), 0) : named;
    if (keepsAxes && before && stillFits(this.scene, before.figure.layout)) {
      this.scenes[this.variant] = onAxes(this.scene, before.figure.layout);
    }
    const choices = scenes.map((scene, variant) => button(scene.label, () => this.choose(variant)));
    this.switcher.replaceChildren(...(scenes.length > 1 ? choices : []));
    this.showHeading();
  }

  choose(variant) {
    this.variant = variant;
    this.showHeading();
    this.render({ keepZoom: false });
  }

  showHeading() {
    setMarkup(this.title, html(this.scene.title));
    this.frame.setAttribute("aria-label", this.name);
    this.enlarger.setAttribute("aria-label", `Enlarge ${this.name}`);
    this.switcher.setAttribute("aria-label", `View of ${this.name}`);
    [...this.switcher.children].forEach((choice, variant) => choice.setAttribute("aria-pressed", variant === this.variant));
    this.turner.hidden = !this.scene.orbit;
  }

  measure() {
    return [this.frame.clientWidth, this.frame.clientHeight];
  }

  async render({ keepZoom = true, size = this.measure() } = {}) {
    if (!keepZoom) this.zoom = null;
    const [width, height] = (this.size = size);
    if (!width || !height) return void (this.drawing = null);
    // With a size in pixels, a change inside is not laid out from the top of the page.
    for (const layer of [this.ground, this.overlay]) layer.style.cssText = `width: ${width}px; height: ${height}px`;
    this.layOut();
    if (!window.Plotly) {
      await this.player.loadPlotly();
      if (size !== this.size || !this.node.isConnected) return;
    }
    const { data, layout } = plotlyFigure(this.scene, size, this.player.look, this.flat);
    if (matchMedia("(pointer: coarse)").matches) layout.dragmode = false; // a finger scrolls the page
    const bareAxes = data.length === 0 && JSON.stringify(layout);
    if (bareAxes && bareAxes === this.bareAxes) return;
    this.bareAxes = bareAxes;
    await (this.plotting = Plotly.react(this.plot, data, layout, CONFIG));
    if (!this.node.isConnected || this.isListening) return;
    this.isListening = true;
    this.plot.on("plotly_relayout", () => this.zoomed());
  }

  zoomed() {
    const { xaxis, yaxis } = this.plot.layout;
    this.zoom = { xaxis: [...xaxis.range], yaxis: [...yaxis.range] };
    this.bareAxes = null;
    this.render();
  }

  layOut() {
    const isHome = (axis) => this.zoom[axis].every((end, i) => end === this.scene.figure.layout[axis].range[i]);
    if (this.zoom && isHome("xaxis") && isHome("yaxis")) this.zoom = null;
    this.flat = axesView(this.scene, this.size, this.player.look, this.zoom);
    this.view = viewOf(this.scene, this.flat, this.camera, this.player.look);
    this.unzoom.hidden = !this.zoom;
    this.frame.classList.toggle("pickable", Boolean(this.scene.picks));
    this.paint();
  }

  /** Another scene on the axes as they stand. */
  follow(scene) {
    const { label, title, space, orbit, figure } = this.scene;
    this.scenes[this.variant] = { ...onAxes(scene, figure.layout), label, title: scene.title || title, space, orbit };
    setMarkup(this.title, html(this.scene.title));
    if (this.drawing) this.paint();
  }

  paint() {
    const { look } = this.player;
    setPieces(this.ground, groundMarks(this.scene.figure.data).map((mark) => drawMark(mark, this.view, 0, look)));
    this.drawing = prepareOverlay(this.scene, this.view, look);
    this.draw();
  }

  draw(moment = this.player.step) {
    if (!this.drawing) return;
    setPieces(this.overlay, this.drawing.draw(moment));
    this.player.onDraw?.(this);
  }

  turn([across, down]) {
    const { yaw, pitch } = this.camera ?? this.scene.orbit;
    this.camera = { yaw: yaw + across / 150, pitch: Math.max(-1.5, Math.min(1.5, pitch + down / 150)) };
    this.layOut();
  }

  pick(point) {
    const { picks } = this.scene;
    if (!picks || ![this.view.box, this.view.lensBox ?? this.view.box].some((box) => contains(box, point))) return;
    if (picks.sets === "aim") {
      const ratios = this.view.locate(...point).map((w, i) => w / [picks.x, picks.y][i][0]);
      return this.player.host.send?.({ kind: "aim", ratios });
    }
    const { step } = this.player;
    const distances = pointsOf(picks, this.drawing.viewAt(point, step), step).map(([x, y]) =>
      picks.reach === "column" ? Math.abs(x - point[0]) : Math.hypot(x - point[0], y - point[1]),
    );
    const nearest = distances.reduce((best, distance, i) => (distance < (distances[best] ?? Infinity) ? i : best), -1);
    if (nearest < 0 || (picks.reach === "point" && distances[nearest] > PICK_DISTANCE * this.player.look.scale)) return;
    if (picks.steps) return this.player.goTo(valuesAt(picks.steps, step)[nearest]);
    const [x, y] = [picks.x[nearest], picks.y[nearest]];
    const cells = [x, y].map((value, row) => [row, 3, Number(value?.toPrecision(6))]);
    const starts = { x0: { kind: "move", cells }, place: { kind: "place", values: cells.map((cell) => cell[2]) } };
    const change = starts[picks.sets] ?? { kind: "set", name: picks.sets, value: x };
    this.player.host.send?.(change, { kind: "step" });
  }

  destroy() {
    this.resizing.disconnect();
    this.plotting?.then(() => Plotly.purge(this.plot)); // Plotly throws if it is purged mid-draw
    this.node.remove();
  }
}
