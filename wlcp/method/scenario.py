"""A problem with its settings: the one immutable value that every page, link and file shares."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from wlcp import limits
from wlcp.lcp import LCP
from wlcp.limits import InputError
from wlcp.method.settings import DIRECTIONS, PAPER_POWER, SETTINGS, Settings, real
from wlcp.notation import counted
from wlcp.programs.origins import Given, Origin
from wlcp.programs.program import Program


@dataclass(frozen=True)
class Scenario(LCP, Settings):
    """`of` and `changed` check what they are given."""

    x0: tuple[float, ...] | None = None  # None asks for a centred start
    name: str = ""
    origin: Origin | None = None  # what M and q were made from, if anything. The method never looks at it.

    @classmethod
    def of(cls, M: Any, q: Any, x0: Any = None, **settings: Any) -> Self:
        matrix = _matrix(M)
        return cls(matrix, _vector(q, "q", len(matrix))).changed(x0=x0, **settings)

    @classmethod
    def made_from(cls, origin: Origin, **fields: Any) -> Self:
        problem = origin.apply()
        return cls(problem.matrix, problem.offset, origin=origin, **fields)

    @property
    def derivation(self) -> Origin:
        """The origin, or else M and q as their own."""
        return self.origin or Given(self.lcp)

    @property
    def program(self) -> Program | None:
        stated = self.derivation.stated
        return stated if isinstance(stated, Program) else None

    def changed(self, **changes: Any) -> Self:
        """A copy with another q, x0, setting or name, or another M of the same size. A new M or q has no origin."""
        if "M" in changes:
            changes["matrix"] = _matrix(changes.pop("M"))
        if "q" in changes:
            changes["offset"] = _vector(changes.pop("q"), "q", self.n)
        if changes.get("x0") is not None:
            changes["x0"] = _vector(changes["x0"], "x⁰", self.n)
        if any(changes.get(part, getattr(self, part)) != getattr(self, part) for part in ("matrix", "offset")):
            changes["origin"] = None
        if "name" in changes:
            changes["name"] = _name(changes["name"])
        changes |= {name: setting.check(changes[name]) for name, setting in SETTINGS.items() if name in changes}
        return replace(self, **self._with_one_direction(changes))

    def _with_one_direction(self, changes: dict[str, Any]) -> dict[str, Any]:
        """A new φ takes the place of a power, and a new power that of a φ."""
        if changes.get("phi") and changes.setdefault("power", PAPER_POWER) != PAPER_POWER:
            raise InputError("Give φ or the power p, but not both.")
        if "power" in changes:
            changes.setdefault("phi", None)
        return changes if changes.get("phi", self.phi) else changes | {"phi_of": "ratio"}  # for a power both are one

    def with_direction(self, text: str) -> Self:
        """A power that is on offer stays a power, which an older wlcp can open too."""
        power = dict(DIRECTIONS.values()).get(text.strip() or "√t")
        return self.changed(power=power) if power else self.changed(phi=text)


def _items(values: Any) -> list[Any] | None:
    if hasattr(values, "toarray"):
        values = values.toarray()
    if hasattr(values, "__array__"):
        values = np.asarray(values).tolist()
    return list(values) if isinstance(values, list | tuple | range) else None


def _matrix(M: Any) -> tuple[tuple[float, ...], ...]:
    items = _items(M)
    rows = [M] if items is None else items
    if not rows:
        raise InputError("M is empty.")
    limits.require_size(len(rows))
    matrix = []
    for i, row in enumerate(rows, 1):
        entries = _items(row)
        if entries is None:
            entries = [real(row, f"M, row {i}")]
        if len(entries) != len(rows):
            raise InputError(
                f"M must be square. It has {counted(len(rows), 'row')}, "
                f"but row {i} has {counted(len(entries), 'number')}."
            )
        matrix.append(tuple(real(entry, f"M, row {i}, column {j}") for j, entry in enumerate(entries, 1)))
    return tuple(matrix)


def _vector(values: Any, name: str, n: int) -> tuple[float, ...]:
    """A list, a row or a column."""
    items = _items(values)
    entries = [values] if items is None else items
    if len(entries) == 1:
        entries = _items(entries[0]) or entries
    if len(entries) != n:
        raise InputError(f"{name} has {counted(len(entries), 'number')}, but M has {counted(n, 'row')}.")
    cells = [inner[0] if (inner := _items(entry)) and len(inner) == 1 else entry for entry in entries]
    return tuple(real(cell, f"{name}, row {i}") for i, cell in enumerate(cells, 1))


def _name(name: Any) -> str:
    if not isinstance(name, str):
        raise InputError("The name must be text.")
    line = "".join(character if character.isprintable() else " " for character in name)
    return " ".join(line.split())[: limits.MAX_NAME_LENGTH].rstrip()
