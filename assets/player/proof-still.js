// @ts-check
// A proof as a page of a book: its claim, its symbols, and each line after its reason. The page is as long as it needs.

import { claimAt } from "./claims.js";
import { makeLook } from "./look.js";
import { shapeOf } from "./mathml.js";
import { outlined } from "./outlines.js";
import { whereAt } from "./position.js";
import { caption, fontsReady, wrapped } from "./typeset.js";

/** @import { Claim } from "./claims.js" */
/** @import { Board } from "./types.js" */

const [WIDTH, MARGIN, SIZE, LEADING] = [900, 64, 19, 1.45];

/** @param {Board} board @param {number} step */
export async function proofSvg(board, step) {
  await fontsReady;
  const look = makeLook(board.theme);
  const { ink, reference, bound } = look.roles;
  const claims = /** @type {Claim[]} */ (board.side.filter(({ kind }) => kind === "claim"));
  /** @type {string[]} */
  const parts = [];
  let y = MARGIN - SIZE;

  /** @param {string} text @param {{size?: number, colour?: string, isBold?: boolean, above?: number}} [style] */
  const paragraph = (text, { size = SIZE, colour = ink, isBold = false, above = 0.5 } = {}) => {
    y += above * SIZE;
    for (const line of wrapped(text, WIDTH - 2 * MARGIN, size * (isBold ? 1.06 : 1))) {
      y += LEADING * size;
      parts.push(caption(line, MARGIN, y, look, colour, { size, isBold }));
    }
  };
  /** @param {Claim} claim @param {number} rank */
  const display = (claim, rank) => {
    const shape = shapeOf(claim.formula);
    const size = Math.min(1.1 * SIZE, (WIDTH - 3.5 * MARGIN) / shape.width);
    y += 0.9 * SIZE + size * shape.above;
    const place = `translate(${(WIDTH - size * shape.width) / 2} ${y}) scale(${size})`;
    parts.push(`<g transform="${place}" color="${ink}" fill="${ink}">${shape.svg}</g>`);
    parts.push(caption(`Line ${rank + 1}`, WIDTH - MARGIN, y, look, reference, { anchor: 1, size: 0.8 * SIZE }));
    y += size * shape.below;
  };

  paragraph(board.page?.title ?? board.headline, { size: 1.3 * SIZE, isBold: true, above: 0 });
  for (const text of board.page ? [board.page.claim, board.page.notation] : []) paragraph(text);
  paragraph("Proof", { isBold: true, above: 0.8 });
  claims.forEach((claim, rank) => {
    paragraph(`${claim.reason.replace(/^[a-z](?=[a-z]| [a-z]{2})(?!n\()/, (first) => first.toUpperCase())}:`, {
      above: rank ? 0.3 : 0,
    });
    display(claim, rank);
  });
  parts.push(`<rect x="${WIDTH - MARGIN - 11}" y="${y + 14}" width="11" height="11" fill="${ink}"/>`);

  const results = claims.map((claim) => claimAt(claim, step));
  const numbers = results.flatMap(({ brief }, rank) => (brief ? [`line ${rank + 1}, ${brief}`] : []));
  const when = board.steps ? `, at ${whereAt(board, step)}` : "";
  const hasFailed = results.some(({ verdict }) => verdict === "violated");
  const example = `Example. For ${board.caption}${when}: ${numbers.join("; ") || "every line holds"}.`;
  paragraph(example, { size: 0.85 * SIZE, colour: hasFailed ? bound : reference, above: 1.8 });

  const height = Math.ceil(y + MARGIN);
  const frame = `width="${WIDTH}" height="${height}"`;
  const page = `<rect ${frame} fill="#ffffff"/>${parts.join("")}`;
  return outlined(`<svg xmlns="http://www.w3.org/2000/svg" ${frame} viewBox="0 0 ${WIDTH} ${height}">${page}</svg>`);
}
