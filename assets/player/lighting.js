// @ts-check
// Pointing at an index, or giving it the focus, lights it up in every panel, table and grid.

import { contains } from "./clip.js";

/** A zone is a box, or a thick line along an edge. @param {Element} zone @param {number} x @param {number} y */
function covers(zone, x, y) {
  const shape = /** @type {SVGPathElement} */ (zone.firstElementChild);
  if (shape.getAttribute("fill") !== "none") return contains(zone.getBoundingClientRect(), [x, y]);
  return shape.isPointInStroke(new DOMPoint(x, y).matrixTransform(shape.getScreenCTM()?.inverse()));
}

/** @param {HTMLElement} root @param {AbortSignal} signal */
export function lightIndices(root, signal) {
  const style = root.appendChild(document.createElement("style"));
  /** @param {string | null | undefined} index */
  const light = (index) => {
    const own = `[data-index="${index}"]`;
    const rules = `g${own} { opacity: 1 } g${own}[data-mark="zone"] { opacity: 0.22 }
      :is(td, input, span)${own} { box-shadow: inset 0 0 0 2em #7f8c9b38 }`;
    if (style.textContent !== (index ? rules : "")) style.textContent = index ? rules : "";
  };
  /** @param {Event} event */
  const indexOf = ({ target }) =>
    target instanceof Element && target.closest("[data-index]")?.getAttribute("data-index");
  /** The figures let the pointer through, so their zones are found by place. @param {PointerEvent} event */
  const zoneAt = ({ target, clientX, clientY }) => {
    const zones =
      (target instanceof Element && target.closest(".wlcp-frame")?.querySelectorAll('[data-mark="zone"]')) || [];
    return [...zones].find((zone) => covers(zone, clientX, clientY))?.getAttribute("data-index");
  };
  document.addEventListener("pointermove", (event) => event.buttons || light(indexOf(event) || zoneAt(event)), {
    signal,
  });
  document.addEventListener("focusin", (event) => light(indexOf(event) || null), { signal });
}
