// Panels at one step as a standalone SVG or PNG, on white.

import { element } from "./dom.js";
import { escaped } from "./format.js";
import { groundMarks } from "./ground.js";
import { makeLook } from "./look.js";
import { drawMark } from "./marks.js";
import { outlined } from "./outlines.js";
import { prepareOverlay } from "./overlay.js";
import { viewOf } from "./panel.js";
import { axesView, plotlyFigure } from "./plotbox.js";
import { WORDS, caption, fontsReady, wrapped } from "./typeset.js";
import { whereAt } from "./position.js";

const MARGIN = 18;
const PNG_SCALE = 3;

/** `states` are panel states: a scene, with the camera and zoom that it has on screen. */
export const stillSvg = async (board, states, step, withCaption) => (await stillsOf(board, states, withCaption))(step);

/** Lays the panels out once, and returns the function that draws a step. A film always says where it is. */
export async function stillsOf(board, states, withCaption, isFilm = false) {
  await fontsReady;
  const { width, height, scale } = board.theme.stills[states.length > 1 ? "several" : "one"];
  const look = makeLook(board.theme, { scale });
  const leading = 1.35 * look.smallSize;
  const linesAt = (step) => {
    const position = board.steps && (withCaption || isFilm) ? whereAt(board, step) : "";
    const words = [withCaption && board.caption, position].filter(Boolean).join(", ");
    return words ? wrapped(words, width - 2 * MARGIN, look.smallSize) : [];
  };
  const name = withCaption && board.name;
  const floor = height - MARGIN - (linesAt(Math.max(board.steps - 1, 0)).length + Boolean(name)) * leading;
  const boxes = tiles(states.length, board, { width: width - 2 * MARGIN, height: floor - MARGIN });
  const panels = [];
  for (const [i, state] of states.entries()) panels.push(await panelSvg(state, boxes[i], look));
  const style = `font-family="'${WORDS}', sans-serif" font-size="${look.smallSize}" fill="${look.roles.ink}"`;
  const named = name ? `<text x="${MARGIN}" y="${floor + leading}" ${style}>${escaped(name)}</text>` : "";
  const line = (words, i) => caption(words, MARGIN, floor + (i + 1 + Boolean(name)) * leading, look, look.roles.reference, { size: look.smallSize });
  return (step) =>
    outlined(
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">` +
        `<rect width="${width}" height="${height}" fill="#ffffff"/>` +
        `${panels.map((panel) => panel(step)).join("")}${named}${linesAt(step).map(line).join("")}</svg>`,
    );
}

export async function stillPng(svg, scale = PNG_SCALE) {
  const image = new Image();
  image.src = svgUrl(svg);
  await image.decode();
  const canvas = element("canvas", { width: image.width * scale, height: image.height * scale });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
}

export const svgUrl = (svg) => "data:image/svg+xml," + encodeURIComponent(svg);

function tiles(count, { columns: shares, has_lead }, area) {
  if (count === 4 && has_lead) {
    const [first, second, , third, , fourth] = tiles(6, { columns: shares }, area);
    return [{ ...first, height: area.height }, second, third, fourth];
  }
  const columns = count === 2 && shares.length === 1 ? [1, 1] : count > 1 ? shares : [1];
  if (count === 3 && columns.length === 2) {
    const [first, second, , third] = tiles(4, { columns: shares }, area);
    return [{ ...first, height: area.height }, second, third];
  }
  const total = columns.reduce((sum, share) => sum + share);
  const height = area.height / Math.ceil(count / columns.length);
  return Array.from({ length: count }, (_, i) => {
    const column = i % columns.length;
    const before = columns.slice(0, column).reduce((sum, share) => sum + share, 0);
    const [left, width] = [before, columns[column]].map((share) => (area.width * share) / total);
    return { left: MARGIN + left, top: MARGIN + Math.floor(i / columns.length) * height, width, height };
  });
}

async function panelSvg({ scene, camera, ranges }, box, look) {
  const heading = { size: 1.1 * look.fontSize, isBold: true };
  const titleHeight = 1.7 * heading.size;
  const size = [Math.floor(box.width), Math.floor(box.height - titleHeight)];
  const flat = axesView(scene, size, look, ranges);
  const view = viewOf(scene, flat, camera, look);
  const { data, layout } = plotlyFigure(scene, size, look, flat);
  const plot = element("div", { style: "position: fixed; left: -9999px; top: 0" });
  document.body.append(plot);
  try {
    await Plotly.newPlot(plot, data, layout, { staticPlot: true });
    const overlay = prepareOverlay(scene, view, look);
    const title = caption(scene.title, 4 * look.scale, -0.35 * heading.size, look, look.roles.ink, heading);
    const figure = Plotly.Snapshot.toSVG(plot) + groundMarks(scene.figure.data).map((mark) => drawMark(mark, view, 0, look)).join("");
    return (step) => `<g transform="translate(${box.left} ${box.top + titleHeight})">${title}${figure}${overlay.draw(step).join("")}</g>`;
  } finally {
    Plotly.purge(plot);
    plot.remove();
  }
}
