"""Changes to a program: its signs, and what is dragged in its polygon, in the chart's coordinates."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from wlcp.answers.assumptions import NoStart
from wlcp.editor import rewriting
from wlcp.editor.fields import UNREADABLE, Change, field, numbers
from wlcp.editor.workspace import Workspace
from wlcp.lcp import LCP, Array
from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.method.settings import real
from wlcp.method.start import starting_point
from wlcp.problems.conversions import scenario_of
from wlcp.problems.edits import in_few_digits, short_start
from wlcp.problems.off_centre import is_off_centre, off_centre
from wlcp.problems.program_starts import prices_at, starts_at
from wlcp.programs.charts import Chart
from wlcp.programs.origins import Widened
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of
from wlcp.readers.programs.reader import with_signs


def give_signs(workspace: Workspace, _: Change) -> None:
    if (program := _program(workspace)).unsigned:
        _revise(workspace, with_signs(program))


def forget_origin(workspace: Workspace, _: Change) -> None:
    workspace.revise(replace(workspace.scenario, origin=None))


def place(workspace: Workspace, change: Change) -> None:
    """The start, with prices as near the old ones as will fit."""
    program, chart, at = _dragged(workspace, change, 2)
    if not chart.holds_iterates:
        raise InputError("With an artificial variable, a point does not fix a start. Drag the tops of the bars.")
    old = prices_at(program, workspace.scenario, starting_point(workspace.scenario))
    (x0,) = starts_at(program, chart.point(at)[None], old)
    if not workspace.scenario.is_interior(x0):
        raise InputError(
            "No run can start there. A start must lie inside, and have positive prices that balance the objective's "
            "slope. In an unbounded region there may be none."
        )
    workspace.adjust(workspace.scenario.changed(x0=_shortened(workspace.scenario, x0)))


def move_constraint(workspace: Workspace, change: Change) -> None:
    program, chart, line = _dragged(workspace, change, 3)
    index = field(change, "index", int)
    if not any(side.constraint == index for side in chart.sides):
        raise InputError(UNREADABLE)
    (old,) = chart.rows[[side.constraint == index for side in chart.sides]]
    constraint = program.constraints[index]
    row = _shifted(constraint.row, chart, constraint.sign * (line - old)[:2])
    (side,) = _tidied(np.array([constraint.side - constraint.sign * (line - old)[2]]), abs(constraint.side))
    _rewrite(workspace, rewriting.with_constraint(program, index, replace(constraint, row=row, side=side)))


def move_slope(workspace: Workspace, change: Change) -> None:
    program, chart, slope = _dragged(workspace, change, 2)
    linear = _shifted(program.linear, chart, program.sense * (slope - chart.objective(program)[1]))
    _rewrite(workspace, rewriting.with_objective(program, replace(program, linear=linear)))


def move_centre(workspace: Workspace, change: Change) -> None:
    """The objective keeps the value that it has at its centre."""
    program, chart, centre = _dragged(workspace, change, 2)
    (H, g), old = chart.objective(program), chart.centre(program)
    if old is None:
        raise InputError("This objective has no centre.")
    (least,) = _tidied(program.objective(chart.point(old)[None]), abs(program.constant))
    moved = replace(program, linear=_shifted(program.linear, chart, program.sense * (-H @ centre - g)), constant=0.0)
    (constant,) = _tidied(least - moved.objective(chart.point(centre)[None]), abs(least))
    is_round = len(program.variables) == 2 and not program.Q[0, 1]
    text = rewriting.squares_text(program, centre.tolist(), least) if is_round else ""
    _rewrite(workspace, rewriting.with_objective(program, replace(moved, constant=constant), text))


def _program(workspace: Workspace) -> Program:
    if (program := workspace.scenario.program) is None:
        raise InputError("The problem is no longer a program.")
    return program


def _dragged(workspace: Workspace, change: Change, count: int) -> tuple[Program, Chart, Array]:
    program, chart = _program(workspace), workspace.scenario.derivation.chart
    if chart.dimension != 2:
        raise InputError("The program no longer has a polygon.")
    return program, chart, np.array([real(value, "A dragged number") for value in numbers(change.get("values"), count)])


def _shifted(coefficients: tuple[float, ...], chart: Chart, shift: Array) -> tuple[float, ...]:
    """Only the coefficients of the variables on the axes change."""
    values = np.array(coefficients)
    values[chart.kept] = np.where(
        shift == 0, values[chart.kept], _tidied(values[chart.kept] + shift, np.abs(shift).max())
    )
    return tuple(values.tolist())


def _tidied(values: Array, size: float) -> list[float]:
    return [float(f"{value:.10g}") if abs(value) > 1e-10 * size else 0.0 for value in values]


def _rewrite(workspace: Workspace, rewrite: rewriting.Rewrite) -> None:
    _revise(workspace, rewrite.unread() if workspace.is_passing else rewrite.read())


def _revise(workspace: Workspace, program: Program) -> None:
    workspace.edit(*revised(workspace.scenario, program))


def revised(old: Scenario, program: Program) -> tuple[Scenario, str]:
    """With the old name, settings and start, and words on the start if it had to move."""
    x0, moved = None, ""
    with suppress(NoStart, InputError):
        x0, moved = _carried_start(old, program)
    new = scenario_of(program, x0, name=old.name, **old.settings)
    is_centred_by_choice = old.x0 is None and not is_off_centre(old)
    return (new if new.x0 or is_centred_by_choice else off_centre(new)), moved


def _carried_start(old: Scenario, program: Program) -> tuple[Array | None, str]:
    """The same point if it is still inside, and else the one with the same weights."""
    before, reduction = old.program, reduction_of(program)
    if (
        not (before and old.x0)
        or isinstance(old.origin, Widened)
        or before.variables != program.variables
        or None in reduction.pairs
    ):
        return None, ""
    x, pairs, problem = np.array(old.x0), reduction_of(before).pairs, reduction.problem
    if not old.is_interior(x) or not reduction.pairs:
        return None, ""
    if (problem.matrix, problem.offset) == (old.matrix, old.offset):
        return x, ""

    def carried(values: Array) -> Array:
        by_constraint = dict(zip(pairs, values, strict=True))
        return np.array([by_constraint.get(index, values.mean()) for index in reduction.pairs])

    (kept,) = starts_at(program, reduction_of(before).point(x)[None], carried(prices_at(before, old, x)))
    if problem.is_interior(kept):
        return _shortened(problem, kept), ""
    return short_start(
        problem, carried(x * old.slack(x)), None
    ), "The start no longer fits, so it moved to the point with the same weights."


def _shortened(problem: LCP, x: Array) -> Array:
    return in_few_digits(problem, x, x * problem.slack(x), least=4)
