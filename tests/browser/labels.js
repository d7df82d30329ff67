// @ts-check
// For test_labels.py: every word in the figures that is cut, lies on another or on its own colour, or is struck through.

/** The ink of a text is lower than its box. @param {Element} node */
function inkOf(node) {
  const { left, right, top, bottom, height } = node.getBoundingClientRect();
  return { left, right, top: top + 0.22 * height, bottom: bottom - 0.22 * height };
}

/** @typedef {{shape: SVGGeometryElement, box: DOMRect}} Placed */

const probe = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
Object.assign(probe, { lineCap: "round", lineJoin: "round" });

/** The opaque shapes of a panel's marks. @param {Element} panel @returns {Placed[]} */
function shapesOf(panel) {
  const shapes = /** @type {SVGGeometryElement[]} */ ([
    ...panel.querySelectorAll("[data-mark] > :is(path, rect, circle)"),
  ]);
  return shapes
    .filter((shape) => Number(shape.parentElement?.getAttribute("opacity")) >= 0.5)
    .map((shape) => ({ shape, box: shape.getBoundingClientRect() }));
}

/**
 * Whether a stroke may touch the ink, from a few discs that cover it. Trying every point costs a hundred times more.
 * @param {SVGGeometryElement} shape @param {ReturnType<typeof inkOf>} ink @param {DOMMatrix} inward
 */
function passesNear(shape, ink, inward) {
  const outline = shape.getAttribute("d");
  if (outline === null) return true;
  const [path, side] = [new Path2D(outline), ink.bottom - ink.top];
  probe.lineWidth = 1.5 * side * Math.hypot(inward.a, inward.b) + parseFloat(getComputedStyle(shape).strokeWidth);
  for (let left = ink.left; left < ink.right; left += side) {
    const { x, y } = new DOMPoint(left + side / 2, ink.top + side / 2).matrixTransform(inward);
    if (probe.isPointInStroke(path, x, y)) return true;
  }
  return false;
}

/** The marks that show through a label: curves, and areas of its own colour. @param {Element} label @param {Placed[]} shapes */
function marksThrough(label, shapes) {
  const ink = inkOf(label);
  const isBacked = label.parentElement?.querySelector(":scope > [data-backing]");
  const isAbove = (/** @type {Element} */ node) =>
    label.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING;
  const lens = label.closest("[data-lens]");
  const showing = shapes.filter(({ shape, box }) => {
    const isApart = box.right < ink.left || box.left > ink.right || box.bottom < ink.top || box.top > ink.bottom;
    if (isApart || (lens && !lens.contains(shape)) || (isBacked && !isAbove(shape))) return false;
    const style = getComputedStyle(shape);
    const inward = DOMMatrix.fromMatrix(shape.getScreenCTM()?.inverse());
    const isOwnColour = style.fill === getComputedStyle(label).fill && Number(style.fillOpacity) > 0.5;
    const isNear = style.stroke !== "none" && passesNear(shape, ink, inward);
    if (!isNear && !isOwnColour) return false;
    for (let x = ink.left + 2; x < ink.right - 2; x += 2) {
      for (let y = ink.top + 1; y < ink.bottom - 1; y += 2) {
        const point = new DOMPoint(x, y).matrixTransform(inward);
        if (isNear && shape.isPointInStroke(point)) return true;
        if (isOwnColour && shape.isPointInFill(point)) return true;
      }
    }
    return false;
  });
  return showing.map(({ shape }) => shape.parentElement?.dataset.mark);
}

/** @param {Element} root @param {HTMLElement[]} panels */
export function faultsIn(root, panels) {
  /** @type {string[]} */
  const faults = [];
  for (const panel of panels.filter(({ hidden }) => !hidden)) {
    const frame = /** @type {Element} */ (panel.querySelector(".wlcp-frame")).getBoundingClientRect();
    const words = [...panel.querySelectorAll(".wlcp-frame text")]
      .filter((node) => node.textContent?.trim() && node.getBoundingClientRect().width)
      .map((node) => ({ node, text: node.textContent, ...inkOf(node) }));
    const place = panel.getAttribute("data-panel");
    const shapes = shapesOf(panel);
    words.forEach((one, i) => {
      const beyond = [frame.left - one.left, one.right - frame.right, frame.top - one.top, one.bottom - frame.bottom];
      if (Math.max(...beyond) > 1) faults.push(`${place}: “${one.text}” is cut`);
      for (const name of one.node.closest(".wlcp-overlay") ? marksThrough(one.node, shapes) : []) {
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
