"""Sections 2 and 3 in outline: the steps that a number can bear out, at some points of the run's weighted path."""

from dataclasses import dataclass

import numpy as np

from wlcp.lcp import Array
from wlcp.method.path import path_points
from wlcp.method.run import Run
from wlcp.method.theory import MONOTONE
from wlcp.proofs.line import Line
from wlcp.proofs.quantities import least, norm, total

_NUDGE = 1e-5
_CLOSER = 1e-3


@dataclass(frozen=True)
class PathPoints:
    """(x, y) is the path point for w, and `iterate` holds the products of another interior point."""

    M: Array
    w: Array
    x: Array
    y: Array
    iterate: Array
    x0: Array
    y0: Array
    from_elsewhere: Array  # x(w) again, found from another point
    slope: Array  # of x(tw) at t = 1, by a central difference
    later: Array  # the products at the path point for a much smaller w


@np.errstate(all="ignore")
def path_facts(run: Run, k: Array) -> PathPoints:
    M, w, start = run.scenario.M, run.w[k], (run.x[0], run.y[0])
    x, y = path_points(M, *start, w)
    other = path_points(M, *start, run.w[0] * np.linspace(2, 0.5, run.n))
    above, below, near = (path_points(M, x, y, w * factor) for factor in (1 + _NUDGE, 1 - _NUDGE, _CLOSER))
    before = run.products[np.maximum(k - 1, 0)]
    slope = (above[0] - below[0]) / (2 * _NUDGE)
    return PathPoints(M, w, x, y, before, *start, path_points(M, *other, w)[0], slope, near[0] * near[1])


def _barrier(products: Array, w: Array) -> Array:
    return total(products - w**2 * np.log(products / w**2))


def _least_eigenvalue(matrices: Array) -> Array:
    """Of the symmetric part, scaled to a unit diagonal so that rounding spares it."""
    symmetric = np.nan_to_num(matrices + matrices.transpose(0, 2, 1)) / 2
    scale = np.sqrt(np.abs(np.diagonal(symmetric, axis1=1, axis2=2)).clip(1e-300))
    values = np.linalg.eigvalsh(symmetric / scale[:, :, None] / scale[:, None, :])[:, :1]
    return np.where(np.isfinite(matrices.sum(axis=(1, 2)))[:, None], values, np.nan)


def _hessian(s: PathPoints) -> Array:
    own = np.eye(len(s.M)) * (s.w / s.x0)[:, None] ** 2
    return s.M + s.M.T + own + s.M.T @ ((s.w / s.y0)[:, :, None] ** 2 * s.M)


Step = Line[PathPoints]

MINIMISER = (
    Step(
        "g_w(x(w))", "=", r"\|w\|^2",
        "at a point with xy = w², which is system (9), the logarithms vanish",
        lambda s: (_barrier(s.x * s.y, s.w), total(s.w**2)),
        "target,lowest",
    ),
    Step(
        "g_w(x(w))", "≤", "g_w(x)",
        "each term t − wᵢ² ln(t/wᵢ²) is least at t = wᵢ². Here x is the iterate",
        lambda s: (_barrier(s.x * s.y, s.w), _barrier(s.iterate, s.w)),
        "contours,iterate",
    ),
    Step(
        "y + M^Tx", "=", r"\frac{w^2}{x} + M^T\frac{w^2}{y}",
        "the gradient vanishes at x(w): (4) to (6) with z = 0",
        lambda s: (s.y + s.x @ s.M, s.w**2 / s.x + (s.w**2 / s.y) @ s.M, 100 * (s.y + s.x @ np.abs(s.M))),
        "target",
    ),
    Step(
        "0", "≤", r"\min_h h^T\nabla^2g_w(x^0)\,h",
        "at any point it is M + Mᵀ plus positive terms, so there is no other minimiser",
        lambda s: (0, _least_eigenvalue(_hessian(s)), 1),
        "contours", (MONOTONE,),
    ),
)  # fmt: skip

PATH = (
    Step(
        r"x(w)\ \text{from afar}", "=", "x(w)",
        "Proposition 3.1: there is one point for each w, wherever the search starts",
        lambda s: (s.from_elsewhere, s.x, 1e3 * norm(s.x)),
        "start", (MONOTONE,),
    ),
    Step(
        "0", "≤", r"\min_h h^T(M + X^{-1}Y)h",
        "in fact above 0, so the Jacobian of xy = w² is invertible",
        lambda s: (0, _least_eigenvalue(s.M + np.eye(len(s.M)) * (s.y / s.x)[:, None]), 1),
        "start", (MONOTONE,),
    ),
    Step(
        r"(Y + XM)\frac{\mathrm{d}x(tw)}{\mathrm{d}t}", "=", "2w^2",
        "Theorem 3.2: by the implicit function theorem the path is smooth, with this slope",
        lambda s: (s.y * s.slope + s.x * (s.slope @ s.M.T), 2 * s.w**2, 1e6 * s.w**2 * norm(s.w) / least(s.w)),
        "weighted path", (MONOTONE,),
    ),
    Step(
        r"x(w/1000)^Ty(w/1000)", "=", r"\|w\|^2/10^6",
        "Proposition 3.3: the gap tends to 0. So does the distance to the solutions, though it may rise on the way",
        lambda s: (total(s.later), _CLOSER**2 * total(s.w**2), 10 * total(s.later)),
        "weighted path,solution", (MONOTONE,),
    ),
)  # fmt: skip
