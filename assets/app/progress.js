// @ts-check
// Keeps a student's progress through the lessons in this browser, and hands it to each new session.

import { send } from "./store.js";
import { talkChange } from "./talks.js";

/** @import { Page } from "./types.js" */

const KEY = "wlcp lessons";
const PLACE = "wlcp place"; // the address of the part that was last open
let restoredFor = "";

/** @param {Page} page `progress` is null until this session has been told what the browser holds. */
export function keepProgress({ progress, place, session }) {
  if (progress === null && restoredFor !== session) {
    restoredFor = session;
    send({ kind: "restore", progress: read(KEY), place: read(PLACE) }, talkChange("look"));
  } else if (progress) {
    try {
      localStorage.setItem(KEY, JSON.stringify(progress));
      if (place) localStorage.setItem(PLACE, JSON.stringify(place));
    } catch {
      // Where storage is refused, progress lasts as long as the page.
    }
  }
}

/** @param {string} key */
function read(key) {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "{}");
  } catch {
    return {};
  }
}
