"""Whether a point is near a solution. A small gap is not a small error."""

import numpy as np

from wlcp.lcp import LCP, Array

FAR = 0.05  # of the solution's size
FAR_IN_A_ROW = 0.5  # of the terms of one row of Mx* + q, which catches one small variable among large ones


@np.errstate(all="ignore")
def is_far_from(solution: Array, x: Array, problem: LCP, start: Array) -> bool:
    """In the problem's own units."""
    errors = np.abs(problem.M @ (x - solution))
    terms = np.abs(problem.M) @ solution + np.abs(problem.q)
    is_far_in_a_row = (errors > FAR_IN_A_ROW * terms)[terms > 0].any()
    return bool(np.linalg.norm(x - solution) > FAR * _size(solution, problem, start) or is_far_in_a_row)


def _size(solution: Array, problem: LCP, start: Array) -> float:
    """The solution x* = 0 has no size of its own. It borrows that of an x that matters beside q, or the start's."""
    if solution.any():
        return float(np.linalg.norm(solution))
    if problem.q.any():
        return float(np.linalg.norm(problem.q) / np.linalg.norm(problem.M))
    return float(np.linalg.norm(start))
