"""The facts of a run by name, for a lesson's text to quote and its conditions to test. Nothing is evaluated."""

import math
import operator
import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from typing import TypeAlias

import numpy as np

from wlcp.answers.answer import answer_of
from wlcp.answers.lemke import lemke
from wlcp.answers.monotonicity import curvature
from wlcp.arithmetic import evaluated, parsed
from wlcp.experiments.restart import Restart, restart
from wlcp.experiments.rivals import RIVALS, iteration_budget
from wlcp.experiments.targets import RULES, steered
from wlcp.limits import InputError
from wlcp.method.directions import newton_step
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.theory import contraction
from wlcp.notation import number, quoted
from wlcp.problems.outcome import Outcome
from wlcp.programs.answer import Optimum, answer_for
from wlcp.readers.text.numerals import is_numeral, read_number
from wlcp.storage.steering import Steering, read_steering
from wlcp.wording import solutions

Facts: TypeAlias = Mapping[str, float | str | Callable[[], float]]  # one that takes more runs is worked out if asked

_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "!=": operator.ne,
}
_ENDINGS = {
    "converged": "reached ε",
    "left_interior": "left the interior",
    "iteration_limit": "was too long",
    "numerical_limit": "was lost to rounding",
    "outside_domain": "left the domain of φ",
    "infeasible": "has no feasible point",
    "no_interior": "has no interior",
    "bad_input": "could not start",
}
_OF_A_RUN = ("iterations", "steps", "bound", "theta", "safe_theta", "proved_theta", "sigma_c", "sigma_max")
_SLOT = re.compile(r"\{\{ ?(\w+) ?\}\}")


def facts_of(scenario: Scenario, outcome: Outcome, options: Mapping[str, str] | None = None) -> Facts:
    """Every name is always there. One that this ending has no value for is NaN, which meets no bound."""
    status = getattr(outcome, "status", "bad_input")
    facts: dict[str, float | str] = {"status": status, "ending": _ENDINGS[status], "eps": scenario.eps}
    facts |= {name: getattr(outcome, name, math.nan) for name in _OF_A_RUN}
    vectors: dict[str, Iterable[float]] = dict.fromkeys(
        ("x", "y", "start", "weight", "v", "target", "dx", "dy", "next_x", "next_y"), [math.nan] * scenario.n
    )
    first = dict.fromkeys(("gap0", "sigma_before", "sigma_after", "sigma_allowed", "step_curvature"), math.nan)
    if isinstance(outcome, Run):
        last = outcome.iterations
        vectors["v"] = outcome.w[0]
        vectors |= {"x": outcome.x[last], "y": outcome.y[last], "start": outcome.x[0], "weight": outcome.products[0]}
        first["gap0"] = outcome.gaps[0]
        if outcome.met_singular_system:
            facts["ending"] = "met a singular Newton system"
        if outcome.stalled_at:
            facts["ending"] = "stalled"
        if outcome.steps:
            vectors |= {"target": outcome.w[1], "dx": outcome.dx[1], "dy": outcome.dy[1]}
            vectors |= {"next_x": outcome.x[1], "next_y": outcome.y[1]}
            first["step_curvature"] = outcome.dx[1] @ scenario.M @ outcome.dx[1]
            first["sigma_before"], first["sigma_after"] = outcome.sigma_after_move[1], outcome.sigma_after_step[1]
            first["sigma_allowed"] = contraction(outcome.sigma_after_move[:2])[1]
    # Among several solutions, `exact` is the one that Lemke's method finds.
    answer = answer_of(scenario)
    exact = answer.nearest(lemke(scenario.M, scenario.q).x[-1])
    unknown = np.full(scenario.n, np.nan)
    exact_x, exact_y = (unknown, unknown) if exact is None else (exact, answer.slack(exact))
    vectors |= {"q": scenario.offset, "exact_x": exact_x.round(12), "exact_y": exact_y.round(12)}
    for name, values in vectors.items():
        facts |= {f"{name}{i}": float(value) for i, value in enumerate(values, 1)}
    if scenario.n <= 9:
        facts |= {f"m{i}{j}": entry for i, row in enumerate(scenario.matrix, 1) for j, entry in enumerate(row, 1)}
    facts |= {"n": scenario.n, "curvature": curvature(scenario.M).value}
    return {**facts, **first, **_of_a_program(scenario), **_further(outcome, options or {})}


