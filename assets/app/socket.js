// @ts-check
// The websocket for live boards. As many requests are out as fit in a round trip, and only the latest wish follows.

import { markWaiting } from "./store.js";

/** @import { Preview } from "./types.js" */

/** @typedef {{request: () => object, onReply: (preview: Preview) => void, onRefusal: (words: string) => void}} Wish */

const QUICKEST_PACE = 25; // milliseconds between boards: a browser cannot draw them faster
const PATIENCE = 300; // milliseconds before a refused wish is sent again

/** @type {WebSocket | null} */
let socket = null;
/** @type {{id: string, wish: Wish, time: number}[]} */
let asked = [];
/** @type {Wish | null} */
let next = null;
let count = 0;
let pace = QUICKEST_PACE;
/** @type {number[]} The latest round trips, less the time spent on the server. */
let trips = [];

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
  socket.onmessage = ({ data }) => {
    answered(data);
    markWishes();
  };
  socket.onclose = () => {
    [socket, asked] = [null, []];
    markWishes();
  };
}

function markWishes() {
  markWaiting("board", socket !== null && (next !== null || asked.length > 0));
}

/** @param {Wish | null} wish Null takes back every wish, and stops the server's work on them. */
export function ask(wish) {
  next = wish;
  if (wish) sendNext();
  else if (asked.length) {
    socket?.send(String(++count));
    asked = [];
  }
  markWishes();
}

function sendNext() {
  if (!next || socket?.readyState !== WebSocket.OPEN) return;
  // A busy browser makes a trip look longer, never shorter.
  const room = 1 + (trips.length ? Math.round(Math.min(...trips) / pace) : 0);
  const last = asked.at(-1);
  if (last && (asked.length >= room || performance.now() - last.time < pace)) return;
  const id = String(++count);
  asked.push({ id, wish: next, time: performance.now() });
  socket.send(`${id}\n${JSON.stringify(next.request())}`);
  next = null;
}

/** @param {string} message The lines that wlcp/server/live.py describes, and then the board's payload if there is one. */
function answered(message) {
  const [head, body] = message.split("\n", 2);
  const { id, took } = JSON.parse(head);
  const rank = asked.findIndex((each) => each.id === id);
  if (rank < 0) return;
  const { wish, time } = asked[rank];
  asked = asked.slice(rank + 1); // the server has dropped any before it
  trips = [...trips.slice(-30), performance.now() - time - took];
  pace = Math.max(QUICKEST_PACE, took);
  const { controls, board, refused } = JSON.parse(body);
  if (refused) {
    wish.onRefusal(refused);
    if (!asked.length) next ??= wish;
    return void setTimeout(sendNext, PATIENCE);
  }
  sendNext(); // before drawing, so that the server works while the browser does
  wish.onReply({
    controls,
    payload: board && { id: board, text: message.slice(head.length + body.length + 2), name: "" },
  });
}
