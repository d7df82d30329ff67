"""Why a problem was given the artificial variable."""

from wlcp.answers.assumptions import NoInterior
from wlcp.method.scenario import Scenario
from wlcp.notation import number
from wlcp.programs.origins import Widened
from wlcp.programs.printing import shown_name
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of
from wlcp.programs.widening import obstacle_of
from wlcp.wording.programs import listed

_NO_INTERIOR = "There is no interior"


def widening_note(scenario: Scenario) -> str:
    """Empty if it has none."""
    if not isinstance(scenario.origin, Widened):
        return ""
    cause = _cause(scenario.program) if scenario.program else _NO_INTERIOR
    return (
        f"{cause}, so an artificial variable t widens the inequalities, and the run brings it to 0. "
        f"Its partner keeps eᵀx ≤ {number(scenario.origin.limit)}, which we chose knowing the answer."
    )


def _cause(program: Program) -> str:
    """An LCP has an interior only if both the program's points and its prices have one."""
    failure, reduction = obstacle_of(program), reduction_of(program)
    if not isinstance(failure, NoInterior):
        return _NO_INTERIOR
    # In the rows of B, x is the slack and y the price. In the others it is the reverse.
    prices = [i for i in failure.zero_x if i >= reduction.rank] + [i for i in failure.zero_y if i < reduction.rank]
    if len(prices) < len(failure.zero_x) + len(failure.zero_y):
        return _NO_INTERIOR
    names = [shown_name(program, i) for i in sorted(reduction.pairs[j] or 0 for j in prices)]
    which = f"The price of {names[0]} is" if len(names) == 1 else f"The prices of {listed(names)} are"
    return f"{which} always 0, and a start needs them all positive"
