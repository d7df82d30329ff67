// @ts-check
// The one component whose data changes: it carries the server's message in, and the user's changes out.

import { keepProgress } from "./progress.js";
import { connect } from "./socket.js";
import { receive, send, unconfirmed } from "./store.js";
import { keepTalk } from "./talks.js";

/** @import { Component, Page } from "./types.js" */

// Streamlit makes two history entries of a change of page, for its path and its query, in either order.
const pushState = history.pushState.bind(history);
/** @type {"path" | "query" | null} What was last pushed, unless the user has acted since. */
let pushed = null;
history.pushState = (state, title, url) => {
  const part = new URL(url ?? "", location.href).pathname === location.pathname ? "query" : "path";
  const isSecondHalf = pushed !== null && pushed !== part;
  if (isSecondHalf) history.replaceState(state, title, url);
  else pushState(state, title, url);
  pushed = isSecondHalf ? null : part;
};
for (const type of ["pointerdown", "keydown", "popstate"]) {
  const forget = () => {
    pushed = null;
  };
  addEventListener(type, forget, true);
}

// Streamlit drops what is sent while it has no connection.
const app = document.querySelector("[data-testid=stApp]");
const STATE = "data-test-connection-state";
const resend = () => app?.getAttribute(STATE) === "CONNECTED" && unconfirmed.length > 0 && send();
if (app) new MutationObserver(resend).observe(app, { attributeFilter: [STATE] });

/** @param {Component<Page>} component */
export function update({ data, setStateValue }) {
  connect(data.live);
  receive(data, (outbox) => setStateValue("outbox", outbox));
  keepProgress(data);
  keepTalk(data);
}

export function remove() {}
