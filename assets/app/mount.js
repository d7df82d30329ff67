// Connects the player to a Streamlit component.

import { isDark } from "../player/look.js";
import { Player } from "../player/player.js";

const MIN_HEIGHT = 470;
const mounts = new WeakMap();

/** Lets the player reach the bottom of the window, whatever the page has put above it. */
function fillWindow(root, reserve) {
  const page = root.closest("[data-testid=stMain]");
  if (!page || root.classList.contains("presenting")) return;
  // A lesson's figure sticks to the window, so its place does not depend on the scrolling.
  const top = root.getBoundingClientRect().top + (root.closest(".st-key-lesson") ? 0 : page.scrollTop);
  if (top < 0) return;
  root.style.setProperty("--height", `${Math.floor(Math.max(innerHeight - top - reserve, MIN_HEIGHT))}px`);
}

function createMount(parent) {
  const mount = { player: new Player(parent, { isLive: true }), reserve: 0 };
  const { root, listening } = mount.player;
  const refit = () => requestAnimationFrame(() => fillWindow(root, mount.reserve));
  const watching = new ResizeObserver(refit);
  watching.observe(root.closest("[data-testid=stMainBlockContainer]") ?? parent);
  window.addEventListener("resize", refit, { signal: listening.signal });
  mount.remove = () => {
    watching.disconnect();
    mount.player.destroy();
    mounts.delete(parent);
  };
  mounts.set(parent, mount);
  return mount;
}

export function update({ parentElement, data, setTriggerValue }) {
  if (!parentElement.isConnected) return;
  const mount = mounts.get(parentElement) ?? createMount(parentElement);
  const { player } = mount;
  const dark = isDark(getComputedStyle(parentElement).getPropertyValue("--st-background-color"));
  // The server moves the player by changing the cue. Otherwise the step is the player's own.
  const step = data.cue.id === mount.cue ? undefined : data.cue.step;
  const inLesson = Boolean(parentElement.closest(".st-key-lesson"));
  if (inLesson && step !== undefined) parentElement.closest("[data-testid=stMain]")?.scrollTo(0, 0);
  const send = (event) => setTriggerValue("event", event);
  const host = { dark, step, send, query: data.query, actions: data.actions, showsProblem: !inLesson };
  const isSame = data.payload.id === mount.board && dark === player.host.dark && step === undefined;
  Object.assign(mount, { board: data.payload.id, cue: data.cue.id, reserve: data.reserve });
  fillWindow(player.root, data.reserve);
  if (!isSame) return player.load(data.payload, host);
  player.setHost(host);
  player.panels.forEach((panel) => panel.drawing && panel.layOut()); // takes back a drag that was refused
}

export const remove = (parentElement) => mounts.get(parentElement)?.remove();
