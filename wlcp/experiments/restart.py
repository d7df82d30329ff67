"""Solving again after q has changed a little, from an old iterate instead of from the start."""

from dataclasses import dataclass

import numpy as np

from wlcp.experiments.rivals import iteration_budget
from wlcp.method.algorithm import run_from
from wlcp.method.run import Run
from wlcp.method.theta import predicted_count, theorem_theta
from wlcp.problems.outcome import outcome_of

_CHANGE = 0.025  # of q's largest entry, added to every entry so that the old iterates stay interior


@dataclass(frozen=True)
class Restart:
    change: float  # the largest of any entry of q
    old: Run
    k: int  # the old iterate that the warm run starts from
    cold: Run
    warm: Run


@np.errstate(all="ignore")
def restart(run: Run, old_q: str | None = None) -> Restart:
    """From `old_q`, with its entries joined by _, to the run's own q. Without another, the run's is the old one.

    The warm run takes the old iterate from which the theorem's θ promises the fewest iterations.
    """
    before = (
        run.scenario.changed(q=list(map(float, old_q.split("_"))))
        if old_q and old_q.count("_") == run.n - 1
        else run.scenario
    )
    old = outcome_of(before if before.is_interior(run.x[0]) else before.changed(x0=None), iteration_budget(run))
    if before == run.scenario or not isinstance(old, Run):
        old, q = run, run.scenario.q + float(f"{_CHANGE * (np.abs(run.scenario.q).max() or 1):.1g}")
    else:
        q = run.scenario.q
    changed = run.scenario.changed(q=q, theta="theorem")
    x = np.vstack([run.x[:1], old.x[1 : old.iterations + 1]])
    inside = np.flatnonzero((changed.slack(x) > 0).all(axis=1))
    products = (x * changed.slack(x))[inside]
    thetas, gaps = theorem_theta(np.sqrt(products)), products.sum(axis=1)
    k = int(
        inside[np.argmin([predicted_count(theta, gap, changed.eps) for theta, gap in zip(thetas, gaps, strict=True)])]
    )
    cold, warm = (run_from(changed, start, iteration_budget(run)) for start in (x[0], x[k]))
    return Restart(float(np.abs(q - old.scenario.q).max().round(12)), old, k, cold, warm)
