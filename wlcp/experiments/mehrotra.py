"""Mehrotra's predictor-corrector, as what solvers really do. It is not the paper's, and its steps are damped."""

import numpy as np

from wlcp.lcp import Array
from wlcp.method.algorithm import recorded
from wlcp.method.directions import scaled_solution, share_used
from wlcp.method.iteration import Iterate, first_iterate, goes_on
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario

_MAX_ITERATIONS = 100
_TO_THE_BOUNDARY = 0.99


@np.errstate(all="ignore")
def mehrotra(scenario: Scenario, x0: Array) -> Run:
    iterates = [first_iterate(scenario, x0)]
    while goes_on(iterates[-1], scenario.eps) and len(iterates) <= _MAX_ITERATIONS:
        iterates.append(_iterate(scenario.M, iterates[-1].x, iterates[-1].y))
    return recorded(scenario, iterates)


def _iterate(M: Array, x: Array, y: Array) -> Iterate:
    v = np.sqrt(x * y)
    dx, dy = scaled_solution(M, x, y, -v)  # the predictor aims at xy = 0
    reach = 1 / max(float(share_used(x, y, dx, dy)), 1)
    progress = (x + reach * dx) @ (y + reach * dy) / (x @ y)
    target = max(progress, 1e-8) ** 3 * (x @ y) / len(x)  # the further it got, the less centring is needed

    dx, dy = scaled_solution(M, x, y, (target - x * y - dx * dy) / v)
    length = _TO_THE_BOUNDARY / max(float(share_used(x, y, dx, dy)), _TO_THE_BOUNDARY)
    w = np.full_like(x, np.sqrt(target))
    return Iterate(x + length * dx, y + length * dy, w, length * dx, length * dy, np.array(np.nan))
