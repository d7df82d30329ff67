"""The facts of a run by name, for a lesson's text to quote and its conditions to test. Nothing is evaluated."""

import math
import operator
import re
from collections.abc import Iterable, Mapping
from typing import TypeAlias

import numpy as np

from wlcp.formats.numerals import is_numeral, read_number
from wlcp.limits import InputError
from wlcp.method.answer import answer_of
from wlcp.method.lemke import lemke
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.theory import contraction
from wlcp.notation import number, quoted
from wlcp.problems.outcome import Outcome

Facts: TypeAlias = Mapping[str, float | str]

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
    "infeasible": "has no feasible point",
    "no_interior": "has no interior",
    "bad_input": "could not start",
}
_OF_A_RUN = ("iterations", "steps", "bound", "theta", "safe_theta", "proved_theta", "sigma_c", "sigma_max")
_SLOT = re.compile(r"\{\{ ?(\w+) ?\}\}")


def facts_of(scenario: Scenario, outcome: Outcome) -> dict[str, float | str]:
    """Every name is always there. One that this ending has no value for is NaN, which meets no bound."""
    status = getattr(outcome, "status", "bad_input")
    facts: dict[str, float | str] = {"status": status, "ending": _ENDINGS[status], "eps": scenario.eps}
    facts |= {name: getattr(outcome, name, math.nan) for name in _OF_A_RUN}
    vectors: dict[str, Iterable[float]] = dict.fromkeys(("x", "y", "start", "weight"), [math.nan] * scenario.n)
    first = dict.fromkeys(("gap0", "sigma_before", "sigma_after", "sigma_allowed"), math.nan)
    if isinstance(outcome, Run):
        last = outcome.iterations
        vectors = {"x": outcome.x[last], "y": outcome.y[last], "start": outcome.x[0], "weight": outcome.products[0]}
        first["gap0"] = outcome.gaps[0]
        if outcome.met_singular_system:
            facts["ending"] = "met a singular Newton system"
        if outcome.steps:
            first["sigma_before"], first["sigma_after"] = outcome.sigma_before[1], outcome.sigma_after[1]
            first["sigma_allowed"] = contraction(outcome.sigma_before[:2])[1]
    # Among several solutions, `exact` is the one that Lemke's method finds.
    answer = answer_of(scenario)
    exact = answer.nearest(lemke(scenario.M, scenario.q).x[-1])
    unknown = np.full(scenario.n, np.nan)
    exact_x, exact_y = (unknown, unknown) if exact is None else (exact, answer.slack(exact))
    vectors |= {"q": scenario.offset, "exact_x": exact_x.round(12), "exact_y": exact_y.round(12)}
    for name, values in vectors.items():
        facts |= {f"{name}{i}": float(value) for i, value in enumerate(values, 1)}
    return facts | first


def filled(text: str, facts: Facts) -> str:
    """The text with each {{name}} replaced by its fact."""

    def shown(slot: re.Match[str]) -> str:
        value = _fact(slot[1], facts)
        return value if isinstance(value, str) else str(value) if isinstance(value, int) else number(value)

    return _SLOT.sub(shown, text)


def all_hold(conditions: Iterable[str], facts: Facts) -> bool:
    return all([_holds(condition, facts) for condition in conditions])  # noqa: C419  # a list, so each is checked


def _holds(condition: str, facts: Facts) -> bool:
    parts = re.fullmatch(r"\s*(\w+)\s*(<=|>=|!=|<|>|=|~)\s*(\S+)\s*", condition)
    if not parts:
        raise InputError(f"{quoted(condition)} is not a condition. Write one like: iterations < 30")
    name, sign, other = parts.groups()
    left = _fact(name, facts)
    if isinstance(left, str):
        if sign not in ("=", "!=") or other not in _ENDINGS:
            raise InputError(f"In {quoted(condition)}, compare status by = or != with one of: {', '.join(_ENDINGS)}.")
        return (left == other) == (sign == "=")
    right = read_number(other, quoted(condition)) if is_numeral(other) else _fact(other, facts)
    if isinstance(right, str):
        raise InputError(f"{quoted(condition)} compares a number with a word.")
    return math.isclose(left, right, rel_tol=0.01, abs_tol=0.01) if sign == "~" else _COMPARISONS[sign](left, right)


def _fact(name: str, facts: Facts) -> float | str:
    if name not in facts:
        raise InputError(f"There is no fact {quoted(name)}.")
    return facts[name]
