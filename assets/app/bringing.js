// @ts-check
// Build's editor, with its reader, the other ways to bring a problem, and what a text leaves to choose.

import { button, element } from "../player/dom.js";
import { html } from "../player/typeset.js";
import { Editor } from "./editor.js";
import { offersPart } from "./offers.js";
import * as store from "./store.js";

/** @import { Part, Words } from "./types.js" */

/** A file that is too large is cut just past the limit, for the server to say so. @param {File} file @param {number} largest */
function sendFile(file, largest) {
  const reader = new FileReader();
  reader.onload = () => store.send({ kind: "file", name: file.name, data: String(reader.result).split(",")[1] ?? "" });
  reader.readAsDataURL(file.slice(0, largest + 1));
}

/** @param {Words} words */
function generator({ families, largest }) {
  const family = element(
    "select",
    { "aria-label": "Family" },
    ...Object.keys(families).map((name) => new Option(name)),
  );
  const about = element("p", { class: "wlcp-message quiet" });
  /** @param {string} label @param {string} name @param {Record<string, string | number | boolean>} attributes */
  const field = (label, name, attributes) =>
    element("label", { class: "wlcp-field" }, label, element("input", { type: "number", name, ...attributes }));
  const size = field("Size", "n", { min: 1, max: largest, value: 3, required: true });
  const random = [
    field("Rank", "rank", { min: 0, max: largest, placeholder: "full" }),
    field("Skew part", "skew", { min: 0, max: 9, value: 1, required: true }),
    field("Seed", "seed", { min: 0, max: 999999, value: 1, required: true }),
    field("Unevenness", "spread", { min: 1, max: 1e6, step: "any", value: 2, required: true }),
  ];
  random[3].title = "The largest product at the start, over the smallest";
  const fields = element("div", { class: "wlcp-fields" }, size, ...random, element("button", {}, "Make it"));
  const form = element("form", { class: "wlcp-folded", hidden: true }, family, about, fields);
  family.onchange = () => {
    about.innerHTML = html(families[family.value]);
    for (const each of random) each.hidden = family.selectedIndex > 0;
  };
  family.onchange();
  form.onsubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const numbers = [...new FormData(form)].map(([name, value]) => [name, value === "" ? null : Number(value)]);
    store.send({ kind: "generate", family: family.value, ...Object.fromEntries(numbers) });
  };
  return form;
}

/** @param {Words} words @returns {Part} */
export function editorPart(words) {
  const editor = new Editor();
  const fitting = new Option("", "");
  const formats = Object.entries(words.formats).map(([name, title]) => new Option(title, name));
  const reader = element("select", { "aria-label": "Read as" }, fitting, element("hr"), ...formats);
  reader.onchange = () => {
    editor.wanted = reader.value;
    editor.send({});
  };

  const file = element("input", { type: "file", hidden: true });
  file.onchange = () => {
    if (file.files[0]) sendFile(file.files[0], words.largestFile);
    file.value = "";
  };
  editor.area.ondrop = (event) => {
    const [dropped] = event.dataTransfer?.files ?? [];
    if (!dropped) return;
    event.preventDefault();
    sendFile(dropped, words.largestFile);
  };
  const opening = button("Open a file", () => file.click(), { title: "Any text, .xlsx, .mat, .npz or .gz" });

  const form = generator(words);
  const generate = button("Generate", () => {
    form.hidden = !form.hidden;
    generate.setAttribute("aria-expanded", !form.hidden);
  });
  generate.setAttribute("aria-expanded", false);

  const heading = Object.assign(new Option("Examples", ""), { hidden: true });
  const options = words.examples.map(([key, title]) => new Option(title, key));
  const examples = element("select", { "aria-label": "Example" }, heading, ...options);
  examples.onchange = () => {
    store.send({ kind: "example", key: examples.value });
    examples.value = "";
  };

  const ways = element("div", {}, opening, file, generate, examples);
  const tools = element("div", { class: "wlcp-ways" }, element("label", {}, "Read as ", reader), ways);
  const offers = offersPart((choice) => editor.send(choice));
  return {
    nodes: [element("h2", {}, "Type or paste a problem"), editor.node, tools, form, offers.node],
    draw({ editor: state }) {
      if (!state) return;
      editor.draw(state);
      const title = state.wanted ? "whatever fits" : (words.formats[state.reader] ?? "nothing that is read");
      if (fitting.text !== title) fitting.text = title;
      if (reader.value !== editor.wanted) reader.value = editor.wanted;
      offers.draw(state);
    },
  };
}
