// @ts-check
// Fetches plotly.js, which is large, once the first figure's marks are on the screen.

import { button, element } from "../player/dom.js";

/** @type {Promise<void> | undefined} */
let loading;

/** Resolves once Plotly is there. A failure is named in `parent`, with a way to try again. @param {string} path @param {HTMLElement} parent */
export function loadPlotly(path, parent) {
  loading ??= new Promise((resolve) => {
    const fail = () => {
      const words = "The code that draws the axes did not load. Check the connection to the server. ";
      const note = element("p", { class: "wlcp-message error wlcp-failure", role: "alert" }, words);
      const retry = () => {
        note.remove();
        request();
      };
      note.append(button("Try again", retry));
      parent.prepend(note);
    };
    // This module lies at _wlcp/DIGEST/app/, under whatever prefix the app has.
    const src = new URL(`../../../${path}`, import.meta.url);
    const request = () => document.head.append(element("script", { src, onload: () => resolve(), onerror: fail }));
    requestAnimationFrame(() => setTimeout(request));
  });
  return loading;
}
