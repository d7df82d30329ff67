"""A problem with its settings: the one immutable value that every page, link and file shares."""

import numbers
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from wlcp import limits
from wlcp.limits import InputError
from wlcp.notation import counted, number, quoted

Array: TypeAlias = NDArray[Any]

THETA_RULES = ("theorem", "adaptive", "fifth-root")
PAPER_POWER = 0.5


@dataclass(frozen=True)
class Scenario:
    """Entries are tuples, so that a scenario is a cache key. `of` and `changed` check what they are given."""

    matrix: tuple[tuple[float, ...], ...]
    offset: tuple[float, ...]
    x0: tuple[float, ...] | None = None  # None asks for a centred start
    theta: str | float = "theorem"
    eps: float = 1e-4
    power: float = PAPER_POWER
    name: str = ""

    @classmethod
    def of(cls, M: Any, q: Any, x0: Any = None, **settings: Any) -> Self:
        matrix = _matrix(M)
        return cls(matrix, _vector(q, "q", len(matrix))).changed(x0=x0, **settings)

    def changed(self, **changes: Any) -> Self:
        """A copy with another q, x0, theta, eps, power or name, or another M of the same size."""
        if "M" in changes:
            changes["matrix"] = _matrix(changes.pop("M"))
        if "q" in changes:
            changes["offset"] = _vector(changes.pop("q"), "q", self.n)
        if changes.get("x0") is not None:
            changes["x0"] = _vector(changes["x0"], "x⁰", self.n)
        for key, check in (("theta", _theta), ("eps", _eps), ("power", _power), ("name", _name)):
            if key in changes:
                changes[key] = check(changes[key])
        return replace(self, **changes)

    @property
    def n(self) -> int:
        return len(self.offset)

    @property
    def settings(self) -> dict[str, Any]:
        return {"theta": self.theta, "eps": self.eps, "power": self.power}

    @cached_property
    def M(self) -> Array:
        return _frozen(self.matrix)

    @cached_property
    def q(self) -> Array:
        return _frozen(self.offset)

    def slack(self, x: Array) -> Array:
        """y = Mx + q, for one point or a stack of them."""
        return x @ self.M.T + self.q

    def is_interior(self, x: Array) -> bool:
        return bool((x > 0).all() and (self.slack(x) > 0).all())


def _frozen(values: Any) -> Array:
    array = np.array(values, dtype=float)
    array.flags.writeable = False
    return array


def _items(values: Any) -> list[Any] | None:
    if hasattr(values, "toarray"):
        values = values.toarray()
    if hasattr(values, "__array__"):
        values = np.asarray(values).tolist()
    return list(values) if isinstance(values, list | tuple | range) else None


def _real(value: Any, place: str) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        shown = "empty" if value is None else quoted(str(value))
        raise InputError(f"{place} is {shown}, not a real number.")
    if value != value or abs(value) == np.inf:
        raise InputError(f"{place} is {value}. Every number must be finite.")
    if not float(-limits.MAX_MAGNITUDE) <= value <= limits.MAX_MAGNITUDE:  # type: ignore[operator]
        raise InputError(f"{place} is too large. The limit is {number(limits.MAX_MAGNITUDE)} in size.")
    return float(value)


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
            entries = [_real(row, f"M, row {i}")]
        if len(entries) != len(rows):
            raise InputError(
                f"M must be square. It has {counted(len(rows), 'row')}, "
                f"but row {i} has {counted(len(entries), 'number')}."
            )
        matrix.append(tuple(_real(entry, f"M, row {i}, column {j}") for j, entry in enumerate(entries, 1)))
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
    return tuple(_real(cell, f"{name}, row {i}") for i, cell in enumerate(cells, 1))


def _theta(theta: Any) -> str | float:
    if isinstance(theta, str):
        if theta in THETA_RULES:
            return theta
        raise InputError(f"θ is {quoted(theta)}. Use {', '.join(THETA_RULES)}, or a number between 0 and 1.")
    value = _real(theta, "θ")
    if not 0 < value < 1:
        raise InputError(f"θ is {number(value)}. It must lie strictly between 0 and 1.")
    return value


def _eps(eps: Any) -> float:
    value = _real(eps, "ε")
    if value < limits.MIN_EPS:
        raise InputError(f"ε is {number(value)}. It must be positive, and at least {number(limits.MIN_EPS)}.")
    return value


def _power(power: Any) -> float:
    value = _real(power, "The power p")
    if not 0 < value <= limits.MAX_POWER:
        raise InputError(f"The power p is {number(value)}. It must be above 0 and at most {limits.MAX_POWER:g}.")
    return value


def _name(name: Any) -> str:
    if not isinstance(name, str):
        raise InputError("The name must be text.")
    line = "".join(character if character.isprintable() else " " for character in name)
    return " ".join(line.split())[: limits.MAX_NAME_LENGTH].rstrip()
