"""Lemke's complementary pivoting method: a contrast to the interior path, and the way to a large problem's answer."""

from dataclasses import dataclass

import numpy as np

from wlcp.method.scaling import Scaled, balanced
from wlcp.method.scenario import Array

MAX_PIVOTS = 5_000
_TOLERANCE = 1e-11


@dataclass(frozen=True)
class Pivoting:
    """Row j of `x` and `z` is the vertex after j pivots, of y = Mx + q + ze."""

    status: str  # solved, ray or pivot_limit
    x: Array
    z: Array

    @property
    def pivots(self) -> int:
        return len(self.x) - 1


def lemke(M: Array, q: Array) -> Pivoting:
    """The textbook's path, which adds z to every yᵢ. It is computed in balanced units, for the pivot tolerance."""
    scaled = balanced(M, q)
    unit = scaled.rows.max()
    pivoting = pivot(scaled, scaled.rows / unit, MAX_PIVOTS)
    return Pivoting(pivoting.status, pivoting.x * scaled.columns, pivoting.z / unit)


@np.errstate(all="ignore")
def pivot(problem: Scaled, cover: Array, most: int) -> Pivoting:
    """At most `most` pivots on y = Mx + q + z·cover."""
    M, q, n = problem.M, problem.q, len(problem.q)
    artificial = 2 * n  # the columns are y, x, z and then the right-hand side
    tableau = np.column_stack([np.eye(n), -M, -cover, q])
    basis = np.arange(n)
    vertices = [np.zeros(2 * n + 1)]

    def ended(status: str) -> Pivoting:
        path = np.array(vertices)
        return Pivoting(status, path[:, n:artificial], path[:, artificial])

    if q.min() >= 0:
        return ended("solved")
    entering, row = artificial, _least_row(tableau, np.arange(n), cover)
    while len(vertices) <= most:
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
        blocking = np.flatnonzero(column > _TOLERANCE * max(np.abs(column).max(), 1))
        if not len(blocking) or not np.isfinite(tableau).all():
            return ended("solved" if vertices[-1][artificial] <= _TOLERANCE * vertices[1][artificial] else "ray")
        row = _least_row(tableau, blocking, column)
    return ended("pivot_limit")


def _least_row(tableau: Array, rows: np.ndarray, divisor: Array) -> int:
    """The ratio test. Ties go to the lexicographically least row of the basis's inverse, which rules out cycling."""
    for column in (-1, *range(len(tableau))):
        ratios = tableau[rows, column] / divisor[rows]
        rows = rows[ratios <= ratios.min() + _TOLERANCE * np.abs(ratios).max()]
        if len(rows) == 1:
            break
    return int(rows[0])
