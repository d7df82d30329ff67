"""What the editor shows: its text, a mark for each line, its faults, and what there is to choose."""

from dataclasses import replace
from typing import Any

from wlcp.editor.drafts import Draft
from wlcp.editor.workspace import Workspace
from wlcp.export.source import write_matlab
from wlcp.programs.printing import source
from wlcp.readers.account import marks
from wlcp.readers.programs.algebraic import read_algebraic
from wlcp.readers.reading import Reading
from wlcp.readers.text.places import Place

_MAX_MARKED = 2_000  # lines


def text_state(workspace: Workspace) -> dict[str, Any]:
    draft = workspace.draft or workspace.typed or _written(workspace)
    lines = draft.text.split("\n")
    used = draft.reading.used if draft.reading else frozenset()
    found = marks(lines if len(lines) <= _MAX_MARKED else [], used)
    faults = [_fault(words, place, lines) for words, place in draft.faults]
    at_fault = {fault["line"] for fault in faults}
    return {
        "text": draft.text,
        "wanted": draft.wanted,
        "reader": draft.reader,
        "marks": ["fault" if number in at_fault else mark for number, mark in enumerate(found, 1)],
        "faults": faults,
        "isRead": bool(draft.reading),
        "options": [label for label, _ in draft.options],
        "arrays": [{"label": each.label, "side": each.side, "length": each.length} for each in draft.arrays],
        "isGuessed": bool(draft.reading and draft.reading.is_guessed and not draft.faults),
    }


def _written(workspace: Workspace) -> Draft:
    """A problem that no text has brought. During a drag its lines keep their marks, which spares reading it."""
    scenario = workspace.scenario
    if program := scenario.program:
        before = workspace.past[-1].scenario.program if workspace.is_passing and workspace.past else None
        used = read_algebraic(source(before or program)).used
        return Draft(source(program), "", "algebraic", Reading(scenario, used=used))
    text = write_matlab(replace(scenario, name="")).rstrip()
    return Draft(text, "", "script", Reading(scenario, used=frozenset(range(1, text.count("\n") + 2))))


def _fault(words: str, place: Place | None, lines: list[str]) -> dict[str, Any]:
    """The line is 0 if it has none. What is underlined is given as text, since JavaScript counts letters otherwise."""
    if not place or place.line > len(lines):
        return {"words": words, "line": 0, "before": "", "marked": ""}
    line = lines[place.line - 1]
    marked = place.written if place.written and place.written in line else line.strip()
    start = line.find(marked, max(place.column - 1, 0))
    return {"words": words, "line": place.line, "before": line[: max(start, 0)], "marked": marked}
