// @ts-check
// Saves the answer sheet that is on the page as one HTML file, under the student's name.

import { download, element } from "../player/dom.js";

const STYLE = `body { max-width: 46em; margin: 2em auto; padding: 0 1em; font: 11pt/1.4 Georgia, serif; color: #1c2430 }
h1 { margin: 0; font-size: 1.6em } h2 { margin: 1.6em 0 0.3em; font-size: 1.2em; break-after: avoid }
small { color: #5f6b78; font-size: 0.85em; font-weight: normal } table { width: 100%; border-collapse: collapse }
td, th { padding: 0.25em 0.7em 0.25em 0; text-align: left; vertical-align: top } td:first-child { width: 48% }
th[scope] { padding-top: 0.6em; border-top: 1px solid #b4bcc6 } tr { break-inside: avoid } tr:has(th) { break-after: avoid }
.unseen { font-size: 0 } .roofed { text-decoration: overline } @page { margin: 2cm }
@media print { a::after { content: ": " attr(href); font-size: 0.7em; overflow-wrap: anywhere } }`;

/** @param {Element} sheet @param {string} name */
export function saveSheet(sheet, name) {
  const page = document.implementation.createHTMLDocument(`Answer sheet: ${name}`);
  page.documentElement.lang = "en";
  page.head.prepend(element("meta", { charset: "utf-8" }), element("style", {}, STYLE));
  const day = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  page.body.append(element("h1", {}, name), element("p", {}, `wlcp answer sheet, ${day}`), sheet.cloneNode(true));
  for (const link of page.querySelectorAll("a"))
    link.href = new URL(link.getAttribute("href") ?? "", location.href).href;
  const file = new Blob(["<!doctype html>\n", page.documentElement.outerHTML], { type: "text/html" });
  download(file, "wlcp-answer-sheet.html");
}
