"""Assumption 1, with the evidence when it fails."""

from contextlib import suppress
from typing import Any, Literal, TypeAlias

import numpy as np

from wlcp.answers.scaling import as_given, balanced, equilibrated
from wlcp.lcp import LCP, Array

_LP_TOLERANCE = 1e-9

NoStartStatus: TypeAlias = Literal["infeasible", "no_interior", "numerical_limit"]


class NoStart(Exception):
    """Assumption 1 fails, or cannot be settled in double precision."""

    status: NoStartStatus = "numerical_limit"


class Infeasible(NoStart):
    status = "infeasible"

    def __init__(self, u: Array) -> None:
        self.u = u  # u ≥ 0, Mᵀu ≤ 0 and qᵀu < 0


class NoInterior(NoStart):
    status = "no_interior"

    def __init__(self, zero_x: list[int], zero_y: list[int]) -> None:
        self.zero_x, self.zero_y = zero_x, zero_y  # the entries that vanish at every feasible point


@np.errstate(all="ignore")
def interior_point(problem: LCP) -> Array:
    """Some x > 0 with Mx + q > 0 (Assumption 1), or NoStart."""
    # The LP solver's tolerances are absolute. The mildest scaling comes first, since the others can blow dust up.
    for scale in (as_given, equilibrated, balanced):
        scaled = scale(problem.M, problem.q)
        with suppress(NoStart):
            x = _deepest(scaled.M, scaled.q) * scaled.columns
            rounding = 1e-12 * (np.abs(problem.M) @ np.abs(x) + np.abs(problem.q))
            if (x > 0).all() and (problem.slack(x) > rounding).all():
                return x
    if (u := infeasibility_certificate(problem.M, problem.q)) is not None:
        raise Infeasible(u)
    raise _forced_zeros(scaled.M, scaled.q)


@np.errstate(all="ignore")
def infeasibility_certificate(M: Array, q: Array) -> Array | None:
    """Some u ≥ 0 with Mᵀu ≤ 0 and qᵀu < 0, checked term by term. None if there is none to be found."""
    for scale in (equilibrated, balanced):
        scaled = scale(M, q)
        with suppress(NoStart):
            u = minimise(scaled.q, scaled.M.T, np.zeros(len(q)), (0, 1))
            u = np.where(u > 1e-13, u, 0) * scaled.rows
            if q @ u < -_LP_TOLERANCE * (np.abs(q) @ u) and (u @ M <= _LP_TOLERANCE * (u @ np.abs(M))).all():
                return u / u.max()
    return None


def least_shift(problem: LCP) -> Array:
    """The s ≥ 0 of least sum for which q + s has a feasible point."""
    scaled, n = equilibrated(problem.M, problem.q), problem.n
    cost = np.r_[np.zeros(n), scaled.rows.min() / scaled.rows]
    return np.maximum(minimise(cost, -np.hstack([scaled.M, np.eye(n)]), scaled.q, (0, None))[n:], 0) / scaled.rows


def _deepest(M: Array, q: Array) -> Array:
    """The x that maximises t ≤ 1 subject to x ≥ te and Mx + q ≥ te. Zero if t cannot be positive."""
    n = len(q)
    sides = np.hstack([-np.vstack([np.eye(n), M]), np.ones((2 * n, 1))])
    best = minimise(np.r_[np.zeros(n), -1], sides, np.r_[np.zeros(n), q], [(None, None)] * n + [(None, 1)])
    return best[:n] if best[n] > 0 else np.zeros(n)


def _forced_zeros(M: Array, q: Array) -> NoStart:
    """If u ≥ 0, Mᵀu ≤ 0 and qᵀu ≤ 0, then yᵢ = 0 wherever uᵢ > 0 and xⱼ = 0 wherever (Mᵀu)ⱼ < 0."""
    n = len(q)
    eye, zero = np.eye(n), np.zeros((n, n))
    sides = np.vstack([np.block([[M.T, eye, zero], [-eye, zero, eye]]), np.r_[q, np.zeros(2 * n)]])
    bounds = [(0, None)] * n + [(0, 1)] * (2 * n)
    forced = minimise(np.r_[np.zeros(n), -np.ones(2 * n)], sides, np.zeros(2 * n + 1), bounds)[n:] > 0.5
    if not forced.any():
        return NoStart()
    return NoInterior(np.flatnonzero(forced[:n]).tolist(), np.flatnonzero(forced[n:]).tolist())


def minimise(cost: Array, sides: Array, limits: Array, bounds: Any) -> Array:
    from scipy.optimize import linprog  # slow to import, and a given start never needs it

    if not all(np.isfinite(part).all() for part in (cost, sides, limits)):
        raise NoStart
    options = {"primal_feasibility_tolerance": _LP_TOLERANCE, "time_limit": 5}
    result = linprog(cost, A_ub=sides, b_ub=limits, bounds=bounds, options=options)
    if not result.success:
        raise NoStart
    return result.x
