// The keyboard and the clicker. Keys work anywhere on the page, unless the focused control needs them itself.

const OPEN = "textarea, [aria-expanded=true][role=combobox], [role=listbox], [role=menu], [role=dialog]";
const TYPING = "input:not([type=radio], [type=checkbox], [type=range], [role=combobox], [data-settled]), select";
const OWNS_ARROWS = "input:not([data-settled]), [role=slider], [role=radiogroup], [role=tablist], .wlcp-turner";
const OWNS_SPACE = "button, [role=button], summary, a, input:not([type=range], [data-settled])";

const ACTIONS = {
  ArrowRight: (player) => player.talk.press(1, false),
  ArrowLeft: (player) => player.talk.press(-1, false),
  PageDown: (player) => player.talk.press(1, true),
  PageUp: (player) => player.talk.press(-1, true),
  Home: (player) => player.goTo(0),
  End: (player) => player.goTo(Infinity),
  " ": (player) => player.stepper.toggle(),
};

const LINES = { ArrowDown: 1, ArrowUp: -1 };

// A control that was only clicked keeps the focus, but its user means the next key for the player.
let wasClicked = false;
addEventListener("pointerdown", () => (wasClicked = true), true);
addEventListener("keydown", ({ key }) => key === "Tab" && (wasClicked = false), true);

function isTaken({ key, target, shiftKey }) {
  if (!target.closest) return false;
  if (shiftKey && key.startsWith("Arrow") && target.matches(".wlcp-frame")) return true;
  if (target.closest(OPEN) || (key.startsWith("Arrow") && target.closest("[data-handle]"))) return true;
  if (key.startsWith("Page")) return false;
  if (wasClicked && target.matches("select") && key in ACTIONS && key !== " ") return false;
  if (target.closest(TYPING) || (target.closest("[data-settled]") && !(key in ACTIONS))) return true;
  if (wasClicked || !(key in ACTIONS)) return false;
  return target.closest(key === " " ? OWNS_SPACE : OWNS_ARROWS);
}

export function handleKey(player, event) {
  const { key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || !player.board) return;
  if (key === "Escape") return player.dismiss();
  if (isTaken(event)) return;
  if (key in ACTIONS && (player.board.steps || player.present.walksLines || player.talk.isOn)) ACTIONS[key](player);
  else if (player.present.isOn && key in LINES && !event.target.closest?.("select")) player.present.walk(LINES[key]);
  else if (key === "f" || key === "F") player.present.turn(!player.present.isOn);
  else if (player.present.isOn && /^\d$/.test(key)) player.present.single(Number(key));
  else if (!(key in ACTIONS && wasClicked && event.target.closest?.(OWNS_ARROWS))) return;
  event.preventDefault();
  event.stopPropagation();
}
