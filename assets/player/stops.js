// @ts-check
// The steps at which a clicker halts within a slide.

/** @import { Board, Player, Slide } from "./types.js" */

/** @typedef {{step: number, proofLine: number, line: string | null}} Stop `proofLine` counts from 0, and is −1 for none. */

/** @param {Slide} slide @param {Board} board @returns {Stop[]} */
export function stopsOf(slide, board) {
  const lines = board.side.filter(({ kind }) => kind === "claim").length;
  const least = board.page ? 0 : -1; // a proof is presented one line at a time
  /** @param {number | "end"} step @param {number} proofLine @param {string | null} line */
  const stop = (step, proofLine = 0, line = null) => ({
    step: step === "end" ? board.steps : Math.min(step, board.steps),
    proofLine: Math.max(Math.min(proofLine, lines) - 1, least),
    line,
  });
  if (slide.stops.length) return slide.stops.map(({ step, proofLine, line }) => stop(step, proofLine, line));
  if (board.page && lines) return Array.from({ length: lines }, (_, i) => stop(slide.step, i + 1));
  if (slide.step) return [stop(slide.step)];
  // The start, both halves of the first iteration where the board has them, and the end.
  const steps = [0, ...(board.phase ? [1, 2] : [])].filter((step) => step < board.steps);
  return [...(slide.isRevealed ? [] : steps), board.steps].map((step) => stop(step));
}

/** Positive if the stop lies ahead of the player, and negative if behind. @param {Stop} stop @param {Player} player */
export function distance({ step, proofLine }, player) {
  return step - player.step || (proofLine < 0 ? 0 : proofLine - player.reader.chosen);
}
