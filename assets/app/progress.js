// @ts-check
// Keeps a student's progress through the lessons in this browser, and hands it to each new session.

import { send } from "./store.js";
import { talkChange } from "./talks.js";

/** @import { Page } from "./types.js" */

const KEY = "wlcp lessons";
let restoredFor = "";

/** @param {Page} page `progress` is null until this session has been told what the browser holds. */
export function keepProgress({ progress, session }) {
  if (progress === null && restoredFor !== session) {
    restoredFor = session;
    send({ kind: "restore", progress: read() }, talkChange("look"));
  } else if (progress) {
    try {
      localStorage.setItem(KEY, JSON.stringify(progress));
    } catch {
      // Where storage is refused, progress lasts as long as the page.
    }
  }
}

function read() {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? "{}");
  } catch {
    return {};
  }
}
