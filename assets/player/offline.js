// The two entry points of a page that holds its board itself: the handout, and Kaleido's page for stills.

import { unpack } from "./data.js";
import { film } from "./film.js";
import { Player } from "./player.js";
import { stillPng, stillSvg, svgUrl } from "./still.js";

export async function startHandout(payload, step) {
  const darkness = matchMedia("(prefers-color-scheme: dark)");
  const player = new Player(document.body);
  darkness.onchange = () => player.load(payload, { dark: darkness.matches });
  await player.load(payload, { dark: darkness.matches, step });
}

/** Kaleido asks Plotly.toImage for a picture. This answers with our still, which has the moving marks too. */
export function serveStills(payload) {
  const board = unpack(payload);
  Plotly.toImage = async ({ layout: { meta } }, { format, imageDataOnly }) => {
    const states = meta.panels.map((name) => ({ scene: board.panels[name][0] }));
    if (meta.film) return base64Of(await film(board, states, meta.film, meta.caption));
    const svg = await stillSvg(board, states, meta.step, meta.caption);
    if (format === "png") return (await stillPng(svg)).toDataURL().split(",")[1];
    return imageDataOnly ? svg : svgUrl(svg);
  };
}

const base64Of = (blob) =>
  new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1]);
    reader.readAsDataURL(blob);
  });
