"""What every reader returns or raises, and the names that the readers share."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Any, Self

from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.notation import quoted
from wlcp.readers.text.places import Fault

PARTS = ("M", "q", "x0")
MAX_PROBLEMS = 8  # that are offered to choose from


@dataclass(frozen=True)
class Reading:
    scenario: Scenario
    notes: tuple[str, ...] = ()  # what was left out or assumed
    used: frozenset[int] = frozenset()  # the lines of the user's text that went into it
    is_guessed: bool = False  # whether M and q had other names, so that q's sign may be the other one
    names: tuple[str, str] = ("M", "q")  # as the text calls them; empty for a formula in a call
    call_line: int = 0  # of the solver's call that gave them
    is_saved: bool = False  # by wlcp. Such a file has its own run, and without a start that is the centred one.

    def noting(self, *notes: str) -> Self:
        return replace(self, notes=(*self.notes, *notes))


class Declined(Fault):
    """The text is not in this reader's form after all, so the next reader of an LCP has its turn."""


class NotFound(Declined):
    """Nothing here could be the problem."""


class Choice(InputError):
    """The text holds several problems. Each option is a label, and what comes of taking it."""

    def __init__(self, message: str, options: list[tuple[str, Reading | InputError]]) -> None:
        super().__init__(message)
        self.options = options


def caught(read: Callable[[], Reading]) -> Reading | InputError:
    try:
        return read()
    except InputError as error:
        return error.with_traceback(None)


def the_only(options: Iterable[tuple[str, Callable[[], Reading]]], doubt: str) -> Reading:
    """`doubt` is the message if there are several, and one of them can be read."""
    results = [(label, caught(read)) for label, read in islice(options, MAX_PROBLEMS)]
    if results[1:] and any(isinstance(result, Reading) for _, result in results):
        raise Choice(doubt, results)
    if isinstance(first := results[0][1], InputError):
        raise first
    return first


def followed_by(read: Callable[[], Reading], step: Callable[[Reading], Reading]) -> Reading:
    """Takes the step on what is read, or on each option of a choice."""
    try:
        reading = read()
    except Choice as choice:
        choice.options = [
            (label, caught(partial(step, option)) if isinstance(option, Reading) else option)
            for label, option in choice.options
        ]
        raise
    return step(reading)


def part_named(label: str) -> str | None:
    """M, q or x0, from any usual spelling of it."""
    word = re.sub(r"[\s_^{}()$:=]", "", label[:40]).lower()
    return {"m": "M", "q": "q", "x0": "x0", "x⁰": "x0", "x₀": "x0"}.get(word)


def part_labels(labels: Iterable[str]) -> dict[str, str]:
    """The label that holds each part. An exact name wins, because m and Q often mean something else."""
    found: dict[str, str] = {}
    for label in labels:
        part = part_named(label)
        if part and (part not in found or label == part):
            found[part] = label
    return found


def from_parts(parts: Mapping[str, Any], others: Iterable[str] = (), **settings: Any) -> Scenario:
    """`others` are the names that were found instead, for the message."""
    if not {"M", "q"} <= parts.keys():
        raise InputError(what_is_missing(parts, others))
    return Scenario.of(parts["M"], parts["q"], parts.get("x0"), **settings)


def what_is_missing(parts: Mapping[str, Any], others: Iterable[str]) -> str:
    missing = " and no ".join(part for part in ("M", "q") if part not in parts)
    found = [quoted(name) for name in others if not part_named(name)][:6]
    hint = f" Found instead: {', '.join(found)}." if found else ""
    return f"There is no {missing}. Name the matrix M and the vector q.{hint}"
