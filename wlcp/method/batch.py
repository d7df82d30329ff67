"""Algorithm 4.1 on a stack of starts, keeping only how each run ended."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from wlcp.lcp import Array
from wlcp.limits import MAX_ITERATIONS
from wlcp.method.algorithm import Progress, no_progress
from wlcp.method.directions import proximity
from wlcp.method.iteration import ending_of, first_iterate, goes_on, next_iterate
from wlcp.method.scenario import Scenario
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
    """One run for each start, with its own θ and ε if given. Runs that `work` cannot pay for are "skipped".

    `starts` is (count, n). `thetas`, `eps` and each column of the result are (count,).
    """
    count, now = len(starts), first_iterate(scenario, starts)
    w, gaps = now.w, np.vecdot(now.x, now.y)
    eps = np.full(count, scenario.eps) if eps is None else eps
    first = choose_theta(scenario.theta, w, w) if thetas is None else thetas
    is_adaptive = thetas is None and scenario.theta == "adaptive"
    usable = np.minimum(now.x, now.y).min(axis=1) > 0

    def counts(formula: Callable[[float, float, float], int], theta: Array) -> Array:
        rows = zip(theta, gaps, eps, usable, strict=True)
        return np.array([formula(*row[:3]) if row[3] else np.nan for row in rows], dtype=float)

    predicted = counts(predicted_count, first)
    bounds = counts(lemma_count, theorem_theta(w))
    active = _affordable(predicted, scenario.n, work)
    longest = predicted[active].max(initial=1)
    status = np.where(usable, "skipped", "no_start").astype(object)
    iterations, sigma_max = np.full(count, np.nan), np.full(count, np.nan)
    before = now = now.select(active)
    for k in range(MAX_ITERATIONS + 1):
        going = goes_on(now, eps[active]) & (k < MAX_ITERATIONS)
        for row in np.flatnonzero(~going).tolist():
            run, last = active[row], now.select(row)
            status[run], keeps_step = ending_of(scenario, before.select(row) if k else last, last, eps[run])
            iterations[run] = k if keeps_step and min(last.x.min(), last.y.min()) > 0 else k - 1
        if not going.any():
            break
        active, before = (active, now) if going.all() else (active[going], now.select(going))
        now = next_iterate(scenario, before, None if is_adaptive else first[active])
        sigma_max[active] = np.fmax(sigma_max[active], proximity(np.sqrt(before.x * before.y), now.w))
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
