"""Solving again after q has changed a little, from an old iterate instead of from the start."""

from dataclasses import dataclass

import numpy as np

from wlcp.experiments.rivals import most_iterations
from wlcp.method.algorithm import run_from
from wlcp.method.run import Run
from wlcp.method.theta import predicted_count, theorem_theta

_CHANGE = 0.025  # of q's largest entry, added to every entry so that the old iterates stay interior


@dataclass(frozen=True)
class Restart:
    change: float
    k: int  # the old iterate that the warm run starts from
    cold: Run
    warm: Run


def restart(run: Run) -> Restart:
    """The warm run takes the old iterate from which the theorem's θ promises the fewest iterations."""
    change = float(f"{_CHANGE * (np.abs(run.scenario.q).max() or 1):.1g}")
    changed = run.scenario.changed(q=run.scenario.q + change, theta="theorem")
    x = run.x[: run.iterations + 1]
    products = x * changed.slack(x)
    thetas = theorem_theta(np.sqrt(products))
    k = int(
        np.argmin(
            [predicted_count(theta, gap, changed.eps) for theta, gap in zip(thetas, products.sum(axis=1), strict=True)]
        )
    )
    cold, warm = (run_from(changed, start, most_iterations(run)) for start in (x[0], x[k]))
    return Restart(change, k, cold, warm)
