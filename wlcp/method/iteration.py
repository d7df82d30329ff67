"""One iteration of Algorithm 4.1, and how a run ends. A recorded run and a stack of runs both use these."""

from typing import Any, NamedTuple

import numpy as np

from wlcp.answers.monotonicity import curvature
from wlcp.lcp import Array
from wlcp.method.directions import is_singular, newton_step, proximity
from wlcp.method.phi import Phi
from wlcp.method.run import Status
from wlcp.method.scenario import Scenario
from wlcp.method.theta import adaptive_theta

_MAX_DRIFT = 1e-8  # relative to the largest term of a row of Mx + q
_SMALLEST_WEIGHT = 1e-130  # w² must not underflow


class Iterate(NamedTuple):
    """One point or a stack of them, with the step and the θ that led there. θ is (...), and the rest (..., n)."""

    x: Array
    y: Array
    w: Array
    dx: Array
    dy: Array
    theta: Array

    def select(self, rows: Array | int) -> "Iterate":
        return Iterate(*(part[rows] for part in self))


def first_iterate(scenario: Scenario, x: Array) -> Iterate:
    """Algorithm 4.1's w⁰ = √(x⁰y⁰). x is (..., n)."""
    y = scenario.slack(x)
    no_step = np.full_like(x, np.nan)
    return Iterate(x, y, np.sqrt(x * y), no_step, no_step, no_step[..., 0])


def next_iterate(scenario: Scenario, now: Iterate, theta: Array | None) -> Iterate:
    """The body of the loop: the target moves, and then comes one step of (15), which is never damped or clipped.

    θ is (...). Without one it takes the adaptive θ.
    """
    x, y, w = now.x, now.y, now.w
    theta = adaptive_theta(np.sqrt(x * y), w) if theta is None else theta

    w = (1 - theta[..., None]) * w
    dx, dy = newton_step(scenario.M, x, y, w, scenario.direction)
    x = x + dx
    y = y + dy

    return Iterate(x, y, w, dx, dy, theta)


def step_toward(scenario: Scenario, now: Iterate, w: Array) -> Iterate:
    """One full Newton step toward any target, for rules that leave the ray. w is (n,)."""
    return next_iterate(scenario, now._replace(w=w), np.zeros(()))._replace(theta=np.array(np.nan))


def goes_on(now: Iterate, eps: Array | float) -> Any:
    """The loop's test xᵀy > ε, for an iterate from which a step can be taken. ε and the result are (...)."""
    gap = np.vecdot(now.x, now.y)
    if now.x.ndim == 1:  # the same test, without NumPy's cost for each call
        return (
            eps < gap < np.inf and min(now.x.tolist() + now.y.tolist()) > 0 and min(now.w.tolist()) > _SMALLEST_WEIGHT
        )
    room = np.concatenate([now.x, now.y, now.w - _SMALLEST_WEIGHT], axis=-1).min(axis=-1)
    return (gap > eps) & (gap < np.inf) & (room > 0)


class Ending(NamedTuple):
    status: Status
    keeps_step: bool = True  # a step that is no true Newton step is not shown


def ending_of(scenario: Scenario, before: Iterate, last: Iterate, eps: float) -> Ending:
    """Why one run stopped at `last`. An ending that exact arithmetic rules out is rounding's doing."""
    phi, products = scenario.direction, before.x * before.y
    has_stepped = before is not last
    if isinstance(phi, Phi) and has_stepped and not np.isfinite(phi.right_hand_side(np.sqrt(products), last.w)).all():
        return Ending("outside_domain" if phi.outside_domain(products, last.w) else "numerical_limit", keeps_step=False)
    if not np.isfinite(last.x @ last.y) or last.w.min() <= _SMALLEST_WEIGHT:
        return Ending("numerical_limit", keeps_step=not has_stepped)
    if min(last.x.min(), last.y.min()) <= 0:
        if not curvature(scenario.M).monotone:
            singular = is_singular(scenario.M, before.x, before.y)
            return Ending("numerical_limit", keeps_step=False) if singular else Ending("left_interior")
        is_covered = scenario.paper_direction and proximity(np.sqrt(before.x * before.y), last.w) < 0.99
        return Ending("numerical_limit" if is_covered else "left_interior")  # Lemma 5.1
    if np.vecdot(last.x, last.y) > eps:
        return Ending("iteration_limit")
    terms = np.abs(np.column_stack([scenario.M * last.x, scenario.q, np.ones(scenario.n)])).max(axis=1)
    has_drifted = (np.abs(scenario.slack(last.x) - last.y) > _MAX_DRIFT * terms).any()
    return Ending("numerical_limit" if has_drifted else "converged")
