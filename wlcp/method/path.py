"""Exact points (x(w), y(w)) of the weighted paths (Theorem 3.4), by damped Newton steps."""

import numpy as np

from wlcp.answers.monotonicity import curvature
from wlcp.lcp import Array
from wlcp.method.directions import newton_step, share_used
from wlcp.method.run import Run

_TOLERANCE = 1e-11  # on ln(xᵢyᵢ/wᵢ²)
_REACHED = 1e-8  # the same, for a point that rounding keeps from the tolerance
_MAX_STEPS = 200
_MAX_REACH = 4.0  # one step aims at most this far, in ln(xᵢyᵢ)
_MAX_SHARE = 0.98


def path_points(M: Array, x: Array, y: Array, w: Array, tolerance: float = _TOLERANCE) -> tuple[Array, Array]:
    """(x(w), y(w)), the solution of (9), reached from the interior point (x, y). w and the results are (..., n).

    A point that is not reached is NaN. That can happen when M is not monotone.
    """
    x, y, miss = closest_points(M, x, y, w, tolerance)
    reached = (miss <= max(tolerance, _REACHED))[..., None]
    return np.where(reached, x, np.nan), np.where(reached, y, np.nan)


def closest_points(M: Array, x: Array, y: Array, w: Array, tolerance: float = _TOLERANCE) -> tuple[Array, Array, Array]:
    """As `approach`. Its short aims can crawl where units differ widely, and then steps straight at w take over."""
    near_x, near_y, miss = approach(M, x, y, w, tolerance=tolerance)
    has_stalled = miss > max(tolerance, _REACHED)
    if not has_stalled.any() or not curvature(M).monotone:  # without monotonicity they may end on another branch
        return near_x, near_y, miss
    direct_x, direct_y, direct_miss = approach(M, x, y, w, tolerance=tolerance, reach=np.inf)
    is_better = has_stalled & (direct_miss < miss / 2)
    rows = is_better[..., None]
    return np.where(rows, direct_x, near_x), np.where(rows, direct_y, near_y), np.where(is_better, direct_miss, miss)


@np.errstate(all="ignore")
def approach(
    M: Array,
    x: Array,
    y: Array,
    w: Array,
    max_steps: int = _MAX_STEPS,
    tolerance: float = _TOLERANCE,
    reach: float = _MAX_REACH,
) -> tuple[Array, Array, Array]:
    """The interior points that came closest to xy = w², with their largest |ln(xᵢyᵢ/wᵢ²)|.

    The points are (..., n) like w, and that miss is (...). The steps are those of (11) with φ(t) = t.
    """
    shape, n = w.shape, len(M)
    x, y, goal = (np.broadcast_to(part, shape).reshape(-1, n) for part in (x, y, 2 * np.log(w)))
    best_x, best_y, best_miss = x.copy(), y.copy(), np.full(len(x), np.inf)
    active = np.arange(len(x))
    for _ in range(max_steps):
        error = goal[active] - np.log(x * y)
        miss = np.abs(error).max(axis=1)
        better = miss < best_miss[active]
        improved = active[better]
        best_x[improved], best_y[improved], best_miss[improved] = x[better], y[better], miss[better]
        going = np.isfinite(miss) & (miss > tolerance)
        if not going.any():
            break
        active, x, y, error, miss = active[going], x[going], y[going], error[going], miss[going]
        aim = np.sqrt(x * y * np.exp(error * np.minimum(1, reach / miss)[:, None]))
        dx, dy = newton_step(M, x, y, aim, direction=1.0)
        damping = (_MAX_SHARE / np.maximum(share_used(x, y, dx, dy), _MAX_SHARE))[:, None]
        x, y = x + damping * dx, y + damping * dy
    return best_x.reshape(shape), best_y.reshape(shape), best_miss.reshape(shape[:-1])


def path_through(run: Run, w: Array, tolerance: float = _TOLERANCE) -> Array:
    """x(w) for the run's problem. For a monotone M it is unique, so the search may set out from a nearby iterate.

    w and x(w) are (..., n).
    """
    usable = run.iterations + 1 if run.monotone and run.status == "converged" else 1
    sizes = -np.log(run.w[:usable]).mean(axis=1)
    nearby = np.searchsorted(sizes, -np.log(w).mean(axis=-1)).clip(max=usable - 1)
    return path_points(run.scenario.M, run.x[nearby], run.y[nearby], w, tolerance)[0]
