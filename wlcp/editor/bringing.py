"""The changes that bring a problem in: the editor's text, and a file."""

import base64
import binascii
from dataclasses import replace

import numpy as np

from wlcp.editor import programs
from wlcp.editor.drafts import Draft, draft_of, fault_of
from wlcp.editor.fields import UNREADABLE, Change, field, numbers
from wlcp.editor.picker import picked
from wlcp.editor.workspace import Workspace
from wlcp.limits import InputError, require_small
from wlcp.method.scenario import Scenario
from wlcp.notation import quoted
from wlcp.problems.off_centre import is_off_centre, off_centre
from wlcp.readers.files import read_file, text_in
from wlcp.readers.notebooks import script_in
from wlcp.readers.programs.reader import free_note
from wlcp.readers.reading import Reading


def type_text(workspace: Workspace, change: Change) -> None:
    """The texts of one `visit` to the editor are one step of Undo."""
    draft = draft_of(field(change, "text", str), str(change.get("reader", "")))
    if "option" in change or "pick" in change:
        draft = _decided(draft, change)
    _take(workspace, draft, str(change.get("visit", "")))


def open_file(workspace: Workspace, change: Change) -> None:
    """A text goes into the editor, and so do a notebook's cells."""
    name = field(change, "name", str)
    try:
        require_small(len(data := base64.b64decode(field(change, "data", str))))
    except binascii.Error:
        raise InputError(UNREADABLE) from None
    if text := text_in(data):
        require_small(len(text))
        _take(workspace, draft_of(str(script_in(text) or text).replace("\r\n", "\n").replace("\r", "\n")), "")
        return
    reading = read_file(data, name)
    problem = with_start(reading).changed(**workspace.scenario.settings)
    workspace.open(problem, " ".join([f"Read {quoted(name)}.", *reading.notes]))


def _decided(draft: Draft, change: Change) -> Draft:
    """With one of its problems, or with M and q picked from its arrays."""
    result: Reading | InputError
    try:
        if "option" in change:
            _, result = draft.options[field(change, "option", int)]
        else:
            M, q, by_columns = map(int, numbers(change["pick"], 3))
            result = picked(draft.arrays[M], draft.arrays[q], bool(by_columns))
    except (IndexError, ValueError):
        raise InputError("That choice no longer fits the text.") from None
    if isinstance(result, InputError):
        return replace(draft, reading=None, faults=(fault_of(result),))
    return replace(draft, reading=result, faults=())


def _take(workspace: Workspace, draft: Draft, visit: str) -> None:
    if not draft.reading:
        workspace.hold(draft, None)
        return
    scenario, moved = _with_what_stays(workspace.scenario, draft)
    if draft.faults:
        workspace.hold(draft, scenario)
        return
    by_its_button = free_note(scenario.program) if scenario.program else ""
    notes = [note for note in (*draft.reading.notes, moved) if note and note != by_its_button]
    workspace.retype(scenario, draft, " ".join(notes), visit)


def with_start(reading: Reading) -> Scenario:
    """A problem that comes without a start gets one that shows the weighted path."""
    return reading.scenario if reading.scenario.x0 or reading.is_saved else off_centre(reading.scenario)


def _with_what_stays(old: Scenario, draft: Draft) -> tuple[Scenario, str]:
    """Only JSON has settings. The name and the user's own start outlast an edit, but not another problem."""
    assert draft.reading
    new = draft.reading.scenario
    if draft.reader == "json":
        return with_start(draft.reading), ""
    if not _is_edit(old, new):
        return with_start(draft.reading).changed(**old.settings), ""
    if new.x0 is None and not is_off_centre(old):
        if new.program:
            return programs.revised(old, new.program)
        if old.x0 is None:
            return new.changed(name=old.name, **old.settings), ""
    return with_start(draft.reading).changed(name=old.name, **old.settings), ""


def _is_edit(old: Scenario, new: Scenario) -> bool:
    """Whether at most one constraint, or one row of M and q, is new."""
    if old.program and new.program:
        before, after = ({(c.row, c.relation, c.side) for c in each.constraints} for each in (old.program, new.program))
        return old.program.variables == new.program.variables and len(after - before) <= 1
    if old.program or new.program or old.n != new.n:
        return False
    return bool(np.count_nonzero((old.M != new.M).any(axis=1)) <= 1)
