"""Algorithm 4.1 from a given start, with every iterate kept."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import TypeAlias

import numpy as np

from wlcp.lcp import Array
from wlcp.limits import MAX_ITERATIONS
from wlcp.method.iteration import Iterate, ending_of, first_iterate, goes_on, next_iterate
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.theta import choose_theta, predicted_count

_ADAPTIVE_MARGIN = 1.5  # later adaptive steps can be longer than the first

Progress: TypeAlias = Callable[[float], None]  # told what share of the work is done


def no_progress(_: float) -> None:
    """For callers with nothing to show it on."""


@np.errstate(all="ignore")
def run_from(
    scenario: Scenario,
    x0: Array,
    max_iterations: int = MAX_ITERATIONS,
    progress: Progress = no_progress,
    partly: bool = False,
) -> Run:
    """Algorithm 4.1 from the interior point x⁰, of the shape (n,).

    A run predicted to pass `max_iterations` takes no step, or its first few if it may be run `partly`.
    """
    start = first_iterate(scenario, x0)
    allowed, expected = _budget(scenario, start, max_iterations, partly)
    iterates = islice(_iterates(scenario, start), allowed + 1)

    def watched() -> Iterator[Iterate]:
        for k, now in enumerate(iterates):
            progress(min(k / expected, 1))
            yield now

    return recorded(scenario, iterates if progress is no_progress else watched())


def _iterates(scenario: Scenario, now: Iterate) -> Iterator[Iterate]:
    """The loop of Algorithm 4.1."""
    theta = None if scenario.theta == "adaptive" else choose_theta(scenario.theta, now.w, now.w)
    yield now
    while goes_on(now, scenario.eps):
        now = next_iterate(scenario, now, theta)
        yield now


def _budget(scenario: Scenario, start: Iterate, max_iterations: int, partly: bool) -> tuple[int, int]:
    """How many iterations may be taken, and about how many iterates there will be."""
    theta = float(choose_theta(scenario.theta, start.w, start.w))
    predicted = predicted_count(theta, float(start.x @ start.y), scenario.eps)
    fits = predicted <= max_iterations * (_ADAPTIVE_MARGIN if scenario.theta == "adaptive" else 1)
    return (max_iterations if fits else max_iterations // 4 if partly else 0), predicted + 1


def recorded(scenario: Scenario, iterates: Iterable[Iterate]) -> Run:
    """Each iterate goes straight into one table, since a list of them would double a long run's memory."""
    vectors = [(name, float, (scenario.n,)) for name in ("x", "y", "w", "dx", "dy")]
    table = np.fromiter(iterates, [*vectors, ("theta", float)])
    ends = [Iterate(*row) for row in table[-2:]]
    status, keeps_step = ending_of(scenario, ends[0], ends[-1], scenario.eps)
    kept = table if keeps_step else table[:-1]
    return Run(scenario, status, kept["x"], kept["y"], kept["w"], kept["dx"], kept["dy"], kept["theta"])
