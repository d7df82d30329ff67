"""Algorithm 4.1 from a given start, with every iterate kept."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from wlcp.limits import MAX_ITERATIONS
from wlcp.method.iteration import Iterate, ending_of, first_iterate, goes_on, next_iterate
from wlcp.method.run import Run
from wlcp.method.scenario import Array, Scenario
from wlcp.method.theta import choose_theta, predicted_count

_ADAPTIVE_MARGIN = 1.5  # later adaptive steps can be longer than the first

Progress: TypeAlias = Callable[[float], None]  # told what share of the work is done


def no_progress(_: float) -> None:
    """For callers with nothing to show it on."""


@np.errstate(all="ignore")
def run_from(
    scenario: Scenario, x0: Array, most: int = MAX_ITERATIONS, progress: Progress = no_progress, partly: bool = False
) -> Run:
    """Algorithm 4.1 from the interior point x⁰.

    A run predicted to pass `most` iterations takes no step, or its first few if it may be run `partly`.
    """
    now = first_iterate(scenario, x0)
    theta = None if scenario.theta == "adaptive" else choose_theta(scenario.theta, now.w, now.w)
    allowed, expected = _budget(scenario, now, most, partly)
    iterates = [now]

    while goes_on(now, scenario.eps) and len(iterates) <= allowed:
        now = next_iterate(scenario, now, theta)
        iterates.append(now)
        progress(min(len(iterates) / expected, 1))

    return recorded(scenario, iterates)


def _budget(scenario: Scenario, start: Iterate, most: int, partly: bool) -> tuple[int, int]:
    """How many iterations may be taken, and about how many iterates there will be."""
    theta = float(choose_theta(scenario.theta, start.w, start.w))
    predicted = predicted_count(theta, float(start.x @ start.y), scenario.eps)
    fits = predicted <= most * (_ADAPTIVE_MARGIN if scenario.theta == "adaptive" else 1)
    return (most if fits else most // 4 if partly else 0), predicted + 1


def recorded(scenario: Scenario, iterates: list[Iterate]) -> Run:
    status, keeps_step = ending_of(scenario, iterates[-2:][0], iterates[-1], scenario.eps)
    kept = iterates if keeps_step else iterates[:-1]
    x, y, w, dx, dy, thetas = map(np.array, zip(*kept, strict=True))
    return Run(scenario, status, x, y, w, dx, dy, thetas)
