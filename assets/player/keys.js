// The keyboard and the clicker. Keys work anywhere on the page, unless the focused control needs them itself.

const TYPING = "input:not([type=radio], [type=checkbox], [type=range]), textarea, select, [contenteditable]";
const OWNS_PAGING = "textarea, [aria-expanded=true][role=combobox], [role=listbox], [role=dialog], .wlcp-sheet";
const OWNS_ARROWS = "input, [role=slider], [role=radiogroup], [role=tablist], [role=menu]";
const OWNS_SPACE = "button, summary, a, input:not([type=range])";

const ACTIONS = {
  ArrowRight: (player) => player.goTo(player.step + 1),
  ArrowLeft: (player) => player.goTo(player.step - 1),
  PageDown: (player) => player.goTo(player.step + 1),
  PageUp: (player) => player.goTo(player.step - 1),
  Home: (player) => player.goTo(0),
  End: (player) => player.goTo(Infinity),
  " ": (player) => player.transport.toggle(),
};

function isTaken({ key, target }) {
  if (!target.closest) return false;
  if (key.startsWith("Page")) return target.closest(OWNS_PAGING);
  if (target.closest(`${TYPING}, [role=dialog]`)) return true;
  if (key === " ") return target.closest(OWNS_SPACE);
  return key in ACTIONS && target.closest(OWNS_ARROWS);
}

export function handleKey(player, event) {
  const { key } = event;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || !player.board) return;
  if (key === "Escape") return player.dismiss();
  if (isTaken(event)) return;
  if (key in ACTIONS && player.board.steps) ACTIONS[key](player);
  else if (key === "f" || key === "F") player.hall.toggle();
  else if (player.hall.isOn && /^\d$/.test(key)) player.hall.single(Number(key));
  else return;
  event.preventDefault();
}
