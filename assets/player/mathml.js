// @ts-check
// A displayed formula of a proof, traced from the browser's layout of its MathML.

import { FORMULA, UPRIGHT } from "./typeset.js";

/** @typedef {{svg: string, width: number, above: number, below: number}} Shape */

/** @type {Map<string, Shape>} */
const shapes = new Map();
const SIZE = 100;

/**
 * MathML as plain SVG text and lines, which a slide program can show. The browser does the layout.
 * Lengths are in ems, the baseline is at 0, and the colour is inherited.
 * @param {string} mathml
 * @returns {Shape}
 */
export function shapeOf(mathml) {
  const known = shapes.get(mathml);
  if (known) return known;
  const holder = document.createElement("div");
  holder.style.cssText = `position: fixed; left: 0; top: 0; visibility: hidden; white-space: nowrap; font-size: ${SIZE}px`;
  holder.innerHTML = `<span style="display: inline-block"></span>${mathml}`;
  const math = /** @type {HTMLElement} */ (holder.lastElementChild);
  math.style.fontFamily = `"${UPRIGHT}", math`;
  document.body.append(holder);
  const [origin, whole] = [holder.children[0].getBoundingClientRect(), math.getBoundingClientRect()];
  const parts = [...math.querySelectorAll("mi, mn, mo, mtext, mfrac, msqrt, mroot")].map((node) =>
    partOf(node, origin),
  );
  const svg = `<g transform="scale(${1 / SIZE})" text-anchor="middle">${parts.join("")}</g>`;
  const [width, above, below] = [whole.width, origin.bottom - whole.top, whole.bottom - origin.bottom].map(
    (length) => length / SIZE,
  );
  holder.remove();
  shapes.set(mathml, { svg, width, above, below });
  return { svg, width, above, below };
}

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** @param {Element} node @param {DOMRect} origin */
function partOf(node, origin) {
  const boxOf = (/** @type {Element} */ each) => {
    const { left, right, top, bottom } = each.getBoundingClientRect();
    return {
      left: left - origin.left,
      right: right - origin.left,
      top: top - origin.bottom,
      bottom: bottom - origin.bottom,
    };
  };
  const { left, right, top, bottom } = boxOf(node);
  const size = Number.parseFloat(getComputedStyle(node).fontSize);
  const line = (/** @type {number[][]} */ points) =>
    `<path d="M${points.map((point) => point.map(Math.round).join(" ")).join("L")}" fill="none" stroke="currentColor" stroke-width="${size / 18}"/>`;
  if (node.localName === "mfrac") {
    const level = (boxOf(node.children[0]).bottom + boxOf(node.children[1]).top) / 2;
    return line([
      [left, level],
      [right, level],
    ]);
  }
  if (node.localName === "msqrt" || node.localName === "mroot") {
    const [inner, roof, dip] = [boxOf(node.children[0]).left, top + size / 10, bottom - 0.45 * size];
    const tick = [
      [inner - 0.7 * size, dip + size / 12],
      [inner - 0.56 * size, dip],
      [inner - 0.36 * size, bottom],
    ];
    return line([...tick, [inner - size / 20, roof], [right, roof]]);
  }
  const text = (node.textContent ?? "").normalize("NFKC");
  const isItalic = node.localName === "mi" && /^Δ?.$/.test(text) && !node.hasAttribute("mathvariant");
  // A token's box hugs its ink, so the ink's depth gives the baseline, and its height any stretching.
  ruler.font = `${size}px "${UPRIGHT}"`;
  const ink = ruler.measureText(text);
  const height = ink.actualBoundingBoxAscent + ink.actualBoundingBoxDescent;
  const stretch = node.getAttribute("stretchy") === "true" ? (bottom - top) / height : 1;
  const baseline = top + ink.actualBoundingBoxAscent * stretch;
  const place = `translate(${((left + right) / 2).toFixed(1)} ${baseline.toFixed(1)}) scale(1 ${stretch.toFixed(2)})`;
  return `<text transform="${place}" font-size="${size.toFixed(1)}" font-family="'${isItalic ? FORMULA : UPRIGHT}', serif">${node.innerHTML.normalize("NFKC")}</text>`;
}
