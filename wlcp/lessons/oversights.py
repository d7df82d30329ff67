"""What a lesson file says to no effect. Such a file still opens, and `wlcp lessons` reports it."""

import difflib
from collections.abc import Iterator
from typing import Any

from wlcp.lessons.model import USUAL_WITHIN
from wlcp.lessons.staging import VIEW_FIELDS, query_in
from wlcp.limits import InputError
from wlcp.markup import unshown_in
from wlcp.notation import quoted
from wlcp.storage.links import FIELDS, read_pin

# The keys of each kind of table. A key that is itself listed here holds tables of that kind.
_KEYS = {
    "file": "title caption talk part",
    "part": "title address text link problem settings because figure panel axes controls claims "
    "line stops question entry explanation aside challenge",
    "question": "ask then choices feedback claims figure line stops",
    "stops": "step proof_line line",
    "controls": "name label range",
    "choices": "say when right reply",
    "entry": "ask answer hint slips within step",
    "slips": "value hint",
    "aside": "title text",
    "challenge": "goal when report solution moves",
}
_PROSE = (
    "title",
    "text",
    "line",
    "because",
    "explanation",
    "ask",
    "feedback",
    "say",
    "reply",
    "hint",
    "goal",
    "report",
)
_PLACE_IN_THE_APP = ("view", "step", "pin", "show", *VIEW_FIELDS)


def oversights_in(fields: dict[str, Any]) -> Iterator[str]:
    """For a file that has been read without a fault."""
    yield from _in_table(fields, "file")
    for index, part in enumerate(fields["part"], 1):
        yield from (f"Part {index}: {each}" for each in (*_in_table(part, "part"), *_in_link(part)))


def _in_table(table: dict[str, Any], kind: str) -> Iterator[str]:
    known, place = _KEYS[kind].split(), "" if kind in ("file", "part") else f" in {kind}"
    for key, value in table.items():
        if key not in known:
            yield f"The key {quoted(key)}{place} is not known, and does nothing.{_suggestion(key, known)}"
        elif key in _KEYS and key != "part":
            for inner in value if isinstance(value, list) else [value]:
                if isinstance(inner, dict):
                    yield from _in_table(inner, key)
        elif key in _PROSE:
            yield from unshown_in(value)
    if kind == "choices" and table.keys() >= {"when", "right"}:
        yield f"The choice {quoted(table['say'])} has both right and when, so when does nothing."
    if kind == "entry" and not 0 <= table.get("within", 0) < float("inf"):
        yield f"within is {table['within']}, but must be a share of at least 0. {USUAL_WITHIN} is used."
    if kind == "entry" and table.get("step", 0) < 0:
        yield f"step is {table['step']}, but must be at least 0."


def _in_link(part: dict[str, Any]) -> Iterator[str]:
    if "problem" in part:
        if "link" in part:
            yield "It has both problem and link, so link does nothing."
        return
    for name in query_in(part):
        if name not in (*FIELDS, *_PLACE_IN_THE_APP):
            yield f"The link's field {quoted(name)} does nothing.{_suggestion(name, list(FIELDS))}"
    try:
        read_pin(query_in(part))
    except InputError as error:
        yield str(error)


def _suggestion(word: str, known: list[str]) -> str:
    nearest = difflib.get_close_matches(word, known, 1)
    return f" Did you mean {nearest[0]}?" if nearest else ""
