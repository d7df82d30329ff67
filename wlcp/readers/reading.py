"""What every reader returns, and the names that the readers share."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

from wlcp.limits import MAX_N, InputError
from wlcp.method.scenario import Scenario
from wlcp.notation import quoted

PARTS = ("M", "q", "x0")
MAX_NUMBERS = (MAX_N + 10) ** 2  # the largest problem, with room for labels
TOO_MANY = f"There are too many entries. The limit is n = {MAX_N}."


@dataclass(frozen=True)
class Reading:
    scenario: Scenario
    notes: tuple[str, ...] = ()  # what was skipped or assumed
    is_guessed: bool = False  # whether M and q had other names, so that q's sign may be the other one
    names: tuple[str, str] = ("M", "q")  # as the text calls them; empty for a formula in a call
    call_line: int = 0  # of the solver's call that gave them

    def noting(self, *notes: str) -> Self:
        return replace(self, notes=(*self.notes, *notes))


class Choice(InputError):
    """The text holds several problems. Each option is a label, and what comes of taking it."""

    def __init__(self, message: str, options: Sequence[tuple[str, Reading | InputError]]) -> None:
        super().__init__(message)
        self.options = options


def caught(read: Callable[[], Reading | InputError]) -> Reading | InputError:
    try:
        return read()
    except InputError as error:
        return error.with_traceback(None)


def quoted_line(lines: Sequence[str], line: int) -> str:
    return quoted(lines[line - 1].strip()) if 0 < line <= len(lines) else ""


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
    missing = [part for part in ("M", "q") if part not in parts]
    if missing:
        found = [quoted(name) for name in others if not part_named(name)][:6]
        hint = f" Found instead: {', '.join(found)}." if found else ""
        raise InputError(f"There is no {' and no '.join(missing)}. Name the matrix M and the vector q.{hint}")
    return Scenario.of(parts["M"], parts["q"], parts.get("x0"), **settings)
