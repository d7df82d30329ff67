"""The board for one moment of a gesture, or of typing.

It keeps no state: a request holds the scenario, the changes and the view.
"""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from wlcp.editor import changes
from wlcp.editor.controls import control_state
from wlcp.editor.fields import Change
from wlcp.editor.workspace import Workspace
from wlcp.figures.drawing import labelled
from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.ghost import with_ghost
from wlcp.figures.kit.payload import Payload, pack
from wlcp.figures.kit.scene import Board, Scene
from wlcp.figures.kit.shared_axes import in_units
from wlcp.figures.kit.study import Study
from wlcp.figures.step.board import step_board
from wlcp.figures.studies import study_of
from wlcp.figures.views import BUILD, STEP, View, view_named
from wlcp.limits import MAX_N, InputError
from wlcp.method.algorithm import Progress, no_progress
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.notation import counted
from wlcp.problems.outcome import Outcome, outcome_of
from wlcp.server.sizing import QUICK_TEXT, is_quick, is_quick_text
from wlcp.storage.saved import read_json
from wlcp.wording.captions import pin_words

_MAX_ITERATIONS = 1_000
_MAX_ENTRIES = 6_000  # iterations times n
_MAX_CHANGES = 8
_MAX_PANELS = 12
_USUAL_COUNT = 150
_MALFORMED = (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError)


@dataclass(frozen=True)
class _Held:
    """A panel whose axes stand still."""

    label: str
    space: str | None
    unit: float


@dataclass(frozen=True)
class _Request:
    workspace: Workspace
    changes: list[Change]
    view: View | None
    panels: dict[str, _Held]
    sheet: str
    step: int
    is_whole: bool  # a typed text gets a whole board, on new axes


def answer(message: str, _: Progress = no_progress) -> str:
    """The reply to one request, as JSON: a board with its controls, or a refusal. A fault of ours is raised."""
    try:
        return _preview(_read(message))
    except InputError as error:
        return refusal(str(error))


def _read(message: str) -> _Request:
    try:
        return _request(json.loads(message))
    except InputError:
        raise
    except _MALFORMED:
        raise InputError("The request is malformed.") from None


def _request(sent: Mapping[str, Any]) -> _Request:
    workspace = Workspace(_scenario(sent["scenario"]), pin=_scenario(sent["pin"]) if sent.get("pin") else None)
    workspace.displaced = workspace.scenario.changed(x0=sent.get("displaced")).x0
    workspace.options = {str(name): str(text) for name, text in sent.get("options", {}).items()}
    if len(sent["changes"]) > _MAX_CHANGES or len(sent["panels"]) > _MAX_PANELS:
        raise InputError(f"A request may hold {_MAX_CHANGES} changes and {_MAX_PANELS} panels.")
    if any(change["kind"] not in changes.LIVE_KINDS for change in sent["changes"]):
        raise InputError("That kind of change has no preview.")
    panels = {
        name: _Held(str(held["label"]), held.get("space"), float(held.get("unit") or 0))
        for name, held in sent["panels"].items()
    }
    view = view_named(sent["view"]) if sent["view"] else None
    step = max(int(sent.get("step", 0)), 0)
    return _Request(
        workspace, list(sent["changes"]), view, panels, str(sent.get("sheet")), step, bool(sent.get("isWhole"))
    )


