"""The simplex method as textbooks have it: two phases, the largest coefficient, and Bland's rule against cycling."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from wlcp.answers.lemke import MAX_PIVOTS
from wlcp.lcp import Array
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of

_DUST = 1e-9  # of the terms that made a number

WalkStatus: TypeAlias = Literal["optimal", "infeasible", "unbounded", "pivot_limit"]


@dataclass(frozen=True)
class Walk:
    """Row j of `corners` is s after j pivots. The first `first_phase` pivots look for a feasible one."""

    status: WalkStatus
    corners: Array
    first_phase: int

    @property
    def pivots(self) -> int:
        return len(self.corners) - 1


def walk_of(program: Program) -> Walk:
    """For a linear program, in the coordinates of its LCP: s is the first part of x."""
    reduction = reduction_of(program)
    rank = reduction.rank
    return simplex(reduction.q[:rank], reduction.M[rank:, :rank], reduction.q[rank:])


def simplex(c: Array, A: Array, b: Array) -> Walk:
    """Minimises cᵀs over s ≥ 0 and As + b ≥ 0, from s = 0."""
    tableau = _Tableau(c, A, b)
    status = tableau.minimise(_VIOLATION)
    if status == "optimal" and tableau.is_violated:
        status = "infeasible"
    if status == "optimal":
        tableau.drop_artificials()
    first_phase = len(tableau.corners) - 1
    if status == "optimal":
        status = tableau.minimise(_COST)
    return Walk(status, np.array(tableau.corners), first_phase)


_COST, _VIOLATION = -2, -1  # the rows below the constraints


class _Tableau:
    """The columns are s, the slacks and the right side.

    A row that s = 0 violates gets an artificial variable. It has a negative number and no column, since it never
    returns to the basis.
    """

    def __init__(self, c: Array, A: Array, b: Array) -> None:
        self.size, count = len(c), len(b)
        is_violated = b < 0
        rows = np.column_stack([-A, np.eye(count), b]) * np.where(is_violated, -1, 1)[:, None]
        violation = _cleaned(-rows[is_violated].sum(axis=0), np.abs(rows[is_violated]).sum(axis=0))
        self.rows = np.vstack([rows, np.r_[c, np.zeros(count + 1)], violation])
        self.basis = np.where(is_violated, np.arange(count) - count, np.arange(count) + self.size)
        self.corners = [np.zeros(self.size)]

    @property
    def values(self) -> Array:
        return self.rows[:_COST, -1]

    @property
    def is_violated(self) -> bool:
        return bool(self.values[self.basis < 0].any())

    def minimise(self, objective: int) -> WalkStatus:
        has_stalled = False
        while len(self.corners) <= MAX_PIVOTS:
            costs = self.rows[objective, :-1]
            if not (costs < 0).any() or (objective == _VIOLATION and not self.is_violated):
                return "optimal"
            entering = int(np.argmax(costs < 0 if has_stalled else costs <= (1 - _DUST) * costs.min()))
            row = self._leaving(entering)
            if row is None:
                return "unbounded"
            has_stalled = self.values[row] == 0
            self._pivot(row, entering)
        return "pivot_limit"

    def drop_artificials(self) -> None:
        """Those that are left are zero, so these pivots do not move."""
        for row in np.flatnonzero(self.basis < 0):
            self._pivot(int(row), int(np.abs(self.rows[row, :-1]).argmax()))

    def _leaving(self, entering: int) -> int | None:
        """The ratio test. A tie goes to the variable with the least number."""
        column = self.rows[:_COST, entering]
        blocking = np.flatnonzero(column > 0)
        if not len(blocking):
            return None
        ratios = self.values[blocking] / column[blocking]
        tied = blocking[ratios <= (1 + _DUST) * ratios.min()]
        return int(tied[self.basis[tied].argmin()])

    def _pivot(self, row: int, entering: int) -> None:
        pivot_row = self.rows[row] / self.rows[row, entering]
        change = np.outer(self.rows[:, entering], pivot_row)
        self.rows = _cleaned(self.rows - change, np.abs(self.rows) + np.abs(change))
        self.rows[row], self.basis[row] = pivot_row, entering
        self.rows[:_COST, -1] = self.values.clip(min=0)
        is_s = (self.basis >= 0) & (self.basis < self.size)
        self.corners.append(np.zeros(self.size))
        self.corners[-1][self.basis[is_s]] = self.values[is_s]


def _cleaned(totals: Array, terms: Array) -> Array:
    """Zero where the terms cancel to within rounding, so that signs can be tested in any units."""
    return np.where(np.abs(totals) > _DUST * terms, totals, 0.0)
