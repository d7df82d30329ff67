// @ts-check
// A slider whose every position is shown live.

import { element } from "../player/dom.js";
import { number } from "../player/format.js";
import { setMarkup } from "../player/patch.js";
import { html } from "../player/typeset.js";
import { makeDraggable } from "./gesture.js";
import { clamped, powerBelow, shortened, snapped } from "./snapping.js";
import * as store from "./store.js";

/** @import { Change, SliderLook, SliderState } from "./types.js" */

/**
 * @typedef {object} Scale
 * @property {(value: number) => number} to
 * @property {(position: number) => number} from
 * @property {(value: number) => number} snap
 * @property {(value: number, way: number) => number} next One press of an arrow key, upward or downward in value.
 */

const DECIMAL = new Intl.NumberFormat("en", { maximumSignificantDigits: 15, useGrouping: false });

/** @type {Record<string, Scale>} */
const SCALES = {
  linear: {
    to: (value) => value,
    from: (position) => position,
    snap: (value) => snapped(value, 0.1),
    next: (value, way) => snapped(value + way / 4, 0.25),
  },
  whole: { to: (value) => value, from: (position) => position, snap: Math.round, next: (value, way) => value + way },
  // Gives room to the small values, where the theorem's θ lies.
  root: {
    to: Math.sqrt,
    from: (position) => position ** 2,
    snap: (value) => snapped(value, value < 0.1 ? 0.001 : 0.01),
    next: (value, way) => {
      const step = value + way * 1e-9 < 0.02 ? 0.001 : 0.01;
      return snapped(value + way * step, step);
    },
  },
  log: {
    to: Math.log10,
    from: (position) => 10 ** position,
    snap: (value) => {
      const [unit, lead] = [powerBelow(value), value / powerBelow(value)];
      return shortened(unit * (lead < 1.8 ? 1 : lead < 3.2 ? 2 : lead < 5.6 ? 5 : 10), 1);
    },
    next: (value, way) => (way > 0 ? powerBelow(value * 10) : powerBelow(value * 0.99)),
  },
};

export class Slider {
  /** @type {number | null} Where the hand has put it, until the server agrees. */
  held = null;
  look = "";

  /** @param {string} name @param {string} [meaning] @param {SliderLook} [fixed] */
  constructor(name, meaning = "", fixed = {}) {
    this.name = name;
    this.fixed = fixed;
    this.label = element("span", { title: meaning });
    this.readout = element("output", { class: "wlcp-f" });
    this.marks = element("div", { class: "wlcp-slider-marks", "aria-hidden": "true" });
    this.thumb = element("div", { class: "wlcp-thumb", role: "slider", tabindex: 0, "data-handle": name });
    this.track = element("div", { class: "wlcp-track" }, this.marks, this.thumb);
    this.head = element("div", { class: "wlcp-slider-head" }, this.label, this.readout);
    this.node = element("div", { class: "wlcp-slider", "data-slider": name }, this.head, this.track);
    makeDraggable(this.track, (down) => this.begin(down), 0);
  }

  get state() {
    const state = store.controlState()?.sliders[this.name];
    return /** @type {SliderState} */ (state && { ...state, ...this.fixed });
  }

  draw() {
    const { state } = this;
    if (!state) return;
    if (!store.isGesturing && store.unconfirmed.length === 0) this.held = null;
    const value = this.held ?? state.value;
    const percent = (/** @type {number} */ at) => `${100 * clamped(shareOf(at, state), 0, 1)}%`;
    const marks = (state.marks ?? []).map(([text, at]) => `<i style="left:${percent(at)}"><b>${html(text)}</b></i>`);
    const look = JSON.stringify([value, state.label, state.ends, marks, state.safe]);
    if (look === this.look) return;
    this.look = look;
    setMarkup(this.label, html(state.label));
    this.readout.textContent = number(value);
    setMarkup(this.marks, marks.join(""));
    this.marks.classList.toggle("low", shareOf(state.marks?.[0]?.[1] ?? 1, state) < 0.17);
    this.track.style.setProperty("--safe", state.safe ? percent(state.safe) : "0%");
    this.thumb.style.left = percent(value);
    const [low, high] = [Math.min(...state.ends), Math.max(...state.ends)];
    // ARIA's numbers have no exponent.
    const [valuenow, valuemin, valuemax] = [value, low, high].map((each) => DECIMAL.format(each));
    const aria = { label: state.label.replace("_", ""), valuenow, valuemin, valuemax };
    for (const [key, text] of Object.entries(aria)) this.thumb.setAttribute(`aria-${key}`, String(text));
  }

  /** @param {PointerEvent} [down] */
  begin(down) {
    const { state } = this;
    const scale = SCALES[state.scale];
    const [first, last] = state.ends.map(scale.to);
    const box = this.track.getBoundingClientRect();
    const from = this.held ?? state.value;
    // The thumb is dragged from where it is. A press elsewhere on the track moves it there.
    const isOnThumb = !down || down.target === this.thumb;
    const share = isOnThumb ? clamped(shareOf(from, state), 0, 1) : (down.clientX - box.left) / box.width;
    return {
      /** @param {[number, number]} shift @param {boolean} isByKey */
      move: ([across, downward], isByKey) => {
        if (!isByKey && isOnThumb && across === 0 && this.held === null) return null;
        let value = scale.snap(scale.from(first + clamped(share + across / box.width, 0, 1) * (last - first)));
        if (isByKey) {
          const presses = (across - downward) * Math.sign(last - first);
          value = from;
          for (let i = 0; i < Math.abs(presses); i++) value = scale.next(value, Math.sign(presses));
        }
        this.held = clamped(value, Math.min(...state.ends), Math.max(...state.ends));
        this.draw();
        return changeOf(state, this.held);
      },
    };
  }
}

/** @param {number} value @param {SliderState} state */
function shareOf(value, { scale, ends }) {
  const [first, last] = ends.map(SCALES[scale].to);
  return (SCALES[scale].to(value) - first) / (last - first);
}

/** @param {SliderState} state @param {number} value @returns {Change} */
function changeOf({ cell, change }, value) {
  return cell ? { kind: "move", cells: [[...cell, value]] } : { kind: "set", ...change, value };
}
