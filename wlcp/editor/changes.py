"""A change is a small JSON value such as “set q₁” or “apply this remedy”. Every edit goes through `apply`."""

import logging
from collections.abc import Callable
from functools import partial

import numpy as np

from wlcp.answers.assumptions import NoStart
from wlcp.editor import bringing, choices, families, programs
from wlcp.editor.cells import Place, array_in, placed, split_block, with_cells
from wlcp.editor.drafts import Draft
from wlcp.editor.fields import UNREADABLE, Change, field, number, numbers
from wlcp.editor.workspace import Workspace
from wlcp.lcp import Array
from wlcp.limits import InputError, require_size
from wlcp.method.run import Run
from wlcp.method.settings import SETTINGS
from wlcp.method.start import start_with_weights, starting_point
from wlcp.notation import counted, exact, quoted
from wlcp.problems.diagnosis import examine
from wlcp.problems.edits import resized, short_start
from wlcp.problems.examples import EXAMPLES
from wlcp.problems.outcome import outcome_of
from wlcp.readers.pipeline import read_text
from wlcp.readers.reading import Choice, Reading, caught
from wlcp.storage.saved import read_settings
from wlcp.wording import endings

_LONGEST_CELL = 400


def apply(workspace: Workspace, change: Change) -> None:
    """A change that cannot be used leaves the scenario as it is, and says why in `workspace.error`."""
    try:
        if field(change, "kind", str) not in _KINDS:
            raise InputError(UNREADABLE)
        _KINDS[change["kind"]](workspace, change)
    except InputError as error:
        refuse(workspace, change, str(error))
    except NoStart as failure:
        workspace.error = endings.no_start_headline(failure)
    except Exception:
        logging.getLogger("wlcp").exception("A change of the kind %s failed.", change["kind"])
        refuse(workspace, change, "That change failed through a fault in wlcp. The server's log has the details.")


def refuse(workspace: Workspace, change: Change, words: str) -> None:
    """The editor's text is kept, whatever went wrong with it."""
    if change.get("kind") == "text" and isinstance(change.get("text"), str):
        workspace.hold(Draft(change["text"], faults=((words, None),)), None)
    else:
        workspace.error = words


def _set(workspace: Workspace, change: Change) -> None:
    name, value = field(change, "name", str), field(change, "value", str, int, float)
    if name not in ("name", *SETTINGS):
        raise InputError(UNREADABLE)
    value = value if name == "name" else read_settings({name: value})[name]
    workspace.adjust(workspace.scenario.changed(**{name: value}))


def _direct(workspace: Workspace, change: Change) -> None:
    workspace.adjust(workspace.scenario.with_direction(field(change, "text", str)))


def _type(workspace: Workspace, change: Change) -> None:
    text = field(change, "text", str)[:_LONGEST_CELL].strip()
    _enter(workspace, {_cell(workspace, change): text})


def _move(workspace: Workspace, change: Change) -> None:
    """Numbers from a gesture. They do what the same numbers do when typed, but wait for no half-typed cell."""
    moves = [numbers(cell, 3) for cell in field(change, "cells", list)]
    cells = {_place(workspace, row, column): exact(value) for row, column, value in moves}
    aside = {place: text for place, text in workspace.drafts.items() if place not in cells}
    error, workspace.drafts = workspace.error, {}
    try:
        _enter(workspace, cells)
        workspace.error = error if aside else ""
    finally:
        workspace.drafts |= aside


def _paste(workspace: Workspace, change: Change) -> None:
    """At the first cell, a whole problem or a whole M sets n too."""
    corner, text = _cell(workspace, change), field(change, "text", str)
    if corner == (0, 0):
        reading = caught(partial(read_text, text))
        if isinstance(reading, Choice):
            raise InputError(f"{reading} Or paste it on the Build page, and choose there.")
        if isinstance(reading, Reading):
            pasted = bringing.with_start(reading).changed(**workspace.scenario.settings)
            return workspace.open(pasted, " ".join([f"Pasted a whole problem with n = {pasted.n}.", *reading.notes]))
    block = split_block(text)
    is_square = bool(block) and all(len(row) == len(block) for row in block)
    if corner == (0, 0) and is_square and len(block) != workspace.scenario.n:
        _resize(workspace, {"n": len(block)})
    return _enter(workspace, placed(block, corner, workspace.scenario.n))


def _enter(workspace: Workspace, cells: dict[Place, str]) -> None:
    """What cannot be used yet stays among the drafts, and the last good scenario stays too."""
    workspace.drafts |= cells
    needs_start = workspace.types_start and workspace.scenario.x0 is None
    shown = with_cells(workspace.scenario, _start(workspace) if needs_start else None, workspace.drafts)
    given = with_cells(workspace.as_given, None, workspace.drafts) if workspace.displaced else shown
    if not (workspace.types_start and given.x0) or given.is_interior(np.array(given.x0)):
        shown = given
    if workspace.types_start and shown.x0:
        starting_point(shown)  # an entry of x⁰ that was just typed is never moved
    workspace.revise(given, stand_in=shown.x0)


