// @ts-check
// Build's name, link and scenario file. The link and the file wait for any change that is still on its way.

import { button, download, element } from "../player/dom.js";
import { linkCard } from "../player/share.js";
import { field } from "./field.js";
import * as store from "./store.js";

/** @import { ControlState } from "./types.js" */

export function keeping() {
  const name = field("Name, for captions and files", (value) => ({ kind: "set", name: "name", value }), {
    maxlength: 80,
  });
  const card = element("div", { class: "wlcp-link", hidden: true });
  const tooLarge = element(
    "p",
    { class: "wlcp-message note" },
    "This problem is too large for a link. Save the scenario file to keep or share it.",
  );

  const save = async () => {
    name.enter();
    await store.settled();
    download(new Blob([store.page?.scenario ?? ""], { type: "application/json" }), "wlcp-scenario.json");
  };
  const showLink = () => {
    const link = `${new URL(".", location.href)}?${store.page?.query}`;
    if (card.dataset.link !== link)
      card.replaceChildren(...linkCard(link, "This link opens the scenario on the Step page."));
    card.dataset.link = link;
  };
  const share = button("Share", async () => {
    name.enter();
    await store.settled();
    card.hidden = !card.hidden;
    showLink();
  });

  return {
    nodes: [
      element("h3", {}, "Keep it"),
      element("div", { class: "wlcp-fields" }, name.node, share, button("Scenario file", save)),
      card,
      tooLarge,
    ],
    /** @param {ControlState} controls */
    draw({ fields }) {
      name.draw(fields.name);
      share.hidden = store.page?.query === null;
      tooLarge.hidden = !share.hidden;
      card.hidden ||= share.hidden;
      if (!card.hidden) showLink();
    },
  };
}
