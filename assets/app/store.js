// @ts-check
// What the page shows, and the changes that are on their way to the server. Every control reads and writes here.

/** @import { Change, Page, Preview } from "./types.js" */

/** @type {Page | null} The server's last word. */
export let page = null;

/** @type {Preview | null} What a gesture or the editor shows instead, until the server has heard how it ended. */
export let preview = null;

/** @type {(Change & {id: string})[]} */
export let unconfirmed = [];

export let isGesturing = false;

/** Whether the editor holds keys that it has not sent as a change. */
let isTyping = false;

/** The sidebar's place for Algorithm 4.1, which the player keeps at its step. */
export const algorithm = Object.assign(document.createElement("div"), { className: "wlcp-algorithm" });

export const isSettled = () => unconfirmed.length === 0;

/** Says on the page's body what the server still owes it. @param {"change" | "board" | "text"} kind @param {boolean} isOwed */
export function markWaiting(kind, isOwed) {
  document.body.toggleAttribute(`data-awaits-${kind}`, isOwed);
}

/** @type {(outbox: unknown) => void} */
let post = () => {};

/** @type {Set<() => void>} */
const listeners = new Set();

/**
 * Calls `listener` now and after every change of the state. Returns the function that stops that.
 * @param {() => void} listener
 */
export function subscribe(listener) {
  listeners.add(listener);
  if (page) listener();
  return () => void listeners.delete(listener);
}

function notify() {
  if (!isGesturing && !isTyping && unconfirmed.length === 0) preview = null;
  for (const listener of listeners) listener();
}

export const controlState = () => (preview ?? page)?.controls;

/**
 * Every unconfirmed change is sent each time, since Streamlit may merge two quick messages into one.
 * @param {Change[]} changes
 */
export function send(...changes) {
  const fresh = changes.map((change) => ({ ...change, id: Math.random().toString(36).slice(2) }));
  unconfirmed = [...unconfirmed, ...fresh];
  markWaiting("change", true);
  if (!page) return; // a button can be pressed before the channel has loaded
  const { workspace, session } = page;
  unconfirmed = unconfirmed.map((change) => ({ workspace, ...change }));
  post({ session, changes: unconfirmed });
}

/**
 * @param {Page} message
 * @param {(outbox: unknown) => void} poster
 */
export function receive(message, poster) {
  const isNewSession = page?.session !== message.session;
  [page, post] = [message, poster];
  unconfirmed = unconfirmed.filter(({ id }) => !message.received.includes(id));
  // The server has heard nothing that was sent before this session's first message.
  if (isNewSession && unconfirmed.length) send();
  notify();
  markWaiting("change", unconfirmed.length > 0);
}

/** @param {boolean} on */
export function setGesturing(on) {
  isGesturing = on;
  notify();
}

/** @param {boolean} on */
export function setTyping(on) {
  isTyping = on;
  markWaiting("text", on);
}

/** @param {Preview | null} shown */
export function showPreview(shown) {
  preview = shown;
  notify();
}

/** Resolves once the server has applied every change. */
export function settled() {
  return new Promise((resolve) => {
    const check = () => unconfirmed.length === 0 && listeners.delete(check) && resolve(undefined);
    listeners.add(check);
    check();
  });
}
