// @ts-check
// A gesture shows its change on live boards while it lasts, and tells the server once, at its end.

import { element } from "../player/dom.js";
import { ask, connect } from "./socket.js";
import * as store from "./store.js";

/** @import { Change, Point } from "./types.js" */

const ARROWS = /** @type {Record<string, Point>} */ ({
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
});

/** @type {() => object} What the player on the page needs in order to follow. */
let describeView = () => ({ view: null, panels: {} });

/** @param {(() => object) | null} describe */
export function followWith(describe) {
  describeView = describe ?? (() => ({ view: null, panels: {} }));
}

/** A typed text gets a whole board, since its axes may differ. */
export const viewForTyping = () => ({ ...describeView(), panels: {}, isWhole: true });

/** @type {Gesture | null} The one whose previews may still be shown. */
let current = null;

class Gesture {
  /** @type {Change | null} */
  change = null;
  listening = new AbortController();

  /** @param {() => void} onEnd */
  constructor(onEnd) {
    current?.end(false);
    current = this;
    this.onEnd = onEnd;
    if (store.page) connect(store.page.live);
    this.on("keydown", (event) => {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      this.end(false);
    });
    this.on("blur", (event) => event.target === window && this.end(true));
    store.setGesturing(true);
  }

  /**
   * @template {keyof WindowEventMap} Type
   * @param {Type} type
   * @param {(event: WindowEventMap[Type]) => void} listener
   */
  on(type, listener) {
    window.addEventListener(type, listener, { capture: true, signal: this.listening.signal });
  }

  /** @param {Change | null} change */
  show(change) {
    if (!change || JSON.stringify(change) === JSON.stringify(this.change)) return;
    this.change = change;
    const request = () => {
      const earlier = store.unconfirmed.filter(({ kind }) => store.page?.liveKinds.includes(kind));
      const changes = [...earlier.slice(-7), change];
      return {
        scenario: store.page?.scenario,
        displaced: store.page?.displaced,
        pin: store.page?.pin,
        options: store.page?.options,
        changes,
        ...describeView(),
      };
    };
    ask({
      request,
      onReply: (preview) => current === this && store.showPreview(preview),
      onRefusal: (refusal) => store.page && store.showPreview({ ...(store.preview ?? store.page), refusal }),
    });
  }

  /** @param {boolean} isKept */
  end(isKept) {
    if (this.listening.signal.aborted) return;
    this.listening.abort();
    ask(null);
    if (isKept && this.change) store.send(this.change);
    else {
      current = null;
      store.showPreview(null);
    }
    this.onEnd();
    store.setGesturing(false);
  }
}

/**
 * @typedef {object} Drag
 * @property {(shift: Point, isByKey: boolean) => Change | null} move Told the shift since the start, in pixels or presses.
 * @property {() => void} [end]
 */

/**
 * Follows a pointer that has just gone down. Nothing happens until it has moved `slack` pixels.
 * @param {PointerEvent} down
 * @param {() => Drag} begin
 * @param {{slack?: number, onTap?: () => void}} [options]
 */
export function followPointer(down, begin, { slack = 0, onTap } = {}) {
  const waiting = new AbortController();
  const options = { capture: true, signal: waiting.signal };
  /** @param {PointerEvent} event @returns {Point} */
  const shiftOf = (event) => [event.clientX - down.clientX, event.clientY - down.clientY];

  /** @param {PointerEvent} first */
  const start = (first) => {
    waiting.abort();
    const drag = begin();
    const shield = element("div", { class: "wlcp-shield" });
    (document.fullscreenElement ?? document.body).append(shield);
    const gesture = new Gesture(() => {
      shield.remove();
      drag.end?.();
    });
    /** @param {PointerEvent} event */
    const move = (event) => event.pointerId === down.pointerId && gesture.show(drag.move(shiftOf(event), false));
    gesture.on("pointermove", move);
    gesture.on("pointerup", (event) => event.pointerId === down.pointerId && gesture.end(true));
    gesture.on("pointercancel", (event) => event.pointerId === down.pointerId && gesture.end(false));
    move(first);
  };

  if (!slack) return start(down);
  addEventListener("pointermove", (event) => Math.hypot(...shiftOf(event)) >= slack && start(event), options);
  addEventListener("pointercancel", () => waiting.abort(), options);
  const tap = () => {
    waiting.abort();
    onTap?.();
  };
  addEventListener("pointerup", tap, options);
}

/**
 * Follows an arrow key for as long as any is held. Returns whether the event was one.
 * @param {KeyboardEvent} first
 * @param {() => Drag} begin
 */
export function followKeys(first, begin) {
  if (!ARROWS[first.key] || first.ctrlKey || first.metaKey) return false;
  first.preventDefault();
  if (first.repeat) return true; // the gesture that this key began was cancelled
  const drag = begin();
  const gesture = new Gesture(() => drag.end?.());
  const held = new Set();
  /** @type {Point} */
  let shift = [0, 0];
  /** @param {KeyboardEvent} event */
  const press = (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    event.stopPropagation();
    held.add(event.key);
    shift = [shift[0] + arrow[0], shift[1] + arrow[1]];
    gesture.show(drag.move(shift, true));
  };
  gesture.on("keydown", press);
  gesture.on("keyup", ({ key }) => held.delete(key) && held.size === 0 && gesture.end(true));
  press(first);
  return true;
}

/**
 * Lets a pointer or the arrow keys move `node`.
 * @param {HTMLElement} node
 * @param {(down?: PointerEvent) => Drag} begin
 * @param {number} slack
 */
export function makeDraggable(node, begin, slack) {
  node.addEventListener("pointerdown", (down) => {
    if (down.button !== 0 || !down.isPrimary) return;
    down.preventDefault();
    // A cell that is being typed in is entered first, and the arrow keys stay the player's.
    if (document.activeElement instanceof HTMLElement && !document.activeElement.contains(node)) {
      document.activeElement.blur();
    }
    followPointer(down, () => begin(down), { slack });
  });
  node.addEventListener("mousedown", (event) => event.preventDefault());
  node.addEventListener("keydown", (event) => followKeys(event, begin));
}
