"""The valid prices of a program. A price is a rate: the optimum's change per unit of a right side, for small changes.

At an optimum z the multipliers λ that are valid form the polyhedron Gᵀλ = Qz + c, with λᵢ ≥ 0 for an inequality and
λᵢ = 0 where there is slack. It is the same at every optimum. A run heads for a point of it that its weights choose.
"""

from functools import cached_property

import numpy as np

from wlcp.lcp import Array
from wlcp.programs.leeway import least_within, null_basis, unit_rows
from wlcp.programs.program import Program

_DIGITS = 11  # that the linear programs get right


class Prices:
    """The polyhedron is `known` + `ways`·t, in the units in which the binding rows have length 1."""

    def __init__(self, program: Program, binds: Array, multipliers: Array) -> None:
        """`multipliers` is any one valid λ. `binds` marks the constraints that have no slack."""
        self._binds, self._multipliers = binds, multipliers
        self._signs = program.sense * np.array([each.sign for each in program.constraints], dtype=float)
        rows, lengths = unit_rows(program.G[binds])
        size = np.abs(multipliers[binds] * lengths).max(initial=0) or 1
        self._units, self._known = size / lengths, multipliers[binds] * lengths / size
        self._ways = null_basis(rows.T)
        self._is_signed = ~program.is_equality[binds]
        self._weights = np.linalg.norm(program.G[binds], axis=1) / lengths
        self._reaches: dict[bytes, float] = {}

    @cached_property
    def chosen(self) -> Array:
        """The set with the least Σ|price|·‖row‖, which depends on the program alone."""
        count, size = self._ways.shape
        if not size:
            return self._signs * self._multipliers + 0.0
        # The further variables are the sizes |λᵢ|.
        sizes = -np.eye(count)
        signed = np.hstack([-self._ways, 0 * sizes])[self._is_signed]
        sides = np.vstack([np.hstack([self._ways, sizes]), np.hstack([-self._ways, sizes]), signed])
        limits = np.r_[-self._known, self._known, self._known[self._is_signed]]
        cost = np.r_[np.zeros(size), np.where(self._weights > 0, self._weights / (self._weights.max() or 1), 1)]
        best = least_within(cost, sides, limits)
        return self._as_prices(np.zeros(count) if best is None else self._ways @ best[:size])

    @cached_property
    def ranges(self) -> Array:
        """A row for each constraint: its least and its greatest valid price, which may be infinite."""
        falls, rises = (np.array([self._reach(sign * way) for way in self._ways]) for sign in (-1, 1))
        ends = np.column_stack([self._as_prices(-falls), self._as_prices(rises)])
        return np.sort(ends, axis=1)

    @cached_property
    def is_only_set(self) -> bool:
        """Stops at the first price that can move."""
        return not any(self._reach(sign * way) > 10.0**-_DIGITS for way in self._ways for sign in (-1, 1))

    def _reach(self, way: Array) -> float:
        """The largest way·t. Multipliers that move together share one linear program."""
        length = float(np.linalg.norm(way))
        if length == 0:
            return 0.0
        direction = way / length
        key = (direction.round(12) + 0.0).tobytes()
        if key not in self._reaches:
            walls, room = -self._ways[self._is_signed], self._known[self._is_signed]
            farthest = least_within(-direction, walls, room)
            self._reaches[key] = np.inf if farthest is None else max(float(direction @ farthest), 0.0)
        return length * self._reaches[key]

    def _as_prices(self, shifts: Array) -> Array:
        """For every constraint, from shifts of the binding ones' multipliers."""
        moved = self._known + shifts
        is_cancelled = np.isfinite(moved) & (np.abs(moved) <= 10.0**-_DIGITS * np.maximum(np.abs(self._known), 1))
        rounded = [float(f"{each:.{_DIGITS}g}") for each in np.where(is_cancelled, 0, moved) * self._units]
        multipliers = self._multipliers.copy()
        multipliers[self._binds] = np.where(shifts == 0, multipliers[self._binds], rounded)
        return self._signs * multipliers + 0.0
