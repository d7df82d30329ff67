"""A change is a small JSON value such as “set q₁” or “apply this remedy”. `apply` is the one way to edit a desk."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from wlcp.answers.assumptions import NoStart
from wlcp.editor import choices, programs
from wlcp.editor.cells import Place, placed, split_block, with_cells
from wlcp.editor.workspace import Desk
from wlcp.lcp import Array
from wlcp.limits import InputError, require_size
from wlcp.method.run import Run
from wlcp.method.start import start_with_weights, starting_point
from wlcp.notation import counted, exact, quoted
from wlcp.problems.diagnosis import examine
from wlcp.problems.edits import resized, short_start
from wlcp.problems.examples import EXAMPLES
from wlcp.problems.outcome import outcome_of
from wlcp.readers.naming import Ambiguous
from wlcp.readers.pipeline import read_array, read_text
from wlcp.readers.reading import Choice, Reading, caught
from wlcp.storage.saved import read_settings
from wlcp.wording import endings

Change: TypeAlias = Mapping[str, Any]

_LONGEST_CELL = 400


def apply(desk: Desk, change: Change) -> None:
    """A change that cannot be used leaves the scenario as it is, and says why in `desk.error`."""
    try:
        _KINDS[change["kind"]](desk, change)
    except InputError as error:
        desk.error = str(error)
    except NoStart as failure:
        desk.error = endings.no_start_headline(failure)
    except (KeyError, IndexError, TypeError, ValueError, OverflowError):
        desk.error = "That change could not be read."


def _set(desk: Desk, change: Change) -> None:
    name, value = change["name"], change["value"]
    value = value if name == "name" else read_settings({name: value})[name]
    desk.adjust(desk.scenario.changed(**{name: value}))


def _type(desk: Desk, change: Change) -> None:
    _enter(desk, {_place(desk, change["row"], change["column"]): change["text"][:_LONGEST_CELL].strip()})


def _move(desk: Desk, change: Change) -> None:
    """Numbers from a gesture. They do what the same numbers do when typed, but wait for no half-typed cell."""
    cells = {_place(desk, row, column): exact(value) for row, column, value in change["cells"]}
    aside = {place: text for place, text in desk.drafts.items() if place not in cells}
    error, desk.drafts = desk.error, {}
    try:
        _enter(desk, cells)
        desk.error = error if aside else ""
    finally:
        desk.drafts |= aside


def _paste(desk: Desk, change: Change) -> None:
    """At the first cell, a whole problem or a whole M sets n too."""
    corner, text = _place(desk, change["row"], change["column"]), change["text"]
    if corner == (0, 0):
        reading = caught(partial(read_text, text))
        if isinstance(reading, Choice | Ambiguous):
            raise InputError(f"{reading} Or paste it on the Build page, and choose there.")
        if isinstance(reading, Reading):
            pasted = reading.scenario.changed(**desk.scenario.settings)
            return desk.open(pasted, " ".join([f"Pasted a whole problem with n = {pasted.n}.", *reading.notes]))
    block = split_block(text)
    is_square = bool(block) and all(len(row) == len(block) for row in block)
    if corner == (0, 0) and is_square and len(block) != desk.scenario.n:
        _resize(desk, {"n": len(block)})
    return _enter(desk, placed(block, corner, desk.scenario.n))


def _enter(desk: Desk, cells: dict[Place, str]) -> None:
    """What cannot be used yet stays among the drafts, and the last good scenario stays too."""
    desk.drafts |= cells
    needs_start = desk.types_start and desk.scenario.x0 is None
    shown = with_cells(desk.scenario, _start(desk) if needs_start else None, desk.drafts)
    given = with_cells(desk.as_given, None, desk.drafts) if desk.displaced else shown
    if not (desk.types_start and given.x0) or given.is_interior(np.array(given.x0)):
        shown = given
    if desk.types_start and shown.x0:
        starting_point(shown)  # an entry of x⁰ that was just typed is never moved
    desk.revise(given, stand_in=shown.x0)


def _drop_typed_start(desk: Desk, _: Change) -> None:
    desk.drafts = {place: text for place, text in desk.drafts.items() if place[1] <= desk.scenario.n}
    _enter(desk, {})


def _resize(desk: Desk, change: Change) -> None:
    n = change.get("n", change.get("value"))
    if not isinstance(n, int) or n < 1:
        raise InputError("n must be a whole number, and at least 1.")
    require_size(n)
    earlier = desk.largest or desk.scenario
    desk.largest = resized(desk.as_given, max(desk.scenario.n, earlier.n), earlier)
    desk.revise(resized(desk.as_given, n, desk.largest))


def _weigh(desk: Desk, change: Change) -> None:
    """One starting weight wᵢ², with the others kept."""
    start, products = _products(desk)
    products[_place(desk, change["index"], 0)[0]] = change["value"]
    desk.adjust(desk.scenario.changed(x0=short_start(desk.scenario, products, start)))


def _spread(desk: Desk, change: Change) -> None:
    """Weights with this σ_c and the same gap."""
    start, products = _products(desk)
    uneven = np.geomspace(1, change["value"], desk.scenario.n)
    desk.adjust(desk.scenario.changed(x0=short_start(desk.scenario, uneven * products.sum() / uneven.sum(), start)))


def _type_start(desk: Desk, change: Change) -> None:
    """x⁰, or its weights, as one line of text. An empty line asks for a found start."""
    scenario, name = desk.scenario, "w²" if change.get("as_weights") else "x⁰"
    if not change["text"].strip():
        desk.adjust(scenario.changed(x0=None))
        desk.displaced = None
        return None
    values = np.array([entry for row in read_array(change["text"], name) for entry in row])
    if len(values) != scenario.n:
        raise InputError(f"{name} has {counted(len(values), 'number')}, but n = {scenario.n}.")
    return desk.adjust(scenario.changed(x0=values if name == "x⁰" else start_with_weights(scenario, values)))


def _remedy(desk: Desk, change: Change) -> None:
    """The remedy is worked out for the scenario as it is now, which an edit may have changed since it was offered."""
    offered = [remedy for finding in examine(desk.scenario).findings for remedy in finding.remedies]
    remedy = next((each for each in offered if each.key == change["key"]), None)
    if remedy is None:
        desk.banner = "Your last edit was kept. That remedy no longer applies to it."
    else:
        desk.adjust(remedy.scenario, banner=remedy.note)


def _example(desk: Desk, change: Change) -> None:
    if change["key"] not in EXAMPLES:
        raise InputError(f"There is no example {quoted(str(change['key']))}.")
    desk.open(EXAMPLES[change["key"]].scenario)


def _flip(desk: Desk, _: Change) -> None:
    desk.revise(desk.as_given.changed(q=0 - desk.scenario.q), "Flipped the sign of q.")


def _pin(desk: Desk, change: Change) -> None:
    desk.pin = desk.scenario.changed(name="") if change["on"] else None


def _place(desk: Desk, row: int, column: int) -> Place:
    if row not in range(desk.scenario.n) or column not in range(desk.scenario.n + 2):
        raise InputError(f"That cell is not in the grid, since n is now {desk.scenario.n}.")
    return int(row), int(column)


def _start(desk: Desk) -> Array | None:
    if desk.scenario.x0:
        return np.array(desk.scenario.x0)
    run = outcome_of(desk.scenario, most=1_000)
    return run.x[0] if isinstance(run, Run) else None


def _products(desk: Desk) -> tuple[Array, Array]:
    start = _start(desk)
    if start is None or not desk.scenario.is_interior(start):
        raise InputError("There is no interior start whose weights could be changed.")
    return start, start * desk.scenario.slack(start)


# A gesture may show these on live boards.
LIVE_KINDS: dict[str, Callable[[Desk, Change], None]] = {
    "set": _set,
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
    "direction": lambda desk, change: desk.adjust(desk.scenario.with_direction(str(change["text"]))),
    "program": programs.rewrite,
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
    "undo": lambda desk, _: desk.undo(),
    "redo": lambda desk, _: desk.redo(),
    "retry": lambda *_: None,
}
