// @ts-check
// My talk's page: its title, its parts in order, and the ways to present, save and open it.

import { button, download, element } from "../player/dom.js";
import * as store from "./store.js";
import { storageFault, storedTalk, talkChange } from "./talks.js";

/** @import { Component } from "./types.js" */

/**
 * @typedef {object} TalkState From wlcp/ui/talks.py.
 * @property {string} title
 * @property {string[]} parts Their titles.
 * @property {number} current
 * @property {boolean} canUndo
 * @property {boolean} hasText
 * @property {string} note
 * @property {string} error
 * @property {number} largestFile
 */

const HOW = "On any page, choose Share → Add to my talk. This browser keeps the talk.";

/** @param {string} action @param {object} [fields] */
const edit = (action, fields) => store.send(talkChange(action, fields));

/** A title that is being typed is left alone. @param {HTMLInputElement} input @param {string} title */
function showTitle(input, title) {
  if (input.value === input.defaultValue || document.activeElement !== input) input.value = title;
  input.defaultValue = title;
}

/** @param {string} label @param {(title: string) => void} onEnter @returns {HTMLInputElement} */
function titleField(label, onEnter) {
  const input = element("input", { "aria-label": label, maxlength: 120, autocomplete: "off" });
  input.onchange = () => {
    onEnter(input.value);
    input.defaultValue = input.value;
  };
  return input;
}

/** @param {number} part @param {HTMLElement} list */
function partRow(part, list) {
  const number = part + 1;
  /** @param {string} action @param {object} [fields] */
  const act = (action, fields) => edit(action, { part, was: title.defaultValue, ...fields });
  const title = titleField(`Title of part ${number}`, (text) => act("retitle", { title: text }));
  /** The focus goes along, so that Enter moves the same part again. @param {number} by @param {string} way */
  const move = (by, way) => {
    act("move", { by });
    /** @type {HTMLElement | null} */ (list.querySelector(`[aria-label="Move part ${number + by} ${way}"]`))?.focus();
  };
  /** @param {string} sign @param {string} label @param {() => void} press */
  const tool = (sign, label, press) => button(sign, press, { class: "plain", "aria-label": label, title: label });
  return element(
    "li",
    {},
    tool(String(number), `Show part ${number}`, () => store.send({ kind: "lesson", do: "go", lesson: "~talk", part })),
    title,
    tool("↑", `Move part ${number} up`, () => move(-1, "up")),
    tool("↓", `Move part ${number} down`, () => move(1, "down")),
    tool("×", `Remove part ${number}`, () => act("remove")),
  );
}

async function saveLessonFile() {
  await store.settled();
  download(new Blob([storedTalk().text], { type: "application/toml" }), "my-talk.toml");
}

/** A file that is too large is cut just past the limit, for the server to say so. @param {number} largest */
function filePicker(largest) {
  const picker = element("input", { type: "file", accept: ".toml", hidden: true, "aria-label": "Lesson file" });
  picker.onchange = async () => {
    const [file] = picker.files;
    edit("open", { name: file.name, text: (await file.slice(0, 4 * largest).text()).slice(0, largest + 1) });
    picker.value = "";
  };
  return picker;
}

class Editor {
  title = titleField("Title of the talk", (title) => edit("retitle", { title }));
  list = element("ol");
  message = element("p", { role: "status" });
  undo = button("Undo", () => edit("undo"), { class: "plain" });
  saveOne = button("Save as one file", () => store.send({ kind: "talk-file" }), { class: "primary" });
  saveLesson = button("Save lesson file", saveLessonFile);
  clear = button("Start anew", () => edit("clear"), { class: "plain" });

  /** @param {HTMLElement} parent @param {number} largestFile */
  constructor(parent, largestFile) {
    const picker = filePicker(largestFile);
    const open = button("Open a lesson file", () => picker.click());
    const ways = element("div", { class: "wlcp-row" }, this.saveOne, this.saveLesson, open, this.undo, this.clear);
    const how = element("p", { class: "wlcp-message quiet" }, HOW);
    parent.append(
      element("div", { class: "wlcp-words wlcp-my-talk" }, this.title, how, this.list, this.message, ways, picker),
    );
  }

  /** @param {TalkState} state */
  draw({ title, parts, current, canUndo, hasText, note, error }) {
    const { list } = this;
    showTitle(this.title, title);
    while (list.children.length < parts.length) list.append(partRow(list.children.length, list));
    while (list.children.length > parts.length) list.lastChild.remove();
    parts.forEach((text, i) => {
      showTitle(list.children[i].querySelector("input"), text);
      list.children[i].ariaCurrent = i === current ? "step" : null;
    });
    const fault = error || storageFault();
    Object.assign(this.message, { textContent: fault || note, className: `wlcp-message ${fault ? "error" : "note"}` });
    this.title.disabled = this.saveOne.hidden = !parts.length;
    this.saveLesson.hidden = this.clear.hidden = !hasText;
    this.undo.hidden = !canUndo;
  }
}

/** @type {WeakMap<HTMLElement, Editor>} */
const editors = new WeakMap();

/** @param {Component<TalkState>} component */
export function update({ parentElement, data }) {
  const editor = editors.get(parentElement) ?? new Editor(parentElement, data.largestFile);
  editors.set(parentElement, editor);
  editor.draw(data);
}

export function remove() {}
