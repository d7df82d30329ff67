"""`wlcp.solve`, `wlcp.solve_program` and their result."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from wlcp.answers.answer import answer_of
from wlcp.answers.assumptions import NoStart, NoStartStatus
from wlcp.answers.monotonicity import curvature
from wlcp.export.tables import iterate_table
from wlcp.lcp import Array
from wlcp.limits import InputError
from wlcp.method.run import Run, Status
from wlcp.method.scenario import Scenario
from wlcp.problems.conversions import scenario_of
from wlcp.problems.named_start import with_named_start
from wlcp.problems.solving import run_algorithm
from wlcp.programs.answer import Optimum, ProgramStatus, answer_for
from wlcp.programs.printing import distinct_names
from wlcp.readers import pipeline
from wlcp.readers.programs.arrays import SCIPY, program_of
from wlcp.readers.reading import Reading
from wlcp.wording import endings, programs
from wlcp.wording.own_terms import Report
from wlcp.wording.widening import widening_note

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class ProgramResult:
    """The truth about a program. All but `status` are None if it has no optimum. `result["status"]` works too.

    Attributes
    ----------
    status : str
        "optimal", "infeasible" or "unbounded".
    objective : float
        The exact optimum.
    values : dict
        Each variable's value there, by name, in order of first appearance.
    prices : dict
        For each constraint, by its name or text, the rate at which the optimum changes with its right side. Among
        many valid sets, the one with the least Σ|price|·‖row‖.
    reached : float
        The objective at the last interior iterate.
    unique : bool
        Whether the optimum is the only one.
    price_ranges : dict
        For each key of `prices`, its least and its greatest valid price, with None for no limit.
    """

    status: ProgramStatus
    objective: float | None = None
    values: dict[str, float] | None = None
    prices: dict[str, float] | None = None
    reached: float | None = None
    unique: bool | None = None
    price_ranges: dict[str, list[float | None]] | None = None

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]


@dataclass(frozen=True, eq=False)
class Result:
    """How a run ended, and the truth about its problem.

    Attributes
    ----------
    status : str
        "converged" (xᵀy ≤ eps), "left_interior", "outside_domain", "iteration_limit", "numerical_limit", "infeasible"
        or "no_interior".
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
    program : ProgramResult or None
        For a program, its answer in its own variables.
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

    status: Status | NoStartStatus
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
    program: ProgramResult | None = None

    def table(self) -> "pd.DataFrame":
        """One row per iterate, the start included. A step that left the interior is the last row."""
        import pandas as pd  # slow to import, and the command line does not need it

        return pd.DataFrame(iterate_table(self._run) if self._run else {})

    def _repr_html_(self) -> str | None:
        """The player, when the result is the value of a notebook cell."""
        from wlcp.export.handout import notebook_frame

        return notebook_frame(self._run) if self._run else None


