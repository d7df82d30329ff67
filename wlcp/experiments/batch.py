"""Algorithm 4.1 on a stack of starts, keeping only how each run ended. A test holds it to the recorded runs."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from wlcp.limits import MAX_ITERATIONS
from wlcp.method.algorithm import Progress, no_progress
from wlcp.method.directions import newton_step, proximity
from wlcp.method.scenario import Array, Scenario
from wlcp.method.theta import choose_theta, lemma_count, predicted_count, theorem_theta

Table: TypeAlias = dict[str, Any]

WORK = 2e7  # in the units of `_cost`: a few seconds
_LOOP_COST = 1_000


@np.errstate(all="ignore")
def run_batch(
    scenario: Scenario,
    starts: Array,
    progress: Progress = no_progress,
    thetas: Array | None = None,
    eps: Array | None = None,
    work: float = WORK,
) -> Table:
    """One run for each start, with its own θ and ε if given. Runs that `work` cannot pay for are "skipped"."""
    count, rule = len(starts), scenario.theta
    x, y = starts, scenario.slack(starts)
    w, gaps = np.sqrt(x * y), (x * y).sum(axis=1)
    eps = np.full(count, scenario.eps) if eps is None else eps
    first = choose_theta(rule, w, w) if thetas is None else thetas
    usable = np.minimum(x, y).min(axis=1) > 0

    def counts(formula: Callable[[float, float, float], int], theta: Array) -> Array:
        rows = zip(theta, gaps, eps, usable, strict=True)
        return np.array([formula(*row[:3]) if row[3] else np.nan for row in rows], dtype=float)

    predicted = counts(predicted_count, first)
    bounds = counts(lemma_count, theorem_theta(w))
    active = _affordable(predicted, scenario.n, work)
    longest = predicted[active].max(initial=1)
    status = np.where(usable, "skipped", "no_start").astype(object)
    iterations, sigma_max = np.full(count, np.nan), np.full(count, np.nan)
    x, y, w = x[active], y[active], w[active]
    for k in range(int(2 * longest) + 100):
        inside = np.minimum(x, y).min(axis=1) > 0
        going = inside & ((x * y).sum(axis=1) > eps[active])
        if not going.all():
            ended = active[~going]
            status[ended] = np.where(inside[~going], "converged", "left_interior")
            iterations[ended] = k - 1 + inside[~going]
            active, x, y, w = active[going], x[going], y[going], w[going]
        if not len(active):
            break
        v = np.sqrt(x * y)
        theta = choose_theta(rule, v, w) if thetas is None and rule == "adaptive" else first[active]
        w = (1 - theta[:, None]) * w
        sigma_max[active] = np.fmax(sigma_max[active], proximity(v, w))
        dx, dy = newton_step(scenario.M, x, y, w, scenario.power)
        x, y = x + dx, y + dy
        progress(min(k / longest, 1))
    return {"status": status, "iterations": iterations, "sigma_max": sigma_max, "bound": bounds}


def _affordable(predicted: Array, n: int, work: float) -> np.ndarray:
    """The shortest runs, as many as the work pays for."""
    order = np.argsort(predicted)
    lengths = predicted[order]
    return order[(np.cumsum(lengths) * _cost(n) + lengths * _LOOP_COST <= work) & (lengths <= MAX_ITERATIONS)]


def _cost(n: int) -> float:
    """Of one iteration of one run."""
    return 4 + n**2 / 6
