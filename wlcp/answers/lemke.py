"""Lemke's complementary pivoting method: a contrast to the interior path, and the way to a large problem's answer."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

import numpy as np

from wlcp.answers.assumptions import infeasibility_certificate
from wlcp.answers.monotonicity import curvature
from wlcp.answers.scaling import balanced
from wlcp.answers.vertices import is_solution
from wlcp.lcp import Array

MAX_PIVOTS = 5_000
_TOLERANCE = 1e-11
_LARGEST_EXACT = 10
_EXACT_PIVOTS = 300

PivotingStatus: TypeAlias = Literal["solved", "ray", "pivot_limit", "rounding"]  # the last if its ending is untrue


@dataclass(frozen=True)
class Pivoting:
    """Row j of `x` and `z` is the vertex after j pivots, of y = Mx + q + ze."""

    status: PivotingStatus
    x: Array
    z: Array

    @property
    def pivots(self) -> int:
        return len(self.x) - 1


@np.errstate(all="ignore")
def lemke(M: Array, q: Array) -> Pivoting:
    """The textbook's path, which adds z to every yᵢ. Unless it plainly ends at a solution, it is redone exactly."""
    scaled = balanced(M, q)  # for the pivot tolerance
    unit = scaled.rows.max()
    rough = pivot(scaled.M, scaled.q, scaled.rows / unit, MAX_PIVOTS)
    status, x, z = rough.status, rough.x * scaled.columns, rough.z / unit
    if status == "pivot_limit" or (status == "solved" and is_solution(M, q, x[-1])):
        return Pivoting(status, x, z)
    if len(q) <= _LARGEST_EXACT:
        exact = np.vectorize(Fraction, otypes=[object])
        redone = pivot(exact(M), exact(q), exact(np.ones(len(q))), _EXACT_PIVOTS)
        if redone.status != "pivot_limit":
            return redone
    could_be_a_ray = not curvature(M).monotone or infeasibility_certificate(M, q) is not None
    return Pivoting("ray" if status == "ray" and could_be_a_ray else "rounding", x, z)


@np.errstate(all="ignore")
def pivot(M: Array, q: Array, cover: Array, max_pivots: int) -> Pivoting:
    """At most `max_pivots` pivots on y = Mx + q + z·cover, in doubles or in fractions."""
    n, tolerance = len(q), 0 if q.dtype == object else _TOLERANCE
    artificial = 2 * n  # the columns are y, x, z and then the right-hand side
    tableau = np.column_stack([np.eye(n, dtype=q.dtype), -M, -cover, q])
    basis = np.arange(n)
    vertices = [np.zeros(2 * n + 1)]

    def ended(status: PivotingStatus) -> Pivoting:
        path = np.array(vertices)
        return Pivoting(status, path[:, n:artificial], path[:, artificial])

    if q.min() >= 0:
        return ended("solved")
    entering, row = artificial, _ratio_test(tableau, np.arange(n), cover, tolerance)
    while len(vertices) <= max_pivots:
        pivot_row = tableau[row] / tableau[row, entering]
        tableau -= np.outer(tableau[:, entering], pivot_row)
        tableau[row] = pivot_row
        leaving, basis[row] = basis[row], entering
        vertices.append(np.zeros(2 * n + 1))
        vertices[-1][basis] = np.maximum(tableau[:, -1], 0)
        if leaving == artificial:
            return ended("solved")
        entering = (leaving + n) % (2 * n)
        column = tableau[:, entering]
        blocking = np.flatnonzero(column > tolerance * max(np.abs(column).max(), 1))
        if not len(blocking) or not np.isfinite(vertices[-1]).all():
            return ended("solved" if vertices[-1][artificial] <= tolerance * vertices[1][artificial] else "ray")
        row = _ratio_test(tableau, blocking, column, tolerance)
    return ended("pivot_limit")


def _ratio_test(tableau: Array, rows: np.ndarray, divisor: Array, tolerance: float) -> int:
    """The ratio test. Ties go to the lexicographically least row of the basis's inverse, which rules out cycling."""
    for column in (-1, *range(len(tableau))):
        ratios = tableau[rows, column] / divisor[rows]
        rows = rows[~(ratios > ratios.min() + tolerance * np.abs(ratios).max())]  # an overflow keeps them all
        if len(rows) == 1:
            break
    return int(rows[0])