def is_quick_request(message: str) -> bool:
    """From n and the view alone, since the count of a live run is bounded."""
    if len(message) > QUICK_TEXT:
        return False
    try:
        request = json.loads(message)
        sizes = [_size(json.loads(text)) for text in (request["scenario"], request.get("pin")) if text]
        sizes += [each.get("n", each.get("value")) for each in request["changes"] if each["kind"] == "resize"]
        texts = [each["text"] for each in request["changes"] if each["kind"] == "text"]
        sizes += [_size({"program": text}) if is_quick_text(text) else MAX_N for text in texts]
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
def _preview(request: _Request) -> str:
    workspace = request.workspace
    for change in request.changes:
        workspace.is_passing = change is request.changes[-1]
        changes.apply(workspace, change)
    workspace = workspace.as_shown
    outcome = _outcome(workspace.scenario)
    reply = json.dumps({"controls": control_state(workspace, outcome, request.view is BUILD)})
    if not request.view or (request.is_whole and request.view.is_slow):
        return reply
    view = request.view.given(workspace.options)
    if request.is_whole:
        board = replace(_board(view, workspace, outcome), name=workspace.scenario.name)
        payload = pack(labelled(board, workspace.at_fault))
    else:
        payload = _on_held_axes(request, view, workspace, outcome)
    # The payload follows as a line of its own, which spares quoting it.
    return f'{reply[:-1]},"board":"{payload.id}"}}\n{payload.text}'


def _on_held_axes(request: _Request, view: View, workspace: Workspace, outcome: Outcome) -> Payload:
    if view is STEP:
        shown = {f"{request.sheet} sheet", *(held.label for held in request.panels.values())}
        view = replace(view, make=lambda run, _: Study(step_board(run, Frames(run, only=shown))))
    board = _board(view, workspace, outcome)
    is_weighing = bool(request.changes) and request.changes[-1]["kind"] == "weigh"
    panels = {name: [_held(board, name, held, is_weighing)] for name, held in request.panels.items()}
    sheets = {name: blocks for name, blocks in board.sheets.items() if name == request.sheet}
    return pack(
        replace(board, panels=panels, sheets=sheets, name=workspace.scenario.name),
        min(request.step, board.steps) if board.focus is None else board.focus,
    )


def _board(view: View, workspace: Workspace, outcome: Outcome) -> Board:
    if workspace.error:
        return Board("These numbers cannot be used.", workspace.error, {})
    if view.is_slow:
        return Board("Let go to run this experiment again.", "It takes too long to follow the pointer.", {})
    board = study_of(view, workspace.scenario, outcome).board
    if isinstance(outcome, Run) and outcome.is_partial:
        cut = f"For now, only the first {counted(outcome.steps, 'iteration')} are run."
        board = replace(board, notice=f"{cut} {board.notice}")
    if pin := workspace.pin:
        pinned, ghost = _pinned(view.key, view.choices, pin)
        board = with_ghost(board, ghost, pin_words(pin, pinned, workspace.scenario))
    return board


def _held(board: Board, name: str, held: _Held, is_weighing: bool) -> Scene:
    """The scene for a panel whose axes stand still. Failing its own, any that shares its plane will do."""
    everything = [scene for scenes in board.panels.values() for scene in scenes]
    fitting = [scene for scene in board.panels.get(name, ()) if scene.label == held.label]
    fitting += [scene for scene in everything if scene.space and scene.space == held.space]
    if not fitting:
        return Scene("", theme.blank())
    scene = fitting[0]
    if is_weighing and scene.unit and held.unit:
        factor = scene.unit / held.unit
        handles = [replace(handle, at=[handle.at[0], handle.at[1] * factor]) for handle in scene.handles]
        scene = replace(scene, marks=in_units(scene.marks, factor), handles=handles, unit=held.unit)
    axes = {name: scene.figure["layout"][name] for name in ("xaxis", "yaxis")}
    ranges = {name: {"type": axis["type"], "range": axis["range"]} for name, axis in axes.items()}
    return replace(scene, figure=scene.figure | {"layout": ranges}, picks=None)


def _outcome(scenario: Scenario) -> Outcome:
    return outcome_of(scenario, min(_MAX_ITERATIONS, _MAX_ENTRIES // scenario.n), partly=True)


@lru_cache(maxsize=16)
def _scenario(text: str) -> Scenario:
    return read_json(text)


@lru_cache(maxsize=16)
def _pinned(key: str, choices: tuple[tuple[str, str], ...], pin: Scenario) -> tuple[Outcome, Board]:
    outcome = _outcome(pin)
    return outcome, study_of(view_named(key).given(dict(choices)), pin, outcome).board
