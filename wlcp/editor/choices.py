"""Changes to the choices within a view. They leave the scenario alone."""

from wlcp.editor.fields import Change, field, numbers
from wlcp.editor.workspace import Workspace
from wlcp.experiments.targets import RULES
from wlcp.figures.experiments.compare import KEYS
from wlcp.limits import InputError
from wlcp.method.settings import DIRECTIONS
from wlcp.storage import steering


def tick(workspace: Workspace, change: Change) -> None:
    """`among` holds the view's own ticks, for when the user has made none yet."""
    option, keys = ("directions", list(DIRECTIONS)) if change.get("field") == "directions" else ("runs", list(KEYS))
    name, is_on = field(change, "name", str), field(change, "on", bool)
    before = workspace.options[option].split("_") if option in workspace.options else field(change, "among", list)
    ticks = [*before, name] if is_on else [key for key in before if key != name]
    workspace.options[option] = "_".join(key for key in keys if key in ticks)


def pair(workspace: Workspace, change: Change) -> None:
    across, up = map(int, numbers(change.get("indices"), 2))
    workspace.options["pair"] = f"{across + 1}_{up + 1}"


def aim(workspace: Workspace, change: Change) -> None:
    workspace.options["aim"] = steering.write_ratios(numbers(change.get("ratios"))[: workspace.scenario.n])


def steer(workspace: Workspace, change: Change) -> None:
    """Takes a step toward the aim, takes one back, hands over to a rule, or clears the moves."""
    n, action = workspace.scenario.n, field(change, "do", str)
    moves = [move for move in workspace.options.get("targets", "").split("__") if move]
    if workspace.options.get("aim", "").count("_") != n - 1 or action == "clear":
        workspace.options.pop("aim", None)
    if action == "clear" or (moves and moves[0] not in RULES and moves[0].count("_") != n - 1):
        moves = []
    if action == "back":
        moves = moves[:-1]
    elif action != "clear" and not (moves and moves[-1] in RULES):
        moves.append(action if action in RULES else workspace.options.get("aim") or _usual_move(change))
    if len(text := "__".join(moves)) > steering.LONGEST and action == "step":
        raise InputError("A link has no room for more moves. Let a rule finish the run.")
    workspace.options["targets"] = text
    if not text:
        del workspace.options["targets"]


def _usual_move(change: Change) -> str:
    return steering.write_ratios(numbers(change.get("usual")))