def _drop_typed_start(workspace: Workspace, _: Change) -> None:
    workspace.drafts = {place: text for place, text in workspace.drafts.items() if place[1] <= workspace.scenario.n}
    _enter(workspace, {})


def _resize(workspace: Workspace, change: Change) -> None:
    n = change.get("n", change.get("value"))
    if not isinstance(n, int) or n < 1:
        raise InputError("n must be a whole number, and at least 1.")
    require_size(n)
    earlier = workspace.largest or workspace.scenario
    workspace.largest = resized(workspace.as_given, max(workspace.scenario.n, earlier.n), earlier)
    workspace.revise(resized(workspace.as_given, n, workspace.largest))


def _weigh(workspace: Workspace, change: Change) -> None:
    """One starting weight wᵢ², with the others kept."""
    start, products = _products(workspace)
    products[_place(workspace, number(change, "index"), 0)[0]] = number(change, "value")
    workspace.adjust(workspace.scenario.changed(x0=short_start(workspace.scenario, products, start)))


def _spread(workspace: Workspace, change: Change) -> None:
    """Weights with this σ_c and the same gap."""
    start, products = _products(workspace)
    sigma_c = number(change, "value")
    if sigma_c <= 0:
        raise InputError(UNREADABLE)
    uneven = np.geomspace(1, sigma_c, workspace.scenario.n)
    x0 = short_start(workspace.scenario, uneven * products.sum() / uneven.sum(), start)
    workspace.adjust(workspace.scenario.changed(x0=x0))


def _type_start(workspace: Workspace, change: Change) -> None:
    """x⁰, or its weights, as one line of text. An empty line asks for a found start."""
    scenario, name = workspace.scenario, "w²" if change.get("as_weights") else "x⁰"
    text = field(change, "text", str)
    if not text.strip():
        workspace.adjust(scenario.changed(x0=None))
        workspace.displaced = None
        return None
    values = np.array([entry for row in array_in(text, name) for entry in row])
    if len(values) != scenario.n:
        raise InputError(f"{name} has {counted(len(values), 'number')}, but n = {scenario.n}.")
    return workspace.adjust(scenario.changed(x0=values if name == "x⁰" else start_with_weights(scenario, values)))


def _remedy(workspace: Workspace, change: Change) -> None:
    """The remedy is worked out for the scenario as it is now, which an edit may have changed since it was offered."""
    remedy = next((each for each in examine(workspace.scenario).remedies if each.key == change.get("key")), None)
    if remedy is None:
        workspace.banner = "Your last edit was kept. That remedy no longer applies to it."
    else:
        workspace.adjust(remedy.scenario, banner=remedy.note)


def _example(workspace: Workspace, change: Change) -> None:
    if field(change, "key", str) not in EXAMPLES:
        raise InputError(f"There is no example {quoted(change['key'])}.")
    workspace.open(EXAMPLES[change["key"]].scenario)


def _flip(workspace: Workspace, _: Change) -> None:
    workspace.revise(workspace.as_given.changed(q=0 - workspace.scenario.q), "Flipped the sign of q.")


def _pin(workspace: Workspace, change: Change) -> None:
    workspace.pin = workspace.scenario.changed(name="") if field(change, "on", bool) else None


def _cell(workspace: Workspace, change: Change) -> Place:
    return _place(workspace, number(change, "row"), number(change, "column"))


def _place(workspace: Workspace, row: float, column: float) -> Place:
    if row not in range(workspace.scenario.n) or column not in range(workspace.scenario.n + 2):
        raise InputError(f"That cell is not in the grid, since n is now {workspace.scenario.n}.")
    return int(row), int(column)


def _start(workspace: Workspace) -> Array | None:
    if workspace.scenario.x0:
        return np.array(workspace.scenario.x0)
    run = outcome_of(workspace.scenario, max_iterations=1_000)
    return run.x[0] if isinstance(run, Run) else None


def _products(workspace: Workspace) -> tuple[Array, Array]:
    start = _start(workspace)
    if start is None or not workspace.scenario.is_interior(start):
        raise InputError("There is no interior start whose weights could be changed.")
    return start, start * workspace.scenario.slack(start)


# A gesture or the editor may show these on live boards.
LIVE_KINDS: dict[str, Callable[[Workspace, Change], None]] = {
    "set": _set,
    "text": bringing.type_text,
    "type": _type,
    "move": _move,
    "resize": _resize,
    "weigh": _weigh,
    "spread": _spread,
    "aim": choices.aim,
    "place": programs.place,
    "constraint": programs.move_constraint,
    "slope": programs.move_slope,
    "centre": programs.move_centre,
}
_KINDS = LIVE_KINDS | {
    "paste": _paste,
    "direction": _direct,
    "file": bringing.open_file,
    "generate": families.generate,
    "give_signs": programs.give_signs,
    "forget_origin": programs.forget_origin,
    "drop_typed_start": _drop_typed_start,
    "type_start": _type_start,
    "remedy": _remedy,
    "example": _example,
    "flip": _flip,
    "pin": _pin,
    "tick": choices.tick,
    "pair": choices.pair,
    "steer": choices.steer,
    "undo": lambda workspace, _: workspace.undo(),
    "redo": lambda workspace, _: workspace.redo(),
    "retry": lambda *_: None,
}
