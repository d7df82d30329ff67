// Connects the player to a Streamlit component.

import { button } from "../player/dom.js";
import { isDark } from "../player/look.js";
import { setPieces } from "../player/patch.js";
import { Player } from "../player/player.js";
import { sheetMarkup } from "../player/sheets.js";
import { followWith } from "./gesture.js";
import { drawHandles } from "./handles.js";
import { loadPlotly } from "./plotly.js";
import * as store from "./store.js";
import { Strip } from "./strip.js";
import { addToTalk, turnTo } from "./talks.js";

const MIN_HEIGHT = 470;
const MARGIN = 6;
const mounts = new WeakMap();

/** Lets the player reach the bottom of the window, whatever the page has put above it. */
function fillWindow(root) {
  const page = root.closest("[data-testid=stMain]");
  if (!page || root.classList.contains("presenting")) return;
  // A lesson's figure sticks to the window, so its place does not depend on the scrolling.
  const top = root.getBoundingClientRect().top + (root.closest(".st-key-lesson") ? 0 : page.scrollTop);
  if (top < 0) return;
  root.style.setProperty("--height", `${Math.floor(Math.max(innerHeight - top - MARGIN, MIN_HEIGHT))}px`);
}

function createMount(parent, { page: pageName, plotly }) {
  const onText = () => setPieces(store.algorithm, sheetMarkup(mount.player.board.algorithm, mount.player.step));
  const player = new Player(parent, { isLive: true, onDraw: drawHandles, onText, loadPlotly: () => loadPlotly(plotly, parent) });
  const mount = { player, strip: new Strip() };
  const { root, listening } = player;
  const pinning = { title: "Keep this run as a ghost", class: "wlcp-quiet wlcp-pin" };
  mount.pin = button("Pin", () => store.send({ kind: "pin", on: !store.page.pin }), pinning);
  player.sentence.after(mount.strip.node, mount.pin);
  const refit = () => requestAnimationFrame(() => player.isHeld || fillWindow(root));
  const watching = new ResizeObserver(refit);
  watching.observe(root.closest("[data-testid=stMainBlockContainer]") ?? parent);
  window.addEventListener("resize", refit, { signal: listening.signal });
  mount.draw = () => store.page?.player?.page === pageName && draw(mount, parent);
  const stop = store.subscribe(() => mount.dark !== undefined && mount.draw());
  mount.remove = () => {
    stop();
    watching.disconnect();
    mount.player.destroy();
    mounts.delete(parent);
  };
  mounts.set(parent, mount);
  return mount;
}

function draw(mount, parent) {
  const { player, dark } = mount;
  const { player: data, query, session, pin } = store.page;
  const inLesson = Boolean(parent.closest(".st-key-lesson"));
  mount.strip.draw(data.sliders, data.sliderLooks ?? {}, inLesson, !player.isHeld || !store.isGesturing || mount.showsStrip);
  if (!player.isHeld) mount.showsStrip = store.isGesturing && mount.strip.node.offsetHeight > 0;
  followWith(() => (player.root.isConnected && player.board ? { view: data.view, ...player.heldView() } : { view: null, panels: {} }));
  const typed = store.preview?.isWhole && !store.isGesturing ? (store.preview.payload ?? data.payload) : null;
  if (!typed && (store.isGesturing || store.preview)) return player.follow(store.preview?.payload, store.preview?.refusal);
  const payload = typed ?? data.payload;

  // The server moves the player by changing the cue. Otherwise the step is the player's own, even in a new session.
  const step = mount.cue === undefined || (data.cue.id !== mount.cue && session === mount.session) ? data.cue.step : undefined;
  if (inLesson && step === 0 && mount.cue !== undefined) parent.closest("[data-testid=stMain]")?.scrollTo(0, 0);
  const host = { dark, step, scenes: step === undefined ? [] : data.cue.scenes, send: store.send, query, actions: data.actions, banner: data.banner, showsProblem: !data.hasCaption, hidesProblem: inLesson && !data.hasCaption, slide: data.slide, turnTo, addToTalk };
  const isSame = payload.id === mount.board && data.slide?.id === player.host.slide?.id && dark === player.host.dark && step === undefined && !player.isHeld;
  Object.assign(mount, { board: payload.id, cue: data.cue.id, session });
  mount.pin.hidden = inLesson;
  player.root.dataset.view = data.view;
  mount.pin.setAttribute("aria-pressed", Boolean(pin));
  if (step !== undefined) fillWindow(player.root);
  if (!isSame) return player.load(payload, host);
  player.setHost(host);
  player.panels.forEach((panel) => panel.draw()); // takes back a drag that was refused
}

export function update({ parentElement, data }) {
  if (!parentElement.isConnected) return;
  const mount = mounts.get(parentElement) ?? createMount(parentElement, data);
  mount.dark = isDark(getComputedStyle(parentElement).getPropertyValue("--st-background-color"));
  mount.draw();
}

export const remove = (parentElement) => parentElement.isConnected || mounts.get(parentElement)?.remove();
