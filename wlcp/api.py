"""`wlcp.solve` and its result."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from wlcp.export.tables import iterate_table
from wlcp.method import endings
from wlcp.method.algorithm import run_algorithm
from wlcp.method.assumptions import NoStart, curvature
from wlcp.method.run import Run
from wlcp.method.scenario import Array, Scenario

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class Result:
    """How a run ended. The fields from `x0` on are None when the problem has no start."""

    status: str
    explanation: str
    monotone: bool
    M: Array
    q: Array
    x0: Array | None = None
    x: Array | None = None
    y: Array | None = None
    gap: float | None = None
    iterations: int | None = None
    bound: int | None = None
    theta: float | None = None
    sigma_c: float | None = None
    sigma_max: float | None = None
    _run: Run | None = field(default=None, repr=False)

    def table(self) -> "pd.DataFrame":
        """One row per iterate, the start included. A step that left the interior is the last row."""
        import pandas as pd  # slow to import, and the command line does not need it

        return pd.DataFrame(iterate_table(self._run) if self._run else {})

    def _repr_html_(self) -> str | None:
        """The player, when the result is the value of a notebook cell."""
        from wlcp.export.handout import notebook_frame

        return notebook_frame(self._run) if self._run else None


def solve(
    M: Any, q: Any, x0: Any = None, theta: str | float = "theorem", eps: float = 1e-4, power: float = 0.5
) -> Result:
    """Find x ≥ 0 with y = Mx + q ≥ 0 and xᵀy ≤ eps, by Achache's Algorithm 4.1.

    x0 is an interior start; without one, a centred start is found. theta is "theorem", "adaptive", "fifth-root"
    or a number in (0, 1). power is the p of φ(t) = tᵖ. Bad input raises ValueError; every other ending is a status.

    >>> run = solve([[1, -1], [1, 1]], [1, -2], x0=[4, 1])
    >>> run.status, run.iterations, run.bound
    ('converged', 97, 100)
    """
    return solve_scenario(Scenario.of(M, q, x0, theta=theta, eps=eps, power=power))


def solve_scenario(scenario: Scenario) -> Result:
    M, q = np.array(scenario.M), np.array(scenario.q)
    try:
        run = run_algorithm(scenario)
    except NoStart as failure:
        words = f"{endings.no_start_headline(failure)} {endings.no_start_explanation(scenario, failure)}"
        return Result(failure.status, words, curvature(M).monotone, M, q)
    last = run.iterations
    return Result(
        run.status,
        f"{endings.headline(run)} {endings.explanation(run)}",
        run.monotone,
        M,
        q,
        x0=run.x[0].copy(),
        x=run.x[last].copy(),
        y=run.y[last].copy(),
        gap=float(run.gaps[last]),
        iterations=last,
        bound=run.bound,
        theta=run.theta,
        sigma_c=run.sigma_c,
        sigma_max=run.sigma_max,
        _run=run,
    )
