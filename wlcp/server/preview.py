"""The board for one moment of a gesture. It keeps no state: a request holds the scenario, the changes and the view."""

import json
import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from wlcp.editor import changes
from wlcp.editor.controls import control_state
from wlcp.editor.workspace import Workspace
from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.ghost import with_ghost
from wlcp.figures.kit.payload import pack
from wlcp.figures.kit.scene import Board, Scene
from wlcp.figures.kit.shared_axes import in_units
from wlcp.figures.kit.study import Study
from wlcp.figures.step.board import step_board
from wlcp.figures.studies import study_of
from wlcp.figures.views import STEP, View, view_named
from wlcp.limits import InputError
from wlcp.method.algorithm import Progress, no_progress
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.notation import counted
from wlcp.problems.outcome import Outcome, outcome_of
from wlcp.server.sizing import QUICK_TEXT, is_quick
from wlcp.storage.saved import read_json
from wlcp.wording.captions import pin_words

_MAX_ITERATIONS = 1_000
_MAX_ENTRIES = 6_000  # iterations times n
_MAX_CHANGES = 8
_MAX_PANELS = 12
_USUAL_COUNT = 150
_MALFORMED = (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError)


def answer(message: str, _: Progress = no_progress) -> str:
    """The reply to one request, as JSON: a board with its controls, or a refusal."""
    try:
        return _preview(json.loads(message))
    except InputError as error:
        return refusal(str(error))
    except _MALFORMED:
        return refusal("The request is malformed.")


def is_quick_request(message: str) -> bool:
    """From n and the view alone, since the count of a live run is bounded."""
    if len(message) > QUICK_TEXT:
        return False
    try:
        request = json.loads(message)
        sizes = [_size(json.loads(text)) for text in (request["scenario"], request.get("pin")) if text]
        sizes += [each.get("n", each.get("value")) for each in request["changes"] if each["kind"] == "resize"]
        view = view_named(request["view"] or "step")
        return is_quick(max(sizes), _USUAL_COUNT, 1 if view.is_slow else view.effort)
    except _MALFORMED:
        return True  # to be refused


def _size(saved: Mapping[str, Any]) -> int:
    """A program has at most one pair for each sign of inequality and each comma."""
    return len(saved["q"] if "q" in saved else re.findall("[<>≤≥,]", saved["program"]))


def refusal(reason: str) -> str:
    return json.dumps({"refused": reason})


@np.errstate(all="ignore")
def _preview(request: Mapping[str, Any]) -> str:
    workspace, wanted = Workspace(_scenario(request["scenario"])), request["changes"]
    workspace.displaced = workspace.scenario.changed(x0=request.get("displaced")).x0
    workspace.options = {str(name): str(text) for name, text in request.get("options", {}).items()}
    if len(wanted) > _MAX_CHANGES or len(request["panels"]) > _MAX_PANELS:
        raise InputError(f"A request may hold {_MAX_CHANGES} changes and {_MAX_PANELS} panels.")
    for change in wanted:
        if change["kind"] not in changes.LIVE_KINDS:
            raise InputError("That kind of change has no preview.")
        changes.apply(workspace, change)
    outcome = _outcome(workspace.scenario)
    reply = json.dumps({"controls": control_state(workspace, outcome)})
    if not request["view"]:
        return reply
    pin = _scenario(request["pin"]) if request.get("pin") else None
    view = view_named(request["view"]).given(workspace.options)
    if view is STEP:
        shown = {request.get("sheet"), *(held["label"] for held in request["panels"].values())}
        view = replace(view, make=lambda run, _: Study(step_board(run, Frames(run, only=shown))))
    board = _board(view, workspace, outcome, pin)
    is_weighing = bool(wanted) and wanted[-1]["kind"] == "weigh"
    panels = {name: [_held(board, name, held, is_weighing)] for name, held in request["panels"].items()}
    sheets = {name: blocks for name, blocks in board.sheets.items() if name == request.get("sheet")}
    payload = pack(
        replace(board, panels=panels, sheets=sheets, name=workspace.scenario.name),
        int(min(request.get("step", 0), board.steps)) if board.focus is None else board.focus,
    )
    # The payload follows as a line of its own, which spares quoting it.
    return f'{reply[:-1]},"board":"{payload.id}"}}\n{payload.text}'


def _board(view: View, workspace: Workspace, outcome: Outcome, pin: Scenario | None) -> Board:
    if workspace.error:
        return Board("These numbers cannot be used.", workspace.error, {})
    if view.is_slow:
        return Board("Let go to run this experiment again.", "It takes too long to follow the pointer.", {})
    board = study_of(view, workspace.scenario, outcome).board
    if isinstance(outcome, Run) and outcome.is_partial:
        cut = f"Until you let go, only the first {counted(outcome.steps, 'iteration')} are run."
        board = replace(board, notice=f"{cut} {board.notice}")
    if pin:
        pinned, ghost = _pinned(view.key, view.choices, pin)
        board = with_ghost(board, ghost, pin_words(pin, pinned, workspace.scenario))
    return board


def _held(board: Board, name: str, held: Mapping[str, Any], is_weighing: bool) -> Scene:
    """The scene for a panel whose axes stand still. Failing its own, any that shares its plane will do."""
    everything = [scene for scenes in board.panels.values() for scene in scenes]
    fitting = [scene for scene in board.panels.get(name, ()) if scene.label == held["label"]]
    fitting += [scene for scene in everything if scene.space and scene.space == held.get("space")]
    if not fitting:
        return Scene("", theme.blank())
    scene = fitting[0]
    if is_weighing and scene.unit and held.get("unit"):
        factor = scene.unit / float(held["unit"])
        handles = [replace(handle, at=[handle.at[0], handle.at[1] * factor]) for handle in scene.handles]
        scene = replace(scene, marks=in_units(scene.marks, factor), handles=handles, unit=float(held["unit"]))
    return replace(scene, picks=None)


def _outcome(scenario: Scenario) -> Outcome:
    return outcome_of(scenario, min(_MAX_ITERATIONS, _MAX_ENTRIES // scenario.n), partly=True)


@lru_cache(maxsize=16)
def _scenario(text: str) -> Scenario:
    return read_json(text)


@lru_cache(maxsize=16)
def _pinned(key: str, choices: tuple[tuple[str, str], ...], pin: Scenario) -> tuple[Outcome, Board]:
    outcome = _outcome(pin)
    return outcome, study_of(view_named(key).given(dict(choices)), pin, outcome).board
