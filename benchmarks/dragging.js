// @ts-check
// Moves a held handle once a frame, and times each board from the pointer position that it answers to its paint.

/** @type {number[]} For each request that is out, when the pointer was where it asks about. */
const asked = [];
let movedAt = 0;
let answeredAt = 0;

const send = WebSocket.prototype.send;
/** @param {Parameters<WebSocket["send"]>[0]} message */
WebSocket.prototype.send = function (message) {
  if (this.url.endsWith("/live")) asked.push(movedAt);
  send.call(this, message);
};

/** @returns {Promise<number>} */
const afterPaint = () =>
  new Promise((resolve) =>
    requestAnimationFrame(() => {
      const channel = new MessageChannel();
      channel.port1.onmessage = () => resolve(performance.now());
      channel.port2.postMessage(null);
    }),
  );

/** @param {{x: number, y: number, reach: number[], frames: number}} path An ellipse that starts at the handle. */
async function circle({ x, y, reach, frames }) {
  const player = /** @type {HTMLElement} */ (document.querySelector("[data-testid=wlcp-player]"));
  /** @type {Map<number, number>} The lag of the board in each frame that showed a new one. */
  const lags = new Map();
  let frame = 0;
  const watcher = new MutationObserver(async () => {
    answeredAt = asked.length > 1 ? asked.splice(0, asked.length - 1).at(-1) || 0 : asked.pop() || answeredAt;
    const [since, during] = [answeredAt, frame];
    lags.set(during, (await afterPaint()) - since);
  });
  watcher.observe(player, { attributeFilter: ["data-board"] });
  const start = performance.now();
  for (; frame < frames; frame++) {
    await new Promise(requestAnimationFrame);
    const turn = (performance.now() - start) / 300;
    const place = { clientX: x + reach[0] * (Math.cos(turn) - 1), clientY: y + reach[1] * Math.sin(turn) };
    movedAt = performance.now();
    dispatchEvent(new PointerEvent("pointermove", { ...place, pointerId: 1 }));
  }
  watcher.disconnect();
  return { duration: performance.now() - start, lags: [...lags.values()] };
}

Object.assign(window, { circle });
