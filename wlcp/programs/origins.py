"""The scenario that a program makes, and what a scenario was made from."""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from wlcp.answers.assumptions import NoInterior, NoStart, interior_point
from wlcp.limits import MAX_MAGNITUDE, InputError
from wlcp.method.scenario import Scenario
from wlcp.notation import number
from wlcp.programs.answer import answer_for
from wlcp.programs.printing import shown_name
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of
from wlcp.programs.widening import Widened, limit_for, widened, widening_words
from wlcp.programs.words import headline, listed


@np.errstate(all="ignore")
def scenario_of(program: Program, x0: Any = None, **settings: Any) -> Scenario:
    """A program that has an optimum but no interior gets the artificial variable."""
    reduction = reduction_of(program)
    if all(index is None for index in reduction.pairs) and (not reduction.pairs or program.is_equality.all()):
        cause = "no inequality" if program.is_equality.all() else "no inequality that its equalities leave open"
        raise InputError(
            f"The program has {cause}, so there is no path to follow. {headline(program, answer_for(program))}"
        )
    if not (np.abs(np.r_[reduction.M.ravel(), reduction.q]) <= MAX_MAGNITUDE).all():
        raise InputError(
            f"The program's numbers differ too much in size: its LCP has one above {number(MAX_MAGNITUDE)}."
        )
    problem = replace(reduction.problem, origin=program)
    if not _has_interior(problem, x0):
        if limit := limit_for(problem):
            problem = widened(problem, limit, program)
        else:
            answer_for(program)  # refuses a program whose status cannot be decided
    return problem.changed(x0=x0, **settings)


def _has_interior(problem: Scenario, x0: Any) -> bool:
    with suppress(InputError):  # a start of another length may be the widened problem's
        if x0 is not None and problem.is_interior(np.array(problem.changed(x0=x0).x0)):
            return True
    return _obstacle(problem.origin) is None


@lru_cache(maxsize=32)
def _obstacle(program: Program) -> NoStart | None:
    try:
        interior_point(reduction_of(program).problem)
    except NoStart as failure:
        failure.__context__ = None  # a cached failure must not keep the frames it came from
        return failure.with_traceback(None)
    return None


def why_widened(scenario: Scenario) -> str:
    """An LCP has an interior only if both the program's points and its prices have one."""
    program = program_of(scenario)
    if not program or not isinstance(failure := _obstacle(program), NoInterior):
        return widening_words(scenario)
    reduction = reduction_of(program)
    # In the rows of B, x is the slack and y the price. In the others it is the reverse.
    prices = [i for i in failure.zero_x if i >= reduction.rank] + [i for i in failure.zero_y if i < reduction.rank]
    if len(prices) < len(failure.zero_x) + len(failure.zero_y):
        return widening_words(scenario)
    names = [shown_name(program, i) for i in sorted(reduction.pairs[j] or 0 for j in prices)]
    which = f"The price of {names[0]} is" if len(names) == 1 else f"The prices of {listed(names)} are"
    return widening_words(scenario, f"{which} always 0, and a start needs them all positive")


def program_of(scenario: Scenario) -> Program | None:
    return scenario.origin if isinstance(scenario.origin, Program) else None


def is_widened(scenario: Scenario) -> bool:
    if program := program_of(scenario):
        return scenario.n > len(reduction_of(program).q)
    return isinstance(scenario.origin, Widened)
