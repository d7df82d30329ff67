"""Exact solutions of a problem too large to list them all: one by pivoting, and its neighbours if M is monotone."""

import numpy as np

from wlcp.method.corners import CANCELLED
from wlcp.method.lemke import pivot
from wlcp.method.scaling import Scaled, as_given, balanced, equilibrated
from wlcp.method.scenario import Array

_PIVOTS = 700  # for each try
_DUST = (1e-12, 1e-9, 1e-6)  # shares of the largest entry below which an entry may be a zero in disguise


def is_solution(M: Array, q: Array, x: Array) -> bool:
    """Up to the rounding of each row's own terms, so units do not matter."""
    y, rounding = M @ x + q, CANCELLED * (np.abs(M) @ x + np.abs(q))
    return bool(np.isfinite(y).all() and (x >= 0).all() and (y >= -rounding).all() and (y <= rounding)[x > 0].all())


def some_solution(M: Array, q: Array) -> Array | None:
    """Lemke's method. Its exponential families are built for z·e, so an uneven vector takes the place of e."""
    random = np.random.default_rng(0)
    for scale in (balanced, as_given, equilibrated):
        scaled = scale(M, q)
        end = pivot(scaled, random.uniform(1, 2, len(q)), _PIVOTS).x[-1]
        if (x := _snapped(scaled, end)) is not None:
            return x
    return None


def nearest_monotone_solution(M: Array, q: Array, known: Array, point: Array) -> Array:
    """The solutions of a monotone problem form a polyhedron around any known one. This projects a point onto it."""
    from scipy.optimize import nnls  # slow to import

    flat = _directions(M, q, known)
    if not flat.size:
        return known
    foot = known + flat @ (flat.T @ (point - known))
    # The shortest t for which foot + flat·t is feasible: a least-distance problem, solved through its dual.
    slopes, values = np.vstack([flat, M @ flat]), np.r_[foot, M @ foot + q]
    lengths = np.linalg.norm(slopes, axis=1)
    moving = lengths > 1e-9 * np.r_[np.ones(len(q)), np.abs(M) @ np.linalg.norm(flat, axis=1)]
    unit = float(np.linalg.norm(foot - known)) or 1.0
    system = np.vstack([slopes[moving].T, -values[moving] / unit - 1e-12 * lengths[moving]]) / lengths[moving]
    last = np.eye(len(system))[-1]
    residual = system @ nnls(system, last, maxiter=50 * len(q))[0] - last
    scaled = equilibrated(M, q)
    x = _snapped(scaled, (foot - unit * flat @ residual[:-1] / residual[-1]) / scaled.columns)
    return known if x is None else x


def _directions(M: Array, q: Array, known: Array) -> Array:
    """Orthonormal columns h that keep xᵀy = 0: (M + Mᵀ)h = 0, and the partners of positive entries stay zero."""
    from scipy.linalg import null_space

    free = M @ known + q <= CANCELLED * (np.abs(M) @ known + np.abs(q))
    symmetric = np.where(np.abs(M + M.T) > CANCELLED * np.abs(M), M + M.T, 0)
    equations = np.vstack([symmetric, M[known > 0]])[:, free]
    if not equations.size:
        return np.empty((len(q), 0))
    units = 1 / np.maximum(np.abs(equations).max(axis=0), 1e-100)
    units[~equations.any(axis=0)] = 1
    equations = equations * units
    equations /= np.maximum(np.abs(equations).max(axis=1, keepdims=True), 1e-100)
    within = np.linalg.qr(units[:, None] * null_space(equations, CANCELLED)).Q
    return np.eye(len(q))[:, free] @ within


def _snapped(problem: Scaled, near: Array) -> Array | None:
    """The exact solution that a point stands for, in the original units. None if it stands for none."""
    M, q = problem.M, problem.q
    if not (np.isfinite(near).all() and np.isfinite(M).all() and np.isfinite(q).all()):
        return None
    for dust in _DUST:
        x = np.where(near > dust * np.abs(near).max(), near, 0)
        terms = np.abs(M) @ x + np.abs(q)
        tight = ((x > 0) | (M @ x + q <= dust * terms)) & (terms > 0)
        # The least relative change of the positive entries that closes the tight rows.
        slopes = M[tight] * x / terms[tight, None]
        if slopes.size:
            change = np.linalg.lstsq(slopes, (M @ x + q)[tight] / terms[tight], rcond=1e-12)[0]
            x = x * (1 - change)
        # Where q is lost in the rounding of Mx, a singular M only seems to reach it.
        if is_solution(M, q, x) and np.abs(q).max() >= 1e3 * CANCELLED * terms.max():
            return x * problem.columns
    return None
