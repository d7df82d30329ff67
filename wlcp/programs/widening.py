"""Whether a problem needs the artificial variable, and the limit R that goes with it."""

import math
from functools import lru_cache

import numpy as np

from wlcp.answers.answer import answer_of
from wlcp.answers.assumptions import NoStart, interior_point
from wlcp.lcp import LCP
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of


@lru_cache(maxsize=32)
def obstacle_of(program: Program) -> NoStart | None:
    """Why the program's LCP has no interior. None if it has one."""
    try:
        interior_point(reduction_of(program).problem)
    except NoStart as failure:
        failure.__context__ = None  # a cached failure must not keep the frames it came from
        return failure.with_traceback(None)
    return None


def limit_for(problem: LCP) -> float | None:
    """2eᵀx* + 1, rounded up to two digits. None if no solution is known."""
    solution = answer_of(problem).nearest()
    if solution is None:
        return None
    least = 2 * float(np.sum(solution)) + 1
    unit = 10.0 ** (math.floor(math.log10(least)) - 1)
    return float(f"{math.ceil(least / unit - 1e-6) * unit:.3g}")
