"""The scenarios that a program and the artificial variable make."""

from contextlib import suppress
from typing import Any

import numpy as np

from wlcp.limits import MAX_MAGNITUDE, InputError
from wlcp.method.scenario import Scenario
from wlcp.notation import number
from wlcp.programs.answer import answer_for
from wlcp.programs.origins import Reduced, Widened
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of
from wlcp.programs.widening import limit_for, obstacle_of
from wlcp.wording.programs import headline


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
    scenario = Scenario.made_from(Reduced(program))
    if not _is_a_start(scenario, x0) and obstacle_of(program):
        if limit := limit_for(scenario):
            scenario = widened(scenario, limit)
        else:
            answer_for(program)  # refuses a program whose status cannot be decided
    return scenario.changed(x0=x0, **settings)


def widened(scenario: Scenario, limit: float) -> Scenario:
    return Scenario.made_from(Widened(scenario.derivation, limit), name=scenario.name, **scenario.settings)


def _is_a_start(scenario: Scenario, x0: Any) -> bool:
    with suppress(InputError):  # a start of another length may be the widened problem's
        return x0 is not None and scenario.is_interior(np.array(scenario.changed(x0=x0).x0))
    return False
