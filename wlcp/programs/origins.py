"""The scenario that a program makes, and what a scenario was made from."""

from dataclasses import replace
from typing import Any

import numpy as np

from wlcp.limits import MAX_MAGNITUDE, InputError
from wlcp.method.assumptions import NoStart, interior_point
from wlcp.method.scenario import Scenario
from wlcp.notation import number
from wlcp.programs.answer import answer_for
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of
from wlcp.programs.widening import Widened, limit_for, widened
from wlcp.programs.words import headline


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
    try:
        if x0 is None or not problem.is_interior(np.array(problem.changed(x0=x0).x0)):
            interior_point(problem)
    except InputError:  # a start of another length may be the widened problem's
        return _has_interior(problem, None)
    except NoStart:
        return False
    return True


def program_of(scenario: Scenario) -> Program | None:
    return scenario.origin if isinstance(scenario.origin, Program) else None


def is_widened(scenario: Scenario) -> bool:
    if program := program_of(scenario):
        return scenario.n > len(reduction_of(program).q)
    return isinstance(scenario.origin, Widened)
