// @ts-check
// For test_labels.py: every word in the figures that is cut, lies on another or on its own colour, or is struck through.

/** The ink of a text is lower than its box. @param {Element} node */
function inkOf(node) {
  const { left, right, top, bottom, height } = node.getBoundingClientRect();
  return { left, right, top: top + 0.22 * height, bottom: bottom - 0.22 * height };
}

/** The opaque marks that show through a label: curves, and areas of its own colour. @param {Element} label @param {Element} panel */
function marksThrough(label, panel) {
  const ink = inkOf(label);
  const isBacked = label.parentElement?.querySelector(":scope > [data-backing]");
  const isAbove = (/** @type {Element} */ node) =>
    label.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING;
  const layer = label.closest("[data-lens]") ?? panel;
  const shapes = /** @type {SVGGeometryElement[]} */ ([
    ...layer.querySelectorAll("[data-mark] > :is(path, rect, circle)"),
  ]);
  const showing = shapes.filter((shape) => {
    const box = shape.getBoundingClientRect();
    const isApart = box.right < ink.left || box.left > ink.right || box.bottom < ink.top || box.top > ink.bottom;
    if (isApart || (isBacked && !isAbove(shape))) return false;
    const style = getComputedStyle(shape);
    if (Number(shape.parentElement?.getAttribute("opacity")) < 0.5) return false;
    const isOwnColour = style.fill === getComputedStyle(label).fill && Number(style.fillOpacity) > 0.5;
    const inward = shape.getScreenCTM()?.inverse();
    for (let x = ink.left + 2; x < ink.right - 2; x += 2) {
      for (let y = ink.top + 1; y < ink.bottom - 1; y += 2) {
        const point = new DOMPoint(x, y).matrixTransform(inward);
        if (style.stroke !== "none" && shape.isPointInStroke(point)) return true;
        if (isOwnColour && shape.isPointInFill(point)) return true;
      }
    }
    return false;
  });
  return showing.map((shape) => shape.parentElement?.dataset.mark);
}

/** @param {Element} root */
export function faultsIn(root) {
  /** @type {string[]} */
  const faults = [];
  for (const panel of root.querySelectorAll(".wlcp-panel:not([hidden])")) {
    const frame = /** @type {Element} */ (panel.querySelector(".wlcp-frame")).getBoundingClientRect();
    const words = [...panel.querySelectorAll(".wlcp-frame text")]
      .filter((node) => node.textContent?.trim() && node.getBoundingClientRect().width)
      .map((node) => ({ node, text: node.textContent, ...inkOf(node) }));
    const place = panel.getAttribute("data-panel");
    words.forEach((one, i) => {
      const beyond = [frame.left - one.left, one.right - frame.right, frame.top - one.top, one.bottom - frame.bottom];
      if (Math.max(...beyond) > 1) faults.push(`${place}: “${one.text}” is cut`);
      for (const name of one.node.closest(".wlcp-overlay") ? marksThrough(one.node, panel) : []) {
        faults.push(`${place}: ${name} shows through “${one.text}”`);
      }
      for (const other of words.slice(0, i)) {
        const across = Math.min(one.right, other.right) - Math.max(one.left, other.left);
        const down = Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top);
        if (across > 1 && down > 1) faults.push(`${place}: “${one.text}” lies on “${other.text}”`);
      }
    });
  }
  for (const cell of root.querySelectorAll("td")) {
    if (cell.scrollWidth > cell.clientWidth + 1) faults.push(`side: “${cell.textContent}” is wider than its cell`);
  }
  return faults;
}
