// @ts-check
// The grips over one panel, as elements that a pointer or the arrow keys can move.

import { element } from "../player/dom.js";
import { makeDraggable } from "./gesture.js";
import { gripsOf } from "./grips.js";
import * as store from "./store.js";

/** @import { Panel, Point } from "./types.js" */
/** @import { Grip } from "./grips.js" */

/** @typedef {{node: HTMLElement, grip: Grip, dropped?: Point}} Entry */

const PIXELS_A_PRESS = 4;
const CLEARLY_NEARER = 6; // pixels

/** @type {WeakMap<Panel, Handles>} */
const layers = new WeakMap();

/** @param {Panel} panel */
export function drawHandles(panel) {
  const layer = layers.get(panel) ?? new Handles(panel);
  layers.set(panel, layer);
  layer.draw();
}

class Handles {
  /** @type {Map<string, Entry>} */
  shown = new Map();
  /** @type {string | null} */
  active = null;

  /** @param {Panel} panel */
  constructor(panel) {
    this.panel = panel;
  }

  draw() {
    const grips = gripsOf(this.panel);
    const isSettled = !store.isGesturing && store.unconfirmed.length === 0;
    for (const [name, { node }] of this.shown) {
      if (name === this.active || grips.some((grip) => grip.name === name)) continue;
      node.remove();
      this.shown.delete(name);
    }
    for (const grip of grips) {
      const entry = this.shown.get(grip.name) ?? this.add(grip);
      entry.grip = grip;
      if (entry.node.dataset.index !== String(grip.index ?? "")) entry.node.dataset.index = String(grip.index ?? "");
      if (isSettled) entry.dropped = undefined;
      place(entry.node, entry.dropped ?? grip.at, grip);
    }
  }

  /** @param {Grip} grip */
  add(grip) {
    const label = `${grip.label}. Drag, or use the arrow keys.`;
    const attributes = {
      "data-handle": grip.name,
      role: "application",
      "aria-label": label,
      title: grip.label,
      tabindex: 0,
    };
    const node = element("div", { class: `wlcp-handle ${grip.look}`, ...attributes }, element("i"));
    const entry = { node, grip, dropped: /** @type {Point | undefined} */ (undefined) };
    this.shown.set(grip.name, entry);
    this.panel.frame.append(node);
    makeDraggable(node, (down) => this.begin(down ? this.meant(entry, down) : entry), 1);
    node.addEventListener(
      "keydown",
      (/** @type {KeyboardEvent} */ { key }) => key === "Enter" && entry.grip.enter && store.send(entry.grip.enter),
    );
    return entry;
  }

  /** Grips overlap on a small figure, and the topmost need not be the nearest. @param {Entry} pressed @param {PointerEvent} down */
  meant(pressed, { clientX, clientY }) {
    const distance = (/** @type {Entry} */ { node }) => {
      const { x, y, width, height } = node.getBoundingClientRect();
      return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    };
    const [nearest] = [...this.shown.values()].sort((one, other) => distance(one) - distance(other));
    return distance(nearest) + CLEARLY_NEARER < distance(pressed) ? nearest : pressed;
  }

  /** @param {Entry} entry */
  begin(entry) {
    const { node, grip } = entry;
    const from = entry.dropped ?? grip.at;
    this.active = grip.name;
    node.classList.add("moved");
    return {
      /** @param {Point} shift @param {boolean} isByKey */
      move: (shift, isByKey) => {
        const pace = isByKey ? PIXELS_A_PRESS : 1;
        const moved = grip.drag([from[0] + pace * shift[0], from[1] + pace * shift[1]]);
        if (!moved) return null;
        entry.dropped = moved.at;
        place(node, moved.at, entry.grip);
        return moved.change;
      },
      end: () => {
        this.active = null;
        node.classList.remove("moved");
      },
    };
  }
}

/** @param {HTMLElement} node @param {Point} at @param {Grip} grip */
function place(node, [left, top], { guide, isAlone }) {
  const styles = [`transform: translate(${left.toFixed(1)}px, ${top.toFixed(1)}px)`];
  // Custom properties are slow to restyle, and during a gesture only these guides are seen.
  if (guide && (isAlone || !store.isGesturing || node.classList.contains("moved"))) {
    const [across, down] = [guide[1][0] - guide[0][0], guide[1][1] - guide[0][1]];
    styles.push(
      `--angle: ${Math.atan2(down, across).toFixed(3)}rad`,
      `--length: ${Math.hypot(across, down).toFixed(0)}px`,
    );
    styles.push(`--from: ${(guide[0][0] - left).toFixed(1)}px ${(guide[0][1] - top).toFixed(1)}px`);
  }
  const style = styles.join("; ");
  if (node.getAttribute("style") !== style) node.setAttribute("style", style);
  node.classList.toggle("alone", Boolean(isAlone));
}