def _of_a_program(scenario: Scenario) -> dict[str, float]:
    if (program := scenario.program) is None:
        return {}
    names = ["optimum", *(f"value{j + 1}" for j in range(len(program.variables)))]
    names += [f"{kind}{i + 1}" for kind in ("slack", "price") for i in range(len(program.constraints))]
    if not isinstance(best := answer_for(program), Optimum):
        return dict.fromkeys(names, math.nan)
    return dict(zip(names, np.r_[best.objective, best.values, best.slacks, best.prices].tolist(), strict=True))


def _further(outcome: Outcome, options: Mapping[str, str]) -> dict[str, Callable[[], float]]:
    @cache
    def of_restart(run: Run) -> Restart:
        return restart(run, options.get("old_q"))

    @cache
    def of_steering(run: Run) -> Run:
        try:
            steering = read_steering(options.get("targets", ""), run.n)
        except InputError:
            steering = Steering()
        return steered(run.scenario, run.x[0], steering.moves, RULES.get(steering.rule), iteration_budget(run))

    def count(key: str, run: Run) -> float:
        rival = RIVALS[key].make(run)
        return rival.iterations if rival and rival.status == "converged" else math.nan

    def overshoot(power: float, run: Run) -> float:
        """The largest share by which a step with this p, from any iterate, lands above its target."""
        dx, dy = newton_step(run.scenario.M, run.x[:-1], run.y[:-1], run.w[1:], power)
        shares = (run.x[:-1] + dx) * (run.y[:-1] + dy) / run.w[1:] ** 2 - 1
        return float(shares.max(initial=-1).round(12))

    def relative_error(run: Run) -> float:
        return math.nan if run.solution is None else solutions.distance(run) / float(np.linalg.norm(run.solution) or 1)

    makers: dict[str, Callable[[Run], float]] = {
        "overshoot_half": partial(overshoot, 0.5),
        "overshoot_one": partial(overshoot, 1.0),
        "lift_iterations": partial(count, "lift"),
        "mehrotra_iterations": partial(count, "mehrotra"),
        "restart_change": lambda run: of_restart(run).change,
        "restart_iterations": lambda run: of_restart(run).warm.iterations,
        "cold_iterations": lambda run: of_restart(run).cold.iterations,
        "error": relative_error,
        "steered_sigma": lambda run: of_steering(run).sigma_max,
        "steered_steps": lambda run: of_steering(run).steps,
        "steered_gap": lambda run: (taken := of_steering(run)).gaps[taken.iterations],
    }
    return {
        name: partial(make, outcome) if isinstance(outcome, Run) else lambda: math.nan for name, make in makers.items()
    }


def filled(text: str, facts: Facts) -> str:
    """The text with each {{name}} replaced by its fact."""

    def shown(slot: re.Match[str]) -> str:
        value = fact(slot[1], facts)
        return value if isinstance(value, str) else str(value) if isinstance(value, int) else number(value)

    return _SLOT.sub(shown, text)


@np.errstate(all="ignore")
def value_of(formula: str, facts: Facts) -> float:
    """Arithmetic on facts. NaN where they give it no value."""

    def number_named(name: str) -> float:
        if isinstance(found := fact(name, facts), str):
            raise InputError(f"{quoted(formula)} is not arithmetic, since {name} is a word.")
        return float(found)

    value = float(evaluated(parsed(formula), number_named))
    return value if math.isfinite(value) else math.nan


def all_hold(conditions: Iterable[str], facts: Facts) -> bool:
    return all([_holds(condition, facts) for condition in conditions])  # noqa: C419  # a list, so each is checked


def _holds(condition: str, facts: Facts) -> bool:
    parts = re.fullmatch(r"\s*(\w+)\s*(<=|>=|!=|<|>|=|~)\s*(\S+)\s*", condition)
    if not parts:
        raise InputError(f"{quoted(condition)} is not a condition. Write one like: iterations < 30")
    name, sign, other = parts.groups()
    left = fact(name, facts)
    if isinstance(left, str):
        if sign not in ("=", "!=") or other not in _ENDINGS:
            raise InputError(f"In {quoted(condition)}, compare status by = or != with one of: {', '.join(_ENDINGS)}.")
        return (left == other) == (sign == "=")
    right = read_number(other, quoted(condition)) if is_numeral(other) else fact(other, facts)
    if isinstance(right, str):
        raise InputError(f"{quoted(condition)} compares a number with a word.")
    return math.isclose(left, right, rel_tol=0.01, abs_tol=0.01) if sign == "~" else _COMPARISONS[sign](left, right)


def fact(name: str, facts: Facts) -> float | str:
    if name not in facts:
        raise InputError(f"There is no fact {quoted(name)}.")
    value = facts[name]
    return value() if callable(value) else value
