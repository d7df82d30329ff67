// @ts-check
// A talk's offline file: it unpacks each board when that is first wanted, and stands in for the server.

import { element } from "./dom.js";
import { Player } from "./player.js";
import { setWords } from "./slide.js";
import { SolvedSliders } from "./solved-sliders.js";

/** @import { Host, Slide, SlideKey } from "./types.js" */
/** @import { SolvedSlider } from "./solved-sliders.js" */

/** @typedef {Slide & {board: string, scenes: string[], sliders: SolvedSlider[], notes: string}} SolvedSlide */
/** @typedef {{title: string, hasCaption: boolean, slides: SolvedSlide[]}} Talk From wlcp/talks/file.py. */

/** @param {string} id */
async function payloadOf(id) {
  const bytes = Uint8Array.from(atob(document.getElementById(`board-${id}`)?.textContent ?? ""), (c) =>
    c.charCodeAt(0),
  );
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return { id, text: await new Response(stream).text() };
}

class TalkFile {
  darkness = matchMedia("(prefers-color-scheme: dark)");
  notes = element("div", { class: "wlcp-notes" });
  /** The board that was last asked for. An earlier one may take longer to unpack. */
  wanted = "";

  /** @param {Talk} talk */
  constructor(talk) {
    this.talk = talk;
    this.slide = talk.slides[0];
    this.player = new Player(document.body);
    this.sliders = new SolvedSliders((board) => this.show(board));
    this.player.sentence.after(this.sliders.node);
    this.darkness.onchange = () => this.show(this.wanted);
  }

  /** @param {SlideKey} key */
  turnTo([index, isRevealed]) {
    const isWanted = (/** @type {Slide} */ slide) => slide.part === index + 1 && slide.isRevealed === isRevealed;
    this.slide = this.talk.slides.find(isWanted) ?? this.talk.slides[0];
    return this.show(this.slide.board);
  }

  /** @param {string} board */
  async show(board) {
    const { slide, player } = this;
    this.wanted = board;
    const payload = await payloadOf(board);
    if (board !== this.wanted || slide !== this.slide) return;
    const isNew = slide.id !== player.talk.slideId;
    if (isNew) this.sliders.offer(slide.sliders);
    setWords(this.notes, slide.notes);
    // A link into the app leads nowhere from a file.
    for (const link of this.notes.querySelectorAll("a:not([href*=':'])")) link.removeAttribute("href");
    /** @type {Host} */
    const host = {
      dark: this.darkness.matches,
      slide: { ...slide, isChanged: board !== slide.board },
      turnTo: (key) => this.turnTo(key),
      hidesProblem: !this.talk.hasCaption,
    };
    await player.load(payload, isNew ? { ...host, step: slide.step, scenes: slide.scenes } : host);
  }

  /** The part's own text, and a list of all parts, under the player. */
  addPage() {
    const heading = element("h2");
    setWords(heading, this.talk.title);
    const items = this.talk.slides
      .filter(({ isRevealed }) => !isRevealed)
      .map(({ part, title }) => {
        const link = element("a", { href: `#${part}`, onclick: () => this.open(part) });
        setWords(link, title);
        return element("li", {}, link);
      });
    const contents = element("nav", { "aria-label": "Parts" }, heading, element("ol", {}, ...items));
    this.player.root.after(element("div", { class: "wlcp-words wlcp-beneath" }, this.notes, contents));
  }

  /** @param {number} part Counting from 1. */
  open(part) {
    scrollTo(0, 0);
    return this.turnTo([part - 1, false]);
  }
}

/** @param {Talk} talk */
export function startTalk(talk) {
  const file = new TalkFile(talk);
  file.addPage();
  return file.open(Number(location.hash.slice(1)));
}

/** For wlcp/talks/pdf.py. `nextPage` shows the next stop, and gives its part's number, or 0 after the last. @param {Talk} talk */
export function printTalk(talk) {
  const file = new TalkFile(talk);
  const { player } = file;
  const place = () => JSON.stringify([file.slide.id, player.talk.index, player.talk.isAsking]);
  const nextPage = async () => {
    const before = file.wanted && place();
    if (before) await player.talk.press(1, true);
    else await file.open(1);
    player.present.turn(true);
    player.root.classList.add("printed");
    await player.restyle();
    return place() === before ? 0 : file.slide.part;
  };
  Object.assign(window, { nextPage });
}
