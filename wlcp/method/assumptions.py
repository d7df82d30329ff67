"""The paper's two assumptions, each with the evidence when it fails."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from wlcp.method.scenario import Array, Scenario

_MONOTONE_TOLERANCE = 1e-10  # relative to ‖M‖
_LP_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Curvature:
    """The least eigenvalue of (M + Mᵀ)/2, with its unit eigenvector h: hᵀMh equals the eigenvalue."""

    eigenvalue: float
    h: Array
    norm: float

    @property
    def monotone(self) -> bool:
        """Assumption 2."""
        return self.eigenvalue >= -_MONOTONE_TOLERANCE * self.norm


def curvature(M: Array) -> Curvature:
    eigenvalues, eigenvectors = np.linalg.eigh((M + M.T) / 2)
    return Curvature(float(eigenvalues[0]), eigenvectors[:, 0], float(np.linalg.norm(M, 2)))


class NoStart(Exception):
    """Assumption 1 fails, or cannot be settled in double precision."""

    status = "numerical_limit"


class Infeasible(NoStart):
    status = "infeasible"

    def __init__(self, u: Array) -> None:
        self.u = u  # u ≥ 0, Mᵀu ≤ 0 and qᵀu < 0


class NoInterior(NoStart):
    status = "no_interior"

    def __init__(self, zero_x: list[int], zero_y: list[int]) -> None:
        self.zero_x, self.zero_y = zero_x, zero_y  # the entries that vanish at every feasible point


@np.errstate(all="ignore")
def interior_point(scenario: Scenario) -> Array:
    """Some x > 0 with Mx + q > 0 (Assumption 1), or NoStart."""
    M, q, rows, columns = _equilibrated(scenario)
    # One scale for all of M comes first: scaling each row and column would blow rounding dust up into data.
    size_M, size_q = (np.abs(part).max() for part in (scenario.M, scenario.q))
    size_M, size_q = (1.0 if size == 0 or 1e-2 < size < 1e3 else size for size in (size_M, size_q))
    for matrix, offset, unit in ((scenario.M / size_M, scenario.q / size_q, size_q / size_M), (M, q, columns)):
        x = _deepest(matrix, offset) * unit
        rounding = 1e-12 * (np.abs(scenario.M) @ np.abs(x) + np.abs(scenario.q))
        if (x > 0).all() and (scenario.slack(x) > rounding).all():
            return x
    u = _minimise(q, M.T, np.zeros(scenario.n), (0, 1))
    if q @ u < -_LP_TOLERANCE * (np.abs(q) @ u):
        raise Infeasible(np.maximum(u, 0) * rows / (u * rows).max())
    raise _forced_zeros(M, q)


def least_shift(scenario: Scenario) -> Array:
    """The s ≥ 0 of least sum for which q + s has a feasible point."""
    M, q, rows, _ = _equilibrated(scenario)
    n = scenario.n
    cost = np.r_[np.zeros(n), rows.min() / rows]
    return np.maximum(_minimise(cost, -np.hstack([M, np.eye(n)]), q, (0, None))[n:], 0) / rows


def _deepest(M: Array, q: Array) -> Array:
    """The x that maximises t ≤ 1 subject to x ≥ te and Mx + q ≥ te. Zero if t cannot be positive."""
    n = len(q)
    sides = np.hstack([-np.vstack([np.eye(n), M]), np.ones((2 * n, 1))])
    best = _minimise(np.r_[np.zeros(n), -1], sides, np.r_[np.zeros(n), q], [(None, None)] * n + [(None, 1)])
    return best[:n] * (best[n] > 0)


def _forced_zeros(M: Array, q: Array) -> NoStart:
    """If u ≥ 0, Mᵀu ≤ 0 and qᵀu ≤ 0, then yᵢ = 0 wherever uᵢ > 0 and xⱼ = 0 wherever (Mᵀu)ⱼ < 0."""
    n = len(q)
    eye, zero = np.eye(n), np.zeros((n, n))
    sides = np.vstack([np.block([[M.T, eye, zero], [-eye, zero, eye]]), np.r_[q, np.zeros(2 * n)]])
    bounds = [(0, None)] * n + [(0, 1)] * (2 * n)
    forced = _minimise(np.r_[np.zeros(n), -np.ones(2 * n)], sides, np.zeros(2 * n + 1), bounds)[n:] > 0.5
    if not forced.any():
        return NoStart()
    return NoInterior(np.flatnonzero(forced[:n]).tolist(), np.flatnonzero(forced[n:]).tolist())


def _equilibrated(scenario: Scenario) -> tuple[Array, Array, Array, Array]:
    """M and q with entries near 1, since the LP solver's tolerances are absolute, and the factors used."""
    n = scenario.n
    table = np.column_stack([scenario.M, scenario.q])
    present = table != 0
    sizes = np.log2(np.abs(table), where=present, out=np.zeros_like(table))
    rows, columns = np.zeros(n), np.zeros(n + 1)

    def middle(logs: Array, axis: int) -> Array:
        high = np.where(present, logs, -1e9).max(axis=axis)
        low = np.where(present, logs, 1e9).min(axis=axis)
        # An entry that is only rounding dust must not drag the scale with it.
        return np.where(present.any(axis=axis), np.round(high - np.minimum(high - low, 20) / 2), 0)

    for _ in range(4):
        columns = -middle(sizes + rows[:, None], 0)
        rows = -middle(sizes + columns, 1)
    rows, columns = 2 ** (rows + columns[n]), 2 ** (columns[:n] - columns[n])
    return rows[:, None] * scenario.M * columns, rows * scenario.q, rows, columns


def _minimise(cost: Array, sides: Array, limits: Array, bounds: Any) -> Array:
    from scipy.optimize import linprog  # slow to import, and a given start never needs it

    if not all(np.isfinite(part).all() for part in (cost, sides, limits)):
        raise NoStart
    options = {"primal_feasibility_tolerance": _LP_TOLERANCE, "time_limit": 5}
    result = linprog(cost, A_ub=sides, b_ub=limits, bounds=bounds, options=options)
    if not result.success:
        raise NoStart
    return result.x
