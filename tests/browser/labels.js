// @ts-check
// For test_labels.py: every word in the figures that lies on another or is cut.

/** The ink of a text is lower than its box. @param {Element} node */
function inkOf(node) {
  const { left, right, top, bottom, width, height } = node.getBoundingClientRect();
  const [across, down] = height > 1.5 * width && node.closest(".g-ytitle") ? [0.2 * width, 0] : [0, 0.2 * height];
  return { left: left + across, right: right - across, top: top + down, bottom: bottom - down };
}

/** @param {Element} root */
export function faultsIn(root) {
  /** @type {string[]} */
  const faults = [];
  for (const panel of root.querySelectorAll(".wlcp-panel:not([hidden])")) {
    const frame = /** @type {Element} */ (panel.querySelector(".wlcp-frame")).getBoundingClientRect();
    const words = [...panel.querySelectorAll(".wlcp-frame text")]
      .filter((node) => node.textContent?.trim() && node.getBoundingClientRect().width)
      .map((node) => ({ text: node.textContent, ...inkOf(node) }));
    const place = panel.getAttribute("data-panel");
    words.forEach((one, i) => {
      const beyond = [frame.left - one.left, one.right - frame.right, frame.top - one.top, one.bottom - frame.bottom];
      if (Math.max(...beyond) > 1) faults.push(`${place}: “${one.text}” is cut`);
      for (const other of words.slice(0, i)) {
        const across = Math.min(one.right, other.right) - Math.max(one.left, other.left);
        const down = Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top);
        if (across > 1 && down > 1) faults.push(`${place}: “${one.text}” lies on “${other.text}”`);
      }
    });
  }
  for (const cell of root.querySelectorAll(".wlcp-side td")) {
    if (cell.scrollWidth > cell.clientWidth + 1) faults.push(`side: “${cell.textContent}” is wider than its cell`);
  }
  return faults;
}
