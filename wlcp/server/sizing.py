"""Whether a job is quick, judged before it starts."""

import re

import numpy as np

from wlcp.answers.monotonicity import curvature
from wlcp.limits import MAX_ITERATIONS, InputError
from wlcp.method.scenario import Scenario
from wlcp.method.theta import choose_theta, predicted_count

QUICK_TEXT = 20_000  # characters that are read within a few frames
_FOR_HIGHS = re.compile(r"(?is)\bCOLUMNS\b|\A(?=.*\b(?:max|min))(?=.*\bs(?:ubject|uch|\.?t\b)).*\bend\b")
_QUICK = 3_000  # iterations at n = 2, or a few frames
_OVERHEAD = 300  # of any board, in iterations
_SEARCHING = 8  # without monotonicity, solutions are listed and starts are tried


def is_quick(n: int, count: float, effort: float = 1) -> bool:
    """`effort` is the work for each of `count` iterations, against that of the Step page."""
    return (1 + n**2 / 250) * (count + _OVERHEAD) * effort <= _QUICK


def is_quick_text(text: str) -> bool:
    """A file for HiGHS always goes to a worker, where a fault in its reader harms no one else."""
    return len(text) < QUICK_TEXT and not _FOR_HIGHS.search(text)


@np.errstate(all="ignore")
def has_quick_run(scenario: Scenario, effort: float = 1) -> bool:
    if (scenario.x0 is None or scenario.n > 4) and not curvature(scenario.M).monotone:
        effort *= _SEARCHING
    return is_quick(scenario.n, _count(scenario), effort)


def _count(scenario: Scenario) -> float:
    """A start that has yet to be found is taken to be centred, and of q's size."""
    if scenario.x0 and scenario.is_interior(x := np.array(scenario.x0)):
        w = np.sqrt(x * scenario.slack(x))
    else:
        w = np.full(scenario.n, max(np.abs(scenario.q).max(), 1))
    try:
        return min(predicted_count(float(choose_theta(scenario.theta, w, w)), w @ w, scenario.eps), MAX_ITERATIONS)
    except (InputError, ValueError, ArithmeticError):  # the run will be refused before its first step
        return 0
