"""One exact solution of a problem too large to list them all, and the way from a point near a solution onto it."""

import numpy as np

from wlcp.answers.lemke import pivot
from wlcp.answers.scaling import Scaled, as_given, balanced, equilibrated
from wlcp.answers.vertices import CANCELLED, is_solution
from wlcp.lcp import Array

_PIVOTS = 700  # for each try
DUST = (1e-12, 1e-9, 1e-6)  # shares of a point's size below which an entry may be a zero in disguise


def some_solution(M: Array, q: Array) -> Array | None:
    """Lemke's method. Its exponential families are built for z·e, so an uneven vector takes the place of e."""
    random = np.random.default_rng(0)
    for scale in (balanced, as_given, equilibrated):
        scaled = scale(M, q)
        end = pivot(scaled.M, scaled.q, random.uniform(1, 2, len(q)), _PIVOTS).x[-1]
        # Any solution will do, so the one with the most zeros comes first: dust must not pass for a positive entry.
        for dust in reversed(DUST):
            if (x := snapped(scaled, end, dust * end.max())) is not None:
                return x
    return None


def snapped(problem: Scaled, near: Array, error: float) -> Array | None:
    """The exact solution that a point with this error in each entry stands for, in the original units, or None."""
    M, q = problem.M, problem.q
    if not (np.isfinite(near).all() and np.isfinite(M).all() and np.isfinite(q).all()):
        return None
    x = np.where(near > error, near, 0)
    terms = np.abs(M) @ x + np.abs(q)
    tight = ((x > 0) | (M @ x + q <= error * np.abs(M) @ (x > 0))) & (terms > 0)
    # The least relative change of the positive entries that closes the tight rows.
    slopes = M[tight] * x / terms[tight, None]
    if slopes.size:
        change = np.linalg.lstsq(slopes, (M @ x + q)[tight] / terms[tight], rcond=1e-12)[0]
        x = np.where(change < 1 - 1e-6, x * (1 - change), 0)
    # Where q is lost in the rounding of Mx, a singular M only seems to reach it.
    if is_solution(M, q, x) and np.abs(q).max() >= 1e3 * CANCELLED * terms.max():
        return x * problem.columns
    return None
