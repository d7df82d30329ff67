"""All solutions of a monotone problem, from one of them: they form a polyhedron around it.

x + h is a solution too if it is feasible, (M + Mᵀ)h = 0, and the partners of x's and y's positive entries stay zero.
"""

from dataclasses import dataclass

import numpy as np

from wlcp.answers.assumptions import NoStart, minimise
from wlcp.answers.crossover import DUST, snapped
from wlcp.answers.scaling import Scaled, balanced, equilibrated
from wlcp.answers.vertices import CANCELLED
from wlcp.lcp import Array

_NOISE = 1e-9  # in a row of length 1
_UNCLEAR = (1e-13, 1e-9)  # a singular value between these is neither rounding nor surely more
_WIDEST_UNITS = 1e6  # between the variables that move, when a distance is made least


@dataclass(frozen=True)
class SolutionSet:
    """In the units of `problem`. The orthonormal columns of `flat` span every way in which `known` can move."""

    problem: Scaled
    known: Array
    flat: Array
    is_clear: bool  # whether double precision settles how many such ways there are

    @property
    def is_point(self) -> bool | None:
        return not self.flat.size if self.is_clear else None

    def nearest(self, point: Array) -> Array | None:
        """The projection of a point, in the original units. None if rounding hides it."""
        units = self.problem.columns
        if not self.flat.size:
            return self.known * units
        moving_units = units[np.linalg.norm(self.flat, axis=1) > _NOISE]
        weights = units.clip(moving_units.max() / _WIDEST_UNITS, moving_units.max()) / moving_units.max()
        try:
            # The second pass mends what uneven weights have cost in feasibility.
            near = self._projected(self._projected(point / units, weights), np.ones(len(units)))
        except (RuntimeError, ValueError):  # SciPy gave up, or met an overflow
            return None
        size = max(np.abs(near).max(), self.known.max())
        for dust in DUST:
            x = snapped(self.problem, near, dust * size)
            if x is not None and np.abs(x / units - near).max() <= 10 * DUST[-1] * size:
                return x
        return None

    def _projected(self, point: Array, weights: Array) -> Array:
        from scipy.linalg import solve_triangular  # slow to import
        from scipy.optimize import nnls

        # With h = flat·R⁻¹u, the weighted distance is the plain one in u.
        Q, R = np.linalg.qr(weights[:, None] * self.flat)
        ways = solve_triangular(R, self.flat.T, trans="T").T
        foot = self.known + ways @ (Q.T @ (weights * (point - self.known)))
        sides, offsets = _sides(self.problem)
        moving = np.linalg.norm(sides @ self.flat, axis=1) > _NOISE
        slopes, values = sides[moving] @ ways, sides[moving] @ foot + offsets[moving]
        lengths = np.linalg.norm(slopes, axis=1)
        unit = (-values / lengths).max()
        if unit <= 0:
            return foot
        # The shortest u for which foot + ways·u is feasible: a least-distance problem, solved through its dual.
        system = np.vstack([slopes.T, -values / unit]) / lengths
        active = nnls(system, np.eye(len(system))[-1], maxiter=50 * len(point))[0] > 0
        return foot + ways @ np.linalg.lstsq((slopes / lengths[:, None])[active], -(values / lengths)[active])[0]


def solution_set(M: Array, q: Array, known: Array) -> SolutionSet:
    """Poor units can make independent equations look dependent, but never the reverse."""
    symmetric = np.where(np.abs(M + M.T) > CANCELLED * np.abs(M), M + M.T, 0)
    is_zero = np.r_[known == 0, M @ known + q <= CANCELLED * (np.abs(M) @ known + np.abs(q))]
    found = []
    for scale in (balanced, equilibrated):
        scaled = scale(M, q)
        found.append(_around(scaled, known / scaled.columns, _unit_rows(symmetric * scaled.columns), is_zero))
        if found[-1].is_point:
            break
    return min(found, key=lambda each: (each.flat.shape[1], not each.is_clear))


def _around(problem: Scaled, known: Array, symmetric: Array, is_zero: Array) -> SolutionSet:
    """`is_zero` says which entries of x, and then of y, are zero at the known solution."""
    sides, partner_is_zero = _sides(problem)[0], np.roll(is_zero, len(known))
    equations = np.vstack([symmetric, sides[~partner_is_zero]])
    flat, is_clear = _null_space(equations)
    # Where xᵢ = yᵢ = 0, each may rise but not fall. Those that no solution raises are equations too.
    walls = sides[is_zero & partner_is_zero]
    walls = walls[np.linalg.norm(walls @ flat, axis=1) > _NOISE]
    if len(walls):
        try:
            rises = _rises(_unit_rows(walls @ flat))
        except NoStart:
            return SolutionSet(problem, known, flat, is_clear=False)
        flat, is_still_clear = _null_space(np.vstack([equations, walls[rises < 0.5]]))
        is_clear = is_clear and is_still_clear and bool(np.abs(rises - rises.round()).max() < 1e-4)
    return SolutionSet(problem, known, flat, is_clear)


def _rises(walls: Array) -> Array:
    """1 for each row that some t with walls·t ≥ 0 makes positive, and 0 for the others. It is a linear program."""
    count, size = walls.shape
    cost = np.r_[np.zeros(size), -np.ones(count)]
    bounds = [(-1e6, 1e6)] * size + [(0, 1)] * count
    return minimise(cost, np.hstack([-walls, np.eye(count)]), np.zeros(count), bounds)[size:]


def _sides(problem: Scaled) -> tuple[Array, Array]:
    """x ≥ 0 and y ≥ 0 as sides·x + offsets ≥ 0, with rows of length 1."""
    n = len(problem.q)
    sides, offsets = np.vstack([np.eye(n), problem.M]), np.r_[np.zeros(n), problem.q]
    return _unit_rows(sides), offsets / np.maximum(np.linalg.norm(sides, axis=1), 1e-100)


def _unit_rows(matrix: Array) -> Array:
    return matrix / np.maximum(np.linalg.norm(matrix, axis=1, keepdims=True), 1e-100)


def _null_space(equations: Array) -> tuple[Array, bool]:
    """Also whether its dimension is beyond doubt, which SciPy's null_space does not tell."""
    _, values, directions = np.linalg.svd(equations, full_matrices=False)
    flat = directions[values <= CANCELLED].T
    flat[np.linalg.norm(flat, axis=1) <= _NOISE] = 0
    return flat, not ((values > _UNCLEAR[0]) & (values < _UNCLEAR[1])).any()
