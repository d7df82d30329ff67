"""What a solution is, before any algorithm: for one variable and for two."""

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.regions.plane import Plane, round_up
from wlcp.figures.kit.scene import Board, Mark, Scene, curve_label, label, xy
from wlcp.figures.kit.theme import INK, ITERATE, REGION, TARGET
from wlcp.method.run import Run
from wlcp.notation import number, vector
from wlcp.wording import solutions
from wlcp.wording.captions import problem_caption


def complementarity_board(run: Run) -> Board:
    scenario = run.scenario
    corners = run.answer.vertices
    if run.answer.is_unique and (x := run.solution) is not None:
        shown = [number(values[0]) if run.n == 1 else vector(values) for values in (x, run.answer.slack(x))]
        headline = f"The solution is x = {shown[0]}, y = {shown[1]}."
    elif run.n == 1 and len(corners) == 2:
        headline = f"There are 2 solutions: x = {number(corners.min())} and x = {number(corners.max())}."
    else:
        headline = solutions.census(run.answer)
    if run.n == 1:
        notice, scene = "A solution is where the line y = Mx + q meets the L-shaped set xy = 0.", _line(run, corners)
    else:
        notice, scene = "A solution lies on x₁ = 0 or y₁ = 0, and also on x₂ = 0 or y₂ = 0.", _region(run)
    return Board(headline, notice, {"complementarity": [scene]}, caption=problem_caption(scenario))


def _line(run: Run, solutions: np.ndarray) -> Scene:
    scenario = run.scenario
    side = round_up(max(3, 1.4 * abs(scenario.q[0]), 1.4 * solutions.max(initial=0)))
    x = np.linspace(-side, side, 41)[:, None]
    y = scenario.slack(x)
    traces = [
        theme.band("x ≥ 0, y ≥ 0", (0, side), (0, side), REGION),
        theme.curve("xy = 0", [0, 0, side], [side, 0, 0], TARGET, 5),
        theme.curve("line", x[:, 0], y[:, 0], ITERATE),
    ]
    at = solutions[:, 0], run.answer.slack(solutions)[:, 0]
    marks = [
        Mark("dots", "solution", *at, INK, 10, symbol="star"),
        label("solution", *at, INK, "nw se sw ne", gap=12),
        label("x = 0", 0, 0.9 * side, TARGET, "w e"),
        label("y = 0", 0.9 * side, 0, TARGET, "s n"),
        curve_label("y = Mx + q", x[:, 0], y[:, 0], ITERATE, "se nw"),
    ]
    axes = (theme.axis(name, -0.6 * side, side) for name in "xy")
    return Scene("One variable", theme.figure(traces, *axes), marks)


def _region(run: Run) -> Scene:
    plane = Plane(run)
    inside = label("x ≥ 0 and y ≥ 0", *xy(run.x[0]), ITERATE, "c ne e n")
    return Scene(
        "Two variables",
        plane.figure([]),
        [plane.solution_mark(), *plane.labels(), inside],
        handles=plane.handles[:-1],
        space="x",
    )
