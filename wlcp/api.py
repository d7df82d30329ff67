"""`wlcp.solve` and its result."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from wlcp.export.tables import iterate_table
from wlcp.method import accuracy, endings
from wlcp.method.answer import answer_of
from wlcp.method.assumptions import NoStart
from wlcp.method.launch import run_algorithm
from wlcp.method.monotonicity import curvature
from wlcp.method.run import Run
from wlcp.method.scenario import Array, Scenario

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class Result:
    """How a run ended, and the truth about its problem.

    Attributes
    ----------
    status : str
        "converged" (xᵀy ≤ eps), "left_interior", "iteration_limit", "numerical_limit", "infeasible" or "no_interior".
    explanation : str
        The same in words, with its cause.
    monotone : bool
        Whether M is positive semidefinite (Assumption 2).
    M, q : ndarray
        The problem.
    solvable : bool or None
        Whether a solution exists, whatever the run did. None if that is undecided.
    solution : ndarray or None
        An exact solution's x, with its zeros exactly 0: the one nearest the last iterate, if there is a run.
    warnings : list of str
        Usually empty. A run that converged far from every solution has one.
    x0 : ndarray or None
        The start. This and all below are None if the problem has none.
    x, y, gap : ndarray, ndarray, float
        The last interior iterate, and its xᵀy.
    iterations : int
        The steps that stayed interior.
    bound : int
        Theorem 5.6's count, whether or not the theorem covers the run.
    theta : float
        The first step's θ.
    sigma_c, sigma_max : float
        max(w²)/min(w²), and the largest σ(v, w) after a move of the target.
    """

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
    solvable: bool | None = None
    solution: Array | None = None
    warnings: list[str] = field(default_factory=list)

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

    Parameters
    ----------
    M : array_like, shape (n, n)
        The guarantees need a monotone M, but any M runs. n is at most 100.
    q : array_like, shape (n,)
    x0 : array_like, shape (n,), optional
        A start with x0 > 0 and M @ x0 + q > 0. Without one, a start is found.
    theta : {"theorem", "adaptive", "fifth-root"} or float in (0, 1)
        The share by which the weights shrink in an iteration. "theorem" is 1/(5√(σ_c n)).
    eps : float
        The run stops once xᵀy ≤ eps. It is absolute, so it must suit the problem's units.
    power : float
        The p of φ(t) = tᵖ. The paper takes 1/2.

    Returns
    -------
    Result
        Every ending is a `status`. `solvable` and `solution` are found apart from the run.

    Raises
    ------
    ValueError
        For bad input, such as an x0 outside the interior. The message names the cause and the place.

    Examples
    --------
    >>> run = solve([[1, -1], [1, 1]], [1, -2], x0=[4, 1])
    >>> run.status, run.iterations, run.bound
    ('converged', 97, 100)
    >>> run.solution.tolist(), run.warnings
    ([0.5, 1.5], [])

    A small gap is not a small error:

    >>> run = solve([[1]], [-0.001])
    >>> run.status, run.x.tolist(), run.solution.tolist(), len(run.warnings)
    ('converged', [0.002], [0.001], 1)
    """
    scenario = Scenario.of(M, q, x0, theta=theta, eps=eps, power=power)
    return result_of(scenario, attempt(scenario))


def attempt(scenario: Scenario) -> Run | NoStart:
    """Raises InputError for an x⁰ or θ that cannot be used."""
    try:
        return run_algorithm(scenario)
    except NoStart as failure:
        return failure


def result_of(scenario: Scenario, run: Run | NoStart) -> Result:
    M, q = np.array(scenario.M), np.array(scenario.q)
    if isinstance(run, NoStart):
        words = f"{endings.no_start_headline(run)} {endings.no_start_explanation(scenario, run)}"
        answer = answer_of(scenario)
        monotone = curvature(M).monotone
        return Result(run.status, words, monotone, M, q, solvable=answer.solvable, solution=answer.nearest())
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
        solvable=run.answer.solvable,
        solution=None if run.solution is None else run.solution.copy(),
        warnings=accuracy.warnings(run),
    )