def solve(
    M: Any,
    q: Any,
    x0: Any = None,
    theta: str | float = "theorem",
    eps: float = 1e-4,
    power: float = 0.5,
    phi: str | None = None,
    phi_of: str = "ratio",
) -> Result:
    """Find x ≥ 0 with y = Mx + q ≥ 0 and xᵀy ≤ eps, by Achache's Algorithm 4.1.

    Parameters
    ----------
    M : array_like, shape (n, n)
        The guarantees need a monotone M, but any M runs. n is at most 100.
    q : array_like, shape (n,)
    x0 : array_like of shape (n,), or "off-centre", optional
        A start with x0 > 0 and M @ x0 + q > 0. Without one, a centred start is found. "off-centre" finds one whose
        weighted path stands apart from the central path, if M is monotone.
    theta : {"theorem", "adaptive", "fifth-root"} or float in (0, 1)
        The share by which the weights shrink in an iteration. "theorem" is 1/(5√(σ_c n)).
    eps : float
        The run stops once xᵀy ≤ eps. It is absolute, so it must suit the problem's units.
    power : float
        The p of φ(t) = tᵖ. The paper takes 1/2.
    phi : str, optional
        Any other φ that rises at 1, as text in t, such as "t - sqrt(t)". It takes the place of `power`.
    phi_of : {"ratio", "product"}
        Whether φ is applied to xy/w², or to xy as in the paper. For a power the two are the same.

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
    scenario = Scenario.of(M, q, theta=theta, eps=eps, power=power, phi=phi, phi_of=phi_of)
    scenario = with_named_start(scenario, x0) if isinstance(x0, str) else scenario.changed(x0=x0)
    return result_of(scenario, attempt(scenario))


def solve_program(
    text: str | None = None,
    theta: str | float = "theorem",
    eps: float = 1e-4,
    power: float = 0.5,
    phi: str | None = None,
    phi_of: str = "ratio",
    *,
    start: str | Mapping[str, float] | None = None,
    c: Any = None,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = None,
    Q: Any = None,
) -> Result:
    """Run Algorithm 4.1 on the LCP of a linear or convex quadratic program.

    Parameters
    ----------
    text : str
        The program written out, in matrix form or in LaTeX, the call of a solver, or an LP or MPS file's contents.
        Where it is written out, a variable is free unless the text says otherwise.
    theta, eps, power, phi, phi_of
        As for `solve`.
    start : {"centred", "off-centre"} or dict, optional
        A dict gives each variable's value, strictly inside the inequalities, and prices are found for it. Without a
        start, the centred one is taken.
    c, A_ub, b_ub, A_eq, b_eq, bounds, Q : array_like, optional
        In place of `text`: minimise zᵀQz/2 + cᵀz, as SciPy's `linprog` takes it. Without `bounds`, z ≥ 0.

    Returns
    -------
    Result
        The LCP's, with the program's own answer in `program`. What was assumed in reading is among its `warnings`.

    Raises
    ------
    ValueError
        For text that is not such a program. The message names the cause and the place.

    Examples
    --------
    >>> run = solve_program("max 3a + 5b s.t. a <= 4, 2b <= 12, 3a + 2b <= 18, a, b >= 0")
    >>> run.program.objective, run.program.values, run.program.prices["2b <= 12"]
    (36.0, {'a': 2.0, 'b': 6.0}, 1.5)
    >>> solve_program(c=[-3, -5], A_ub=[[3, 2]], b_ub=[18], bounds=[(0, 4), (0, 6)]).program.values
    {'x1': 2.0, 'x2': 6.0}
    """
    reading = _reading(text, {"c": c, "A_ub": A_ub, "b_ub": b_ub, "A_eq": A_eq, "b_eq": b_eq, "bounds": bounds, "Q": Q})
    scenario = reading.scenario.changed(theta=theta, eps=eps, power=power, phi=phi, phi_of=phi_of)
    if start is not None:
        scenario = with_named_start(scenario, start)
    result = result_of(scenario, attempt(scenario))
    return replace(result, warnings=[*result.warnings, *reading.notes])


def _reading(text: Any, arrays: dict[str, Any]) -> Reading:
    if any(array is not None for array in arrays.values()):
        if text is not None:
            raise InputError("Give the program as text or as arrays, and not as both.")
        return Reading(scenario_of(program_of(arrays, SCIPY)))
    if not isinstance(text, str):
        raise InputError("The program must be text, or arrays by their names: c=…, A_ub=…, b_ub=….")
    _, reading = pipeline.attempt(text, only_programs=True)
    if isinstance(reading, InputError):
        raise reading
    return reading


def attempt(scenario: Scenario) -> Run | NoStart:
    """Raises InputError for an x⁰ or θ that cannot be used."""
    try:
        return run_algorithm(scenario)
    except NoStart as failure:
        return failure


def result_of(scenario: Scenario, run: Run | NoStart) -> Result:
    result, program = _lcp_result(scenario, run), scenario.program
    if program is None:
        return result
    answer = answer_for(program, result.x)
    said = [programs.headline(program, answer), programs.explanation(program, answer)]
    if not isinstance(answer, Optimum):
        return replace(result, explanation=" ".join(said), program=ProgramResult(answer.status))
    if note := widening_note(scenario):
        said.append(note)
    said.append(result.explanation)
    reached = None if result.x is None else float(program.objective(scenario.derivation.invert(result.x)))
    values = dict(zip(program.variables, answer.values.tolist(), strict=True))
    names = distinct_names(program)
    prices = dict(zip(names, answer.prices.tolist(), strict=True))
    ends = [[_finite(low), _finite(high)] for low, high in answer.valid_prices.ranges.tolist()]
    ranges = dict(zip(names, ends, strict=True))
    own = ProgramResult(answer.status, answer.objective, values, prices, reached, answer.is_unique, ranges)
    return replace(result, explanation=" ".join(said), program=own)


def _finite(value: float) -> float | None:
    return value if np.isfinite(value) else None


def _lcp_result(scenario: Scenario, run: Run | NoStart) -> Result:
    M, q = np.array(scenario.M), np.array(scenario.q)
    if isinstance(run, NoStart):
        words = f"{endings.no_start_headline(run)} {endings.no_start_explanation(scenario, run)}"
        answer = answer_of(scenario)
        monotone = curvature(M).monotone
        return Result(run.status, words, monotone, M, q, solvable=answer.solvable, solution=answer.nearest())
    last, report = run.iterations, Report(run)
    return Result(
        run.status,
        f"{report.headline()} {report.explanation()}",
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
        warnings=report.warnings,
    )
