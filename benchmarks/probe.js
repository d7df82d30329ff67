// Timing inside the page, from the browser's own stamp on an input to the end of the frame that shows its effect.

const painted = () =>
  new Promise((resolve) =>
    requestAnimationFrame(() => {
      const channel = new MessageChannel(); // its message arrives once the frame is painted
      channel.port1.onmessage = () => resolve(performance.now());
      channel.port2.postMessage(null);
    }),
  );

window.probe = {
  async frameInterval() {
    const frame = () => new Promise(requestAnimationFrame);
    const start = await frame();
    for (let i = 0; i < 59; i++) await frame();
    return ((await frame()) - start) / 60;
  },

  /** Starts timing the next `input` event, until `property` of the element changes. */
  arm([input, selector, property]) {
    const read = () => {
      const node = document.querySelector(selector);
      return node?.getAttribute(property) ?? node?.[property];
    };
    const before = read();
    let start;
    window.addEventListener(input, (event) => (start = event.timeStamp), { once: true, capture: true });
    this.result = new Promise((resolve) => {
      const watcher = new MutationObserver(async () => {
        if (read() === before) return;
        watcher.disconnect();
        resolve((await painted()) - start);
      });
      watcher.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
    });
  },

  /** Counts the frames in which some panel has no axes or no marks. */
  watchBlanks() {
    this.blanks = 0;
    const look = () => {
      const drawn = [...document.querySelectorAll("[data-panel]")].filter(
        (panel) => panel.querySelector(".xtick, .ytick") && panel.querySelector("[data-mark]"),
      );
      if (drawn.length < 4) this.blanks++;
      requestAnimationFrame(look);
    };
    look();
  },
};
