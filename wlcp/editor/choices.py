"""Changes to the choices within a view. They leave the scenario alone."""

from collections.abc import Mapping
from typing import Any

from wlcp.editor.workspace import Workspace
from wlcp.experiments.targets import RULES
from wlcp.figures.experiments.compare import KEYS
from wlcp.limits import InputError
from wlcp.method.settings import DIRECTIONS
from wlcp.storage import steering


def tick(workspace: Workspace, change: Mapping[str, Any]) -> None:
    """`among` holds the view's own ticks, for when the user has made none yet."""
    field = "directions" if change.get("field") == "directions" else "runs"
    ticks = set(workspace.options[field].split("_") if field in workspace.options else change["among"])
    ticks = ticks | {change["name"]} if change["on"] else ticks - {change["name"]}
    workspace.options[field] = "_".join(key for key in (KEYS if field == "runs" else DIRECTIONS) if key in ticks)


def pair(workspace: Workspace, change: Mapping[str, Any]) -> None:
    across, up = map(int, change["indices"])
    workspace.options["pair"] = f"{across + 1}_{up + 1}"


def aim(workspace: Workspace, change: Mapping[str, Any]) -> None:
    workspace.options["aim"] = steering.write_ratios(change["ratios"][: workspace.scenario.n])


def steer(workspace: Workspace, change: Mapping[str, Any]) -> None:
    """Takes a step toward the aim, takes one back, hands over to a rule, or clears the moves."""
    n, action = workspace.scenario.n, change["do"]
    moves = [move for move in workspace.options.get("targets", "").split("__") if move]
    if workspace.options.get("aim", "").count("_") != n - 1 or action == "clear":
        workspace.options.pop("aim", None)
    if action == "clear" or (moves and moves[0] not in RULES and moves[0].count("_") != n - 1):
        moves = []
    if action == "back":
        moves = moves[:-1]
    elif action != "clear" and not (moves and moves[-1] in RULES):
        moves.append(
            action if action in RULES else workspace.options.get("aim") or steering.write_ratios(change["usual"])
        )
    if len(text := "__".join(moves)) > steering.LONGEST and action == "step":
        raise InputError("A link has no room for more moves. Let a rule finish the run.")
    workspace.options["targets"] = text
    if not text:
        del workspace.options["targets"]
