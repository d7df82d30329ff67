"""Target following beyond the ray: Lemmas 5.1 to 5.3 hold for any targets that keep σ < 1. It is our addition."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np

from wlcp.lcp import Array
from wlcp.method.algorithm import recorded
from wlcp.method.iteration import Iterate, first_iterate, goes_on, step_toward
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.theta import theorem_theta

Rule: TypeAlias = Callable[[Array], Array]  # from a target to the next


def along_the_ray(w: Array) -> Array:
    """Algorithm 4.1's move, with the theorem's θ."""
    return (1 - theorem_theta(w)) * w


def lift_first(w: Array) -> Array:
    """Raises the smallest weights until all are equal, and then goes down the ray."""
    if w.min() == w.max():
        return along_the_ray(w)
    return np.maximum(w, min((1 + 1 / (5 * np.sqrt(len(w)))) * w.min(), w.max()))


RULES: dict[str, Rule] = {"ray": along_the_ray, "lift": lift_first}


@np.errstate(all="ignore")
def steered(scenario: Scenario, x0: Array, moves: Sequence[Array], rule: Rule | None, max_iterations: int) -> Run:
    """One full Newton step for each move, which sets w to that multiple of v. A rule may then go on to ε."""
    iterates = [first_iterate(scenario, x0)]
    for ratios in moves:
        if goes_on(now := iterates[-1], scenario.eps):
            iterates.append(step_toward(scenario, now, ratios * np.sqrt(now.x * now.y)))
    if rule:
        _follow(scenario, iterates, rule, max_iterations)
    return recorded(scenario, iterates)


def _follow(scenario: Scenario, iterates: list[Iterate], rule: Rule, max_iterations: int) -> None:
    # As Algorithm 4.1 does at its start, the rule reads its first weights off the iterate.
    w = np.sqrt(iterates[-1].x * iterates[-1].y)
    while goes_on(iterates[-1], scenario.eps) and len(iterates) <= max_iterations:
        w = rule(w)
        iterates.append(step_toward(scenario, iterates[-1], w))


def lifting_steps(run: Run) -> int:
    return int((np.diff(run.w.min(axis=1)) > 0).sum())
