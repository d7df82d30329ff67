// @ts-check
// Marks travel from one step to the next. Words, numbers and what is shown belong to the new step at once.

import { Series, valuesAt } from "./data.js";

const DURATION = 180; // milliseconds
const FRAME = 16;

/** A time between two steps. Where a number is expected, it is the step that it leads to. */
export class Moment {
  /** @param {number} from @param {number} to @param {number} share */
  constructor(from, to, share) {
    this.from = from;
    this.to = to;
    this.share = share;
  }

  valueOf() {
    return this.to;
  }
}

/** @param {unknown} value @param {number | Moment} step @returns {ArrayLike<number>} */
export function glidingAt(value, step) {
  const ends = valuesAt(value, Number(step));
  if (!(step instanceof Moment && value instanceof Series)) return ends;
  const starts = valuesAt(value, step.from);
  return Array.from(ends, (end, i) => (Number.isFinite(starts[i]) ? starts[i] + step.share * (end - starts[i]) : end));
}

export class Glide {
  /** @param {HTMLElement} root @param {(step: number | Moment) => void} draw */
  constructor(root, draw) {
    this.root = root;
    this.draw = draw;
    this.frame = 0;
    this.timer = 0;
    this.wentAt = -Infinity;
  }

  /** `time` is how long there is until the next step. @param {number} from @param {number} to @param {number} time */
  go(from, to, time) {
    this.stop();
    const duration = Math.min(DURATION, 0.8 * time);
    const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const isHurried = performance.now() - this.wentAt < duration; // as when a key is held down
    this.wentAt = performance.now();
    if (isCalm || isHurried || Math.abs(to - from) !== 1 || duration < 3 * FRAME) return this.draw(to);
    const start = performance.now() - FRAME; // so that the first picture has already moved
    const tick = () => {
      const left = 1 - (performance.now() - start) / duration;
      if (left > 0) this.frame = requestAnimationFrame(tick);
      else this.stop();
      this.draw(left > 0 ? new Moment(from, to, 1 - left ** 2) : to);
    };
    this.root.setAttribute("data-gliding", "");
    this.draw(new Moment(from, to, 1 - (1 - FRAME / duration) ** 2));
    // The picture just drawn stands for the coming frame, and the next must not crowd in before it is painted.
    const goOn = () => {
      this.frame = requestAnimationFrame(tick);
    };
    this.frame = requestAnimationFrame(() => {
      this.timer = setTimeout(goOn);
    });
  }

  stop() {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
    this.root.removeAttribute("data-gliding");
  }
}
