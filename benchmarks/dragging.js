// @ts-check
// Moves a held handle once a frame, and times each board from the pointer position that it answers to its paint.

/** @type {Map<string, number>} For each request's id, when the pointer was where it asks about. */
const asked = new Map();
let movedAt = 0;
let answeredAt = 0;

window.WebSocket = class extends WebSocket {
  /** @param {ConstructorParameters<typeof WebSocket>} given */
  constructor(...given) {
    super(...given);
    if (!this.url.endsWith("/live")) return;
    this.addEventListener("message", ({ data }) => {
      answeredAt = asked.get(JSON.parse(data.split("\n", 1)[0]).id) ?? answeredAt;
    });
  }

  /** @param {Parameters<WebSocket["send"]>[0]} message */
  send(message) {
    if (typeof message === "string") asked.set(message.split("\n", 1)[0], movedAt);
    super.send(message);
  }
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
