"""The simplex method as textbooks have it: two phases, the largest coefficient, and Bland's rule against cycling."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np

from wlcp.answers.lemke import MAX_PIVOTS
from wlcp.lcp import Array
from wlcp.programs.answer import Optimum, answer_for
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of

_DUST = 1e-9  # of the terms that made a number
_AGREEMENT = 1e-6  # of the optimum's terms

WalkStatus: TypeAlias = Literal["optimal", "infeasible", "unbounded", "pivot_limit", "rounding"]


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
    """For a linear program, in its LCP's coordinates: s is the first part of x. The end is held against the optimum."""
    reduction, answer = reduction_of(program), answer_for(program)
    rank = reduction.rank
    walk = simplex(reduction.q[:rank], reduction.M[rank:, :rank], reduction.q[rank:])
    if walk.status == "pivot_limit" or not isinstance(answer, Optimum):
        return walk
    end = reduction.point(walk.corners[-1])
    miss, terms = abs(program.objective(end) - answer.objective), np.abs(program.c) @ np.abs(answer.values)
    is_true = walk.status == "optimal" and miss <= _AGREEMENT * (terms or np.abs(program.c).sum())
    return walk if is_true else replace(walk, status="rounding")


def simplex(c: Array, A: Array, b: Array) -> Walk:
    """Minimises cᵀs over s ≥ 0 and As + b ≥ 0, from s = 0."""
    tableau, count = _Tableau(A, b), len(b)
    status = tableau.minimise(np.r_[np.zeros(len(c) + count), np.ones(count)])
    if status == "optimal" and tableau.is_violated:
        status = "infeasible"
    if status == "optimal":
        tableau.drop_artificials()
    first_phase = len(tableau.corners) - 1
    if status == "optimal":
        status = tableau.minimise(np.r_[c, np.zeros(2 * count)])
    return Walk(status, np.array(tableau.corners), first_phase)


class _Tableau:
    """The columns are s, the slacks and the right side.

    A row that s = 0 violates gets an artificial variable. Those are numbered from the end, with negative numbers, and
    have no columns, since they never return to the basis.
    """

    def __init__(self, A: Array, b: Array) -> None:
        count, self.size = A.shape
        self.rows = np.column_stack([-A, np.eye(count), b]) * np.where(b < 0, -1, 1)[:, None]
        self.basis = np.where(b < 0, np.arange(count) - count, np.arange(count) + self.size)
        self.corners = [np.zeros(self.size)]

    @property
    def values(self) -> Array:
        return self.rows[:, -1]

    @property
    def is_violated(self) -> bool:
        return bool(self.values[self.basis < 0].any())

    def minimise(self, costs: Array) -> WalkStatus:
        """`costs` has an entry for each variable, the artificial ones too."""
        has_stalled = False
        while len(self.corners) <= MAX_PIVOTS:
            reduced = self._reduced(costs)
            if not (reduced < 0).any():
                return "optimal"
            entering = int(np.argmax(reduced < 0 if has_stalled else reduced <= (1 - _DUST) * reduced.min()))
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

    def _reduced(self, costs: Array) -> Array:
        """Afresh for each basis, so that a huge cost which has left it does not swamp the others."""
        columns = self.rows[:, :-1]
        own, basic = costs[: columns.shape[1]], costs[self.basis]
        return _cleaned(own - basic @ columns, np.abs(own) + np.abs(basic) @ np.abs(columns))

    def _leaving(self, entering: int) -> int | None:
        """The ratio test. A tie goes to the variable with the least number."""
        column = self.rows[:, entering]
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
        self.rows[:, -1] = self.values.clip(min=0)
        is_s = (self.basis >= 0) & (self.basis < self.size)
        self.corners.append(np.zeros(self.size))
        self.corners[-1][self.basis[is_s]] = self.values[is_s]


def _cleaned(totals: Array, terms: Array) -> Array:
    """Zero where the terms cancel to within rounding, so that signs can be tested in any units."""
    return np.where(np.abs(totals) > _DUST * terms, totals, 0.0)
