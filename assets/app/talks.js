// @ts-check
// What a talk asks of the server.

import * as store from "./store.js";

/** @param {import("../player/types.js").SlideKey} key */
export function turnTo([part, isRevealed]) {
  store.send({ kind: "lesson", do: "slide", part, isRevealed });
  return store.settled();
}
