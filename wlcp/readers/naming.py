"""Which of a text's arrays are M, q and x⁰."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from wlcp.limits import InputError
from wlcp.notation import first_few, quoted
from wlcp.readers.reading import NotFound, Reading, from_parts, part_labels, the_only, what_is_missing

_NOT_DATA = ("x", "y", "z", "w", "e", "z0", "y0", "w0", "sol", "ans", "lb", "ub")


@dataclass(frozen=True)
class Origin:
    """The lines and the variables that went into a value."""

    lines: frozenset[int] = frozenset()
    names: frozenset[str] = frozenset()

    def joined(self, *others: "Origin") -> "Origin":
        lines, names = (each.lines for each in others), (each.names for each in others)
        return Origin(self.lines.union(*lines), self.names.union(*names))


@dataclass(frozen=True)
class Given:
    """What a variable holds, or an argument of a call."""

    value: Any  # an exception, if it is not known
    origin: Origin = Origin()
    variable: str = ""  # empty for an argument that is more than a name
    role: str = ""  # an argument's keyword, or the name of its parameter

    @property
    def name(self) -> str:
        return self.role or self.variable.split(".")[-1]

    @cached_property
    def shape(self) -> tuple[int, ...]:
        """Rows and columns, or nothing if it is not an array of numbers."""
        try:
            array = np.array(self.value, dtype=float, ndmin=2)
        except (ValueError, TypeError, OverflowError):
            return ()
        return array.shape if array.ndim == 2 and not isinstance(self.value, str | None) else ()

    @property
    def is_matrix(self) -> bool:
        return min(self.shape, default=0) > 1

    @property
    def is_vector(self) -> bool:
        return min(self.shape, default=0) == 1 < max(self.shape)


def chosen(variables: Mapping[str, Given]) -> Reading:
    """By their names, or else by their shapes. A value that is an InputError is raised only if it is needed."""
    parts = _named(variables)
    _require_known(parts)
    if {"M", "q"} <= parts.keys():
        return reading_of(parts, variables)
    free = [each for each in variables.values() if all(each is not part for part in parts.values())]
    squares = [parts["M"]] if "M" in parts else [each for each in free if each.is_matrix and len({*each.shape}) == 1]
    vectors = [parts["q"]] if "q" in parts else [each for each in free if each.is_vector and each.name not in _NOT_DATA]
    return _fitting(squares[:100], vectors[:100], parts, variables)


def reading_of(parts: Mapping[str, Given], variables: Mapping[str, Given], more: Origin | None = None) -> Reading:
    """`more` was used as well."""
    _require_known(parts)
    known = {part: each for part, each in parts.items() if not isinstance(each.value, InputError)}
    notes = [f"{parts[part].value} A start is found instead." for part in parts.keys() - known.keys()]
    scenario = from_parts({part: each.value for part, each in known.items()})
    origin = (more or Origin()).joined(*(each.origin for each in known.values()))
    if idle := [name for name, each in variables.items() if name not in origin.names and each.shape]:
        has_start = scenario.x0 is None and {"x", "z", "z0"} & set(idle)
        notes.append(f"Did not use {first_few(idle, 8)}.{' To start from a vector, name it x0.' if has_start else ''}")
    return Reading(scenario, tuple(notes), origin.lines, names=(parts["M"].variable, parts["q"].variable))


def _named(variables: Mapping[str, Given]) -> dict[str, Given]:
    short = {variables[name].name: variables[name] for name in sorted(variables, key=lambda name: "." not in name)}
    parts = {part: short[label] for part, label in part_labels(short).items()}
    # m and Q often mean something else, so they count only where their shapes fit.
    has_matrix = any(each.is_matrix for each in variables.values())
    if "M" in parts and parts["M"].name == "m" and parts["M"].shape[:1] in ((), (1,)) and has_matrix:
        del parts["M"]
    if "q" in parts and parts["q"].name == "Q" and min(parts["q"].shape, default=2) > 1:
        del parts["q"]
    return parts


def _require_known(parts: Mapping[str, Given]) -> None:
    for part in ("M", "q"):
        if part in parts and isinstance(parts[part].value, InputError):
            raise parts[part].value


def _fitting(
    squares: list[Given], vectors: list[Given], parts: dict[str, Given], variables: Mapping[str, Given]
) -> Reading:
    def guess(M: Given, q: Given) -> Reading:
        reading = reading_of(parts | {"M": M, "q": q}, variables)
        note = f"Took {quoted(M.variable)} for M and {quoted(q.variable)} for q, as in y = Mx + q."
        return replace(reading, notes=(note, *reading.notes), is_guessed=True)

    pairs = [(M, q) for M in squares for q in vectors if M.shape[:1] == (max(q.shape, default=0),)]
    if not pairs:
        causes = [each.value for name, each in variables.items() if name in "Ab" and isinstance(each.value, InputError)]
        missing = what_is_missing(parts, (name for name, each in variables.items() if each.shape))
        raise NotFound(" ".join([missing, *map(str, causes[:1])]))
    lists = [first_few([*{quoted(each.variable): 0 for each in side}], 6) for side in zip(*pairs, strict=True)]
    return the_only(
        ((f"M = {M.variable}, q = {q.variable}", partial(guess, M, q)) for M, q in pairs),
        f"It is not clear which arrays are M and q. M could be {lists[0]}, and q {lists[1]}. Name them M and q.",
    )
