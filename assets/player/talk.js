// @ts-check
// A lesson, presented: a clicker walks each part's stops, puts its question, reveals the answer, and turns the slide.

import { button, element } from "./dom.js";
import { SlideQuestion, setWords } from "./slide.js";
import { distance, stopsOf } from "./stops.js";

/** @import { Player } from "./types.js" */
/** @import { Stop } from "./stops.js" */

export class Talk {
  /** @type {Stop[]} */
  stops = [];
  /** The stop that was last gone to. */
  index = 0;
  slideId = "";
  isAsking = false;
  /** The way in which the slide is being turned, or 0. */
  turning = 0;
  /** @type {[number, boolean][]} The presses that came while the next slide was on its way. */
  owed = [];

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.title = element("h1");
    this.count = element("span");
    this.back = button("‹", () => this.press(-1, true), { "aria-label": "Previous stop", title: "Page Up" });
    this.onward = button("›", () => this.press(1, true), { "aria-label": "Next stop", title: "Page Down" });
    const turner = element("nav", { "aria-label": "Talk" }, this.back, this.count, this.onward);
    this.line = element("p");
    this.header = element("header", {}, turner);
    this.node = element("div", { class: "wlcp-slide" }, this.header, this.line);
    this.question = new SlideQuestion();
  }

  get slide() {
    return this.player.host.slide;
  }

  /** In the app, the lesson's own text stands beside the figure until Present is on. */
  get isOn() {
    return Boolean(this.slide) && (this.player.present.isOn || !this.player.isLive);
  }

  /** The panel that the part shows alone, counting from 1, or 0 for all. */
  get panel() {
    return [...this.player.panels.keys()].indexOf(this.slide?.panel ?? "") + 1;
  }

  /** For each new board, before it is drawn. A slide that is entered backward opens at its end. */
  arrive() {
    const { player, slide } = this;
    if (!slide) return;
    this.stops = stopsOf(slide, player.board);
    if (slide.id === this.slideId) return;
    this.slideId = slide.id;
    this.isAsking = this.turning < 0;
    this.index = this.turning < 0 ? this.stops.length - 1 : 0;
    player.present.chosen = this.panel;
    if (!this.isOn) return;
    const { step, proofLine } = this.stops[this.index];
    player.step = player.place = step;
    player.reader.chosen = proofLine;
  }

  /** The last stop that the player has reached, by whatever means, or −1. */
  get reached() {
    const stop = this.stops[this.index];
    if (stop && distance(stop, this.player) === 0) return this.index;
    return this.stops.findLastIndex((each) => distance(each, this.player) <= 0);
  }

  /** A clicker goes by stops, and an arrow key by steps. @param {number} way @param {boolean} isByStops */
  press(way, isByStops) {
    const { player } = this;
    if (!this.isOn || player.isHeld) return player.advance(way);
    if (this.turning) return void this.owed.push([way, isByStops]);
    const isOpen = Boolean(this.slide?.question && !this.slide.isRevealed);
    if (isOpen && this.isAsking && isByStops) return way > 0 ? this.turn(way) : this.ask(false);
    if (isByStops ? this.goToStop(way) : this.step(way)) return;
    return isOpen && way > 0 && !this.isAsking ? this.ask(true) : this.turn(way);
  }

  /** Returns whether there was one. @param {number} way */
  goToStop(way) {
    const { reached, player } = this;
    const isPast = reached >= 0 && distance(this.stops[reached], player) < 0;
    const index = way < 0 && isPast ? reached : reached + way;
    if (!this.stops[index]) return false;
    this.index = index;
    player.reader.chosen = this.stops[index].proofLine;
    player.goTo(this.stops[index].step);
    return true;
  }

  /** Returns whether there was one. @param {number} way */
  step(way) {
    const { player } = this;
    const [step, line] = [player.step, player.reader.chosen];
    player.advance(way);
    return step !== player.step || line !== player.reader.chosen;
  }

  /** @param {boolean} isAsking */
  ask(isAsking) {
    this.isAsking = isAsking;
    this.draw();
  }

  /** @param {number} way */
  async turn(way) {
    const wanted = way > 0 ? this.slide?.next : this.slide?.previous;
    if (!wanted) return;
    this.turning = way;
    await this.player.host.turnTo?.(wanted);
    this.turning = 0;
    for (const press of this.owed.splice(0)) this.press(...press);
  }

  draw() {
    const { slide, isOn, player } = this;
    if (!slide) return;
    const line = this.stops[Math.max(this.reached, 0)]?.line ?? slide.line;
    player.root.dataset.part = String(slide.part);
    player.root.classList.toggle("talking", isOn);
    // The part's line is about its own scenario. The headline follows any other.
    player.root.classList.toggle("headlined", !line || Boolean(slide.isChanged));
    if (!isOn) return this.title.remove(); // the page has its own
    if (!this.title.parentNode) this.header.prepend(this.title);
    setWords(this.title, slide.title);
    setWords(this.line, line);
    this.count.textContent = `${slide.part} / ${slide.parts}`;
    this.question.draw(slide, this.isAsking);
  }
}
