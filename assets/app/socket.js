// @ts-check
// The websocket for live boards. One request is out at a time, and only the latest wish follows it.

/** @import { Preview } from "./types.js" */

/** @typedef {{request: () => object, onReply: (preview: Preview) => void}} Wish */

/** @type {WebSocket | null} */
let socket = null;
/** @type {Wish | null} */
let asked = null;
/** @type {Wish | null} */
let next = null;

/**
 * Opens the socket if it is not open. Where it cannot be opened, gestures still work on release.
 * @param {string} path
 */
export function connect(path) {
  if (socket) return;
  // This module lies at _wlcp/DIGEST/app/, under whatever prefix the app has.
  const address = new URL(`../../../${path}`, import.meta.url);
  address.protocol = address.protocol.replace("http", "ws");
  socket = new WebSocket(address);
  socket.onopen = sendNext;
  socket.onmessage = ({ data }) => answered(data);
  socket.onclose = () => {
    [socket, asked] = [null, null];
  };
}

/** @param {Wish | null} wish Null takes back a wish that has not been sent. */
export function ask(wish) {
  next = wish;
  sendNext();
}

function sendNext() {
  if (asked || !next || socket?.readyState !== WebSocket.OPEN) return;
  [asked, next] = [next, null];
  socket.send(JSON.stringify(asked.request()));
}

/** @param {string} message A line of JSON, and then the board's payload if there is one. */
function answered(message) {
  const wish = asked;
  asked = null;
  sendNext(); // before drawing, so that the server works while the browser does
  const end = message.indexOf("\n");
  const { dials, board, refused } = JSON.parse(end < 0 ? message : message.slice(0, end));
  if (refused) return;
  wish?.onReply({ dials, payload: board && { id: board, text: message.slice(end + 1), name: "" } });
}
