// @ts-check
// Text with its formulas set in one face: as HTML for sentences, and as SVG for figures.

import { escaped } from "./format.js";
import { runsOf, stretchesOf } from "./formulas.js";

/** @import { Run } from "./formulas.js" */
/** @import { Look } from "./types.js" */

export const [WORDS, FORMULA, UPRIGHT] = ["wlcp words", "wlcp formula", "wlcp math"];
const LOWERED = { size: 0.7, drop: 0.17 }; // these and the roof are those of assets/fonts/build.py
const ROOF = { height: 0.875, thickness: 0.05 };
const UNBROKEN = 30; // characters of a formula that stay on one line

const faces = /** @type {[string, URL, string][]} */ ([
  [WORDS, new URL("../fonts/words.woff2", import.meta.url), "100 500"],
  [WORDS, new URL("../fonts/words-bold.woff2", import.meta.url), "501 900"],
  [FORMULA, new URL("../fonts/formula.woff2", import.meta.url), "100 900"],
  [UPRIGHT, new URL("../fonts/math.woff2", import.meta.url), "100 900"],
]).map(([family, url, weight]) => new FontFace(family, `url("${url}")`, { weight }));
for (const face of faces) document.fonts.add(face);
export const fontsReady = Promise.allSettled(faces.map((face) => face.load()));

/** @param {string} text */
export const html = (text) =>
  stretchesOf(text)
    .map((stretch) => (stretch.isFormula ? formulaHtml(stretch.text) : escaped(stretch.text)))
    .join("");

/** Names of functions are upright, and so is a word in a subscript. @param {Run} run */
const isUpright = ({ text, role }) => role === "upright" || (role === "lowered" && text.length > 1);

/** Text that is all formula. @param {string} formula */
export function formulaHtml(formula) {
  const runs = runsOf(formula).map(({ text, role, root }) => {
    const inner = role === "lowered" ? `<sub>${escaped(text)}</sub>` : escaped(text);
    const kind = role === "unseen" ? role : isUpright({ text, role, root }) ? "upright" : "";
    const classes = [root ? "roofed" : "", kind].join(" ").trim();
    return classes ? `<span class="${classes}">${inner}</span>` : inner;
  });
  return `<span class="wlcp-f${formula.length > UNBROKEN ? " long" : ""}">${runs.join("")}</span>`;
}

/** Sets the formulas in markup that the server made. @param {Element} root */
export function typesetWithin(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  /** @type {Text[]} */
  const texts = [];
  while (walker.nextNode()) texts.push(/** @type {Text} */ (walker.currentNode));
  for (const node of texts) {
    const isPlain = !stretchesOf(node.data).some(({ isFormula }) => isFormula);
    if (isPlain || node.parentElement?.closest("math, code, cite, .wlcp-f")) continue;
    const holder = document.createElement("span");
    holder.innerHTML = html(node.data);
    node.replaceWith(...holder.childNodes);
  }
}

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
let rulerFont = "";
/** @type {Map<string, number>} */
const widths = new Map();

/** In ems. @param {string} text @param {string} family @param {boolean} isBold */
function measured(text, family, isBold) {
  const font = `${isBold ? 600 : 400} 100px ${stack(family)}`;
  let width = widths.get(font + text);
  if (width === undefined) {
    if (rulerFont !== font) ruler.font = rulerFont = font; // setting it makes the browser work out its styles
    width = ruler.measureText(text).width / 100;
    if (widths.size > 3000) widths.clear();
    widths.set(font + text, width);
  }
  return width;
}

/** @param {string} family */
const stack = (family) => `'${family}', '${family === WORDS ? FORMULA : WORDS}', sans-serif`;

/** @param {string} text @param {boolean} isBold @param {boolean} isFormula */
function laidOut(text, isBold, isFormula) {
  const stretches = isFormula ? [{ text, isFormula }] : stretchesOf(text.replace(/ +/g, " "));
  let width = 0;
  const runs = stretches
    .flatMap(({ text, isFormula }) => {
      /** @type {Run[]} */
      const own = isFormula ? runsOf(text) : [{ text, role: "plain", root: 0 }];
      return own.map((run) => ({ ...run, family: isFormula ? (isUpright(run) ? UPRIGHT : FORMULA) : WORDS }));
    })
    .filter(({ role }) => role !== "unseen")
    .map((run) => {
      const left = width;
      width += measured(run.text, run.family, isBold) * (run.role === "lowered" ? LOWERED.size : 1);
      return { ...run, left, right: width };
    });
  return { runs, width };
}

/** @param {string} text @param {number} size @param {Style} [style] */
export const textWidth = (text, size, { isBold = false, isFormula = false } = {}) =>
  size * laidOut(text, isBold, isFormula).width;

/** @typedef {{anchor?: number, isBold?: boolean, isFormula?: boolean, size?: number}} Style `anchor` is the share left of x. */

/** One line as SVG, on the baseline y. @param {string} text @param {number} x @param {number} y @param {Look} look @param {string} colour @param {Style} [style] */
export function caption(text, x, y, look, colour, style = {}) {
  const { anchor = 0, isBold = false, isFormula = false, size = look.fontSize } = style;
  const { runs, width } = laidOut(text, isBold, isFormula);
  const px = (/** @type {number} */ ems) => (ems * size).toFixed(1);
  const spans = runs.map(({ text, family, role }, i) => {
    const drop = Number(role === "lowered") - Number(runs[i - 1]?.role === "lowered");
    const small = role === "lowered" ? ` font-size="${px(LOWERED.size)}"` : "";
    const shift = drop ? ` dy="${px(drop * LOWERED.drop)}"` : "";
    return `<tspan font-family="${stack(family)}"${small}${shift}>${escaped(text)}</tspan>`;
  });
  const place = `transform="translate(${(x - anchor * width * size).toFixed(1)} ${y.toFixed(1)})"`;
  const paint = look.colour(colour);
  const roofs = runs
    .filter(({ root }) => root)
    .map(({ left, right }) => `M${px(left)} ${px(-ROOF.height)}H${px(right)}`);
  const roof = `<path ${place} d="${roofs.join("")}" stroke="${paint}" stroke-width="${px(ROOF.thickness)}"/>`;
  const font = `font-size="${size}" font-weight="${isBold ? 600 : 400}"`;
  return `<text ${place} ${font} fill="${paint}">${spans.join("")}</text>${roofs.length ? roof : ""}`;
}

/** Lines that fit a width. No formula is broken. @param {string} text @param {number} width @param {number} size */
export function wrapped(text, width, size) {
  const glued = stretchesOf(text).map((each) => (each.isFormula ? each.text.replaceAll(" ", "\0") : each.text));
  /** @type {string[]} */
  const lines = [];
  for (const word of glued.join("").split(/ +/)) {
    const next = word.replaceAll("\0", " ");
    if (lines.length && textWidth(`${lines.at(-1)} ${next}`, size) <= width) lines[lines.length - 1] += ` ${next}`;
    else lines.push(next);
  }
  return lines;
}
