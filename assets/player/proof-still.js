// @ts-check
// The lines of a proof at one step, as a standalone SVG on white.

import { claimAt } from "./claims.js";
import { caption } from "./labels.js";
import { makeLook } from "./look.js";
import { fontReady, shapeOf } from "./typeset.js";

/** @import { Claim } from "./claims.js" */

const [WIDTH, HEIGHT, MARGIN] = [1280, 720, 40];

/** @param {{headline: string, side: Claim[], theme: object}} board @param {number} step */
export async function proofSvg(board, step) {
  await fontReady;
  const look = makeLook(board.theme, { scale: 1.7 });
  const small = { ...look, fontSize: 0.8 * look.fontSize };
  const { ink, reference, good, bound } = look.roles;
  const claims = board.side.filter((block) => block.kind === "claim");
  const room = Math.min((HEIGHT - 110) / claims.length, 150);
  const rows = claims.map((claim, i) => {
    const { verdict, values, blame } = claimAt(claim, step);
    const shape = shapeOf(claim.formula);
    const size = Math.min(28, 760 / shape.width, (room - 36) / (shape.above + shape.below));
    const baseline = 100 + i * room + size * shape.above;
    const colour = verdict === "violated" ? bound : verdict === "holds" ? good : reference;
    const reason = `${claim.reason}${blame && `.  ${blame}`}`;
    return [
      `<g transform="translate(${MARGIN} ${baseline}) scale(${size})" color="${ink}" fill="${ink}">${shape.svg}</g>`,
      caption(values, WIDTH - MARGIN, baseline, look, colour, "end"),
      caption(reason, MARGIN, baseline + size * shape.below + 24, small, blame ? bound : reference),
    ].join("");
  });
  const title = caption(board.headline, MARGIN, 58, { ...look, fontSize: 1.2 * look.fontSize }, ink, "start", "bold");
  const frame = `width="${WIDTH}" height="${HEIGHT}"`;
  const paper = `<rect ${frame} fill="#ffffff"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame} viewBox="0 0 ${WIDTH} ${HEIGHT}">${paper}${title}${rows.join("")}</svg>`;
}
