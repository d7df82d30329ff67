// @ts-check
// Turns the text of an SVG into outlines, so that a saved figure needs none of our fonts.

import { WORDS } from "./typeset.js";

const SVG = "http://www.w3.org/2000/svg";
const UNITS = 1000; // to the em

/** @typedef {Record<string, Record<string, string>>} Outlines For each face, the path of each character. */

/** @type {Promise<Outlines> | undefined} */
let loading;

/** The text itself stays, unseen, to be searched and copied. @param {string} svg */
export async function outlined(svg) {
  loading ??= fetch(new URL("../fonts/outlines.json", import.meta.url)).then((response) => response.json());
  const outlines = await loading;
  const holder = document.createElement("div");
  holder.style.cssText = "position: fixed; left: -9999px; top: 0; font: 16px sans-serif";
  holder.innerHTML = svg;
  const texts = [...holder.querySelectorAll("text")];
  for (const text of texts) text.style.cssText += "; white-space: pre; text-rendering: geometricPrecision";
  document.body.append(holder);
  const shapes = texts.map((text) => shapeOf(text, outlines));
  // Simple viewers ignore transparency, so the text goes behind the background, and Plotly's clear sheets go.
  const root = /** @type {SVGSVGElement} */ (holder.children[0]);
  const places = texts.map((text) => placeOf(text, root));
  texts.forEach((text, i) => {
    text.replaceWith(shapes[i]);
    text.setAttribute("transform", places[i]);
    text.style.fillOpacity = "0";
  });
  root.prepend(...texts);
  for (const sheet of root.querySelectorAll("rect")) if (sheet.style.fillOpacity === "0") sheet.remove();
  holder.remove();
  return new XMLSerializer().serializeToString(root);
}

/** @param {SVGTextElement} text @param {SVGSVGElement} root */
function placeOf(text, root) {
  const [outer, inner] = [root, text].map((node) => DOMMatrix.fromMatrix(node.getScreenCTM() ?? undefined));
  return outer.inverse().multiply(inner).toString();
}

/** @param {SVGTextElement} text @param {Outlines} outlines */
function shapeOf(text, outlines) {
  const group = document.createElementNS(SVG, "g");
  group.setAttribute("fill", getComputedStyle(text).fill);
  group.setAttribute("transform", text.getAttribute("transform") ?? "translate(0)");
  const walker = document.createTreeWalker(text, NodeFilter.SHOW_TEXT);
  const count = text.getNumberOfChars();
  let index = 0;
  while (walker.nextNode()) {
    const style = getComputedStyle(/** @type {Element} */ (walker.currentNode.parentElement));
    const families = style.fontFamily.split(",").map((name) => name.replace(/["']/g, "").trim());
    const faces = families.map(
      (name) => outlines[name === WORDS && Number(style.fontWeight) > 500 ? `${name} bold` : name],
    );
    const size = Number.parseFloat(style.fontSize);
    for (const character of walker.currentNode.nodeValue ?? "") {
      if (character.trim() && index < count) {
        const path = faces.find((face) => face?.[character] !== undefined)?.[character];
        group.append(glyph(character, path, text.getStartPositionOfChar(index), size));
      }
      index += character.length;
    }
  }
  return group;
}

/** A character that our fonts lack, as in a Chinese name, stays text. @param {string} character @param {string | undefined} path @param {{x: number, y: number}} at @param {number} size */
function glyph(character, path, { x, y }, size) {
  const node = document.createElementNS(SVG, path === undefined ? "text" : "path");
  const scale = path === undefined ? "" : ` scale(${(size / UNITS).toFixed(5)} ${(-size / UNITS).toFixed(5)})`;
  node.setAttribute("transform", `translate(${x.toFixed(2)} ${y.toFixed(2)})${scale}`);
  if (path !== undefined) node.setAttribute("d", path);
  else Object.assign(node, { textContent: character }).setAttribute("style", `font: ${size}px sans-serif`);
  return node;
}
