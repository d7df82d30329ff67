// @ts-check
// The one menu for taking something away: a link, a picture, a film or a file.

import { button, download, element } from "./dom.js";
import { filmRow } from "./film.js";
import { proofSvg } from "./proof-still.js";
import { stillPng, stillSvg } from "./still.js";
import { html } from "./typeset.js";

/** @import { Player } from "./types.js" */

/** A button that opens a small card. @param {string} label @param {() => Node[]} fill Gives its contents each time. */
export function menu(label, fill) {
  const card = element("div", { class: "wlcp-card" });
  const summary = element("summary", {}, label);
  const node = element("details", { class: "wlcp-menu" }, summary, card);
  summary.onclick = () => node.open || card.replaceChildren(...fill());
  return node;
}

/** @param {string} link @param {string} words */
export function linkCard(link, words) {
  const field = element("input", { readonly: true, value: link, "aria-label": "Link", onfocus: () => field.select() });
  const status = element("p", { role: "status", class: "quiet" }, words);
  const copy = async () => {
    field.select();
    try {
      await navigator.clipboard.writeText(link);
      status.textContent = "Copied.";
    } catch {
      // The clipboard interface exists only on localhost and HTTPS, and a classroom server is neither.
      status.textContent = document.execCommand("copy") ? "Copied." : "Copy the selected link.";
    }
  };
  return [element("div", { class: "wlcp-row" }, field, button("Copy link", copy)), status];
}

/** @param {Player} player */
export function shareMenu(player) {
  const captioned = element("input", { type: "checkbox" });
  return menu(player.isLive ? "Share" : "Save", () => [
    ...(player.isLive ? [...linkRows(player), talkRow(player), element("hr")] : []),
    ...pictureRows(player, captioned),
    ...(player.board.steps && player.panels.size ? filmRow(player, captioned) : []),
    element("label", {}, captioned, " Add a caption with the problem and settings"),
    ...(player.isLive ? [button("Handout, tables and code…", () => player.emit({ kind: "files" }))] : []),
    ...(player.isLive && player.host.slide
      ? [button("The whole lesson as one file…", () => player.emit({ kind: "talk-file" }))]
      : []),
  ]);
}

/** Those that a panel's switch was turned to. @param {Player} player */
const scenesOf = ({ panels }) => [...panels.values()].flatMap(({ choice }) => choice ?? []);

/** @param {Player} player */
function talkRow(player) {
  const status = element("p", { role: "status", class: "quiet" });
  const open = button(
    "Open my talk",
    () => {
      player.closeMenus();
      player.host.send?.({ kind: "lesson", do: "go", lesson: "~talk" }, { kind: "lessons" });
    },
    { hidden: true },
  );
  const add = button("Add to my talk", async () => {
    const panel = [...player.panels.keys()][player.present.chosen - 1] ?? "";
    status.textContent = await player.host.addToTalk?.({ step: player.step, panel, show: scenesOf(player).join() });
    open.hidden = false;
  });
  return element("div", { class: "wlcp-row" }, status, open, add);
}

/** @param {Player} player */
function linkRows(player) {
  const [{ query }, { step }] = [player.host, player];
  if (query === null) return [element("p", {}, "This problem is too large for a link. Share its scenario file.")];
  const scenes = scenesOf(player).map(encodeURIComponent);
  const fields = [step && `step=${step}`, scenes.length && `show=${scenes.join()}`, query];
  const link = `${location.origin}${location.pathname}?${fields.filter(Boolean).join("&")}`;
  return linkCard(link, "This link opens the scenario at this step.");
}

/** @param {Player} player @param {HTMLInputElement} captioned */
function pictureRows(player, captioned) {
  /** @param {string} label @param {string} name @param {() => Promise<string>} draw */
  const row = (label, name, draw) => {
    const save = async (/** @type {string} */ format) => {
      const file = `wlcp-${name}${player.board.steps ? `-step-${player.step}` : ""}.${format.toLowerCase()}`;
      const svg = await draw();
      if (format === "SVG") download(new Blob([svg], { type: "image/svg+xml" }), file);
      else (await stillPng(svg)).toBlob((/** @type {Blob} */ blob) => download(blob, file));
    };
    const choices = ["SVG", "PNG"].map((format) =>
      button(format, () => save(format), { "aria-label": `Save ${label} as ${format}` }),
    );
    return element(
      "div",
      { class: "wlcp-row" },
      Object.assign(element("span"), { innerHTML: html(label) }),
      ...choices,
    );
  };
  /** @param {import("./types.js").Panel[]} panels */
  const still = (panels) => () =>
    stillSvg(
      player.board,
      panels.map(({ state }) => state),
      player.step,
      captioned.checked,
    );
  const all = [...player.panels.values()];
  const hasProof = player.board.side.some(({ kind }) => kind === "claim");
  return [
    ...(all.length > 1 ? [row("All panels, 16:9", "panels", still(all))] : []),
    ...[...player.panels].map(([name, panel]) => row(panel.name, name, still([panel]))),
    ...(hasProof ? [row("The proof", "proof", () => proofSvg(player.board, player.step))] : []),
  ];
}
