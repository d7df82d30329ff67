// The Share and Export menus.

import { button, download, element } from "./dom.js";
import { filmRow } from "./film.js";
import { proofSvg } from "./proof-still.js";
import { stillPng, stillSvg } from "./still.js";

/** A button that opens a small card. `fill` gives the card's contents each time it opens. */
function menu(label, fill) {
  const card = element("div", { class: "wlcp-card" });
  const summary = element("summary", {}, label);
  const node = element("details", { class: "wlcp-menu" }, summary, card);
  summary.onclick = () => node.open || card.replaceChildren(...fill());
  return node;
}

export function linkCard(link, words, ...others) {
  const field = element("input", { readonly: true, value: link, "aria-label": "Link", onfocus: () => field.select() });
  const status = element("p", { role: "status" }, words);
  const copy = async () => {
    field.select();
    // The clipboard interface exists only on localhost and HTTPS, and a classroom server is neither.
    const copied = await (navigator.clipboard?.writeText(link).then(() => true, () => false) ?? document.execCommand("copy"));
    status.textContent = copied ? "Copied." : "Copy the selected link.";
  };
  return [status, field, element("div", { class: "wlcp-row" }, button("Copy link", copy), ...others)];
}

export function shareMenu(player) {
  return menu("Share", () => {
    const { query } = player.host;
    const saveFile = button("Save the scenario file", () => player.emit({ kind: "files" }));
    if (query === null) return [element("p", {}, "This problem is too large for a link. Share it as a file."), saveFile];
    const step = player.step ? `step=${player.step}&` : "";
    const link = `${location.origin}${location.pathname}?${step}${query}`;
    return linkCard(link, "This link opens the scenario at this step.", saveFile);
  });
}

export function exportMenu(player) {
  const captioned = element("input", { type: "checkbox" });
  const save = async (panels, name, format) => {
    const { board, step } = player;
    const svg = await (panels ? stillSvg(board, panels.map((panel) => panel.state), step, captioned.checked) : proofSvg(board, step));
    const file = `wlcp-${name}${board.steps ? `-step-${step}` : ""}.${format}`;
    if (format === "svg") download(new Blob([svg], { type: "image/svg+xml" }), file);
    else (await stillPng(svg)).toBlob((blob) => download(blob, file));
  };
  const row = (label, panels, name) => {
    const choice = (format) =>
      button(format.toUpperCase(), () => save(panels, name, format), { "aria-label": `Save ${label} as ${format.toUpperCase()}` });
    return element("div", { class: "wlcp-row" }, element("span", {}, label), choice("svg"), choice("png"));
  };
  return menu("Export", () => [
    ...(player.panels.size > 1 ? [row("All panels, 16:9", [...player.panels.values()], "panels")] : []),
    ...[...player.panels].map(([name, panel]) => row(panel.name, [panel], name)),
    ...(player.board.side.some(({ kind }) => kind === "claim") ? [row("The proof's lines", null, "proof")] : []),
    ...(player.board.steps && player.panels.size ? filmRow(player, captioned) : []),
    element("label", {}, captioned, " Add a caption with the problem and settings"),
    ...(player.isLive ? [button("Handout, tables and problem…", () => player.emit({ kind: "files" }))] : []),
  ]);
}
