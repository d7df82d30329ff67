// @ts-check
// What a talk asks of the server, and the browser's copy of My talk. wlcp/talks/my_talk.py says how the two agree.

import * as store from "./store.js";

/** @import { Page } from "./types.js" */

const KEY = "wlcp talk";
const UNKEPT = "This browser would not keep the talk. Save its lesson file before you leave.";

/** @type {{stamp: string, text: string} | null} A text that storage refused. */
let unkept = null;
let written = "";

/** @returns {{stamp: string, text: string}} */
export function storedTalk() {
  try {
    return unkept ?? { stamp: "", text: "", ...JSON.parse(localStorage.getItem(KEY) ?? "{}") };
  } catch {
    return { stamp: "", text: "" };
  }
}

export const storageFault = () => (unkept ? UNKEPT : "");

/** @param {string} action @param {object} [fields] */
export function talkChange(action, fields) {
  const { stamp, text } = storedTalk();
  return { kind: "talk", do: action, stamp, stored: text, ...fields };
}

/** @param {Page} page */
export function keepTalk({ talk: { unstored } }) {
  if (!unstored || unstored.stamp === written) return;
  written = unstored.stamp;
  try {
    localStorage.setItem(KEY, JSON.stringify(unstored));
    unkept = null;
  } catch {
    unkept = unstored;
  }
  store.send(talkChange("look"));
}

addEventListener("storage", ({ key }) => key === KEY && store.send(talkChange("look")));

/** Resolves to what became of it. @param {import("../player/types.js").Standing} standing */
export async function addToTalk(standing) {
  const { view, title, sliders } = store.page?.player ?? {};
  store.send(talkChange("add", { ...standing, view, title, sliders }));
  await store.settled();
  return store.page?.talk.error || storageFault() || (store.page?.talk.note ?? "");
}

/** @param {import("../player/types.js").SlideKey} key */
export function turnTo([part, isRevealed]) {
  store.send({ kind: "lesson", do: "slide", part, isRevealed });
  return store.settled();
}
