"""A program in two dimensions that has no run: the constraints that clash, or the ray."""

import numpy as np

from wlcp.answers.polyhedron import in_order, polyhedron
from wlcp.figures.kit import theme
from wlcp.figures.kit.regions.objective import Objective
from wlcp.figures.kit.regions.region import Region
from wlcp.figures.kit.scene import Mark, Scene, curve_label, xy
from wlcp.figures.kit.theme import BOUND, RIVALS
from wlcp.lcp import Array
from wlcp.programs.answer import Clash, ProgramAnswer, Ray
from wlcp.programs.charts import Chart
from wlcp.programs.extent import extent
from wlcp.programs.program import Program


def no_optimum_scene(program: Program, chart: Chart, answer: ProgramAnswer) -> Scene:
    if isinstance(answer, Clash):
        return _clash_scene(chart, answer)
    start = (answer.start if isinstance(answer, Ray) else answer.values)[chart.kept]
    way = answer.direction[chart.kept] if isinstance(answer, Ray) else np.zeros(2)
    reach = np.ptp(extent(chart, start[None]), axis=0).max()
    region = Region(chart, np.array([start, start + reach * way / (np.abs(way).max() or 1)]))
    objective, (ground, *rims) = Objective(program, region), region.backdrop()
    marks = [*objective.marks(), *region.labels()]
    if isinstance(answer, Ray):
        # Any feasible point starts such a ray, and one from the middle is seen best.
        corners = region.whole.vertices.clip(region.low, region.high)
        middle = (start + corners.mean(axis=0)) / 2
        start = middle if (chart.half_spaces @ np.r_[middle, 1] >= 0).all() else start
        ends = region.in_view(np.array([start, start + 9 * way / np.abs(way / region.sides).max()]))
        tip = start + 0.95 * (ends[-1] - start) if len(ends) else start
        marks[:0] = [
            Mark("arrows", "ray", *xy(start), BOUND, 2.5, to_x=tip[0], to_y=tip[1]),
            curve_label("better without end", *xy(np.linspace(start, tip, 11)), BOUND, gap=9),
        ]
    figure = region.figure([ground, *objective.traces(None), *rims])
    return Scene("The region", figure, marks, handles=[*region.handles(), *objective.handles()], space="x")


def _clash_scene(chart: Chart, clash: Clash) -> Scene:
    guilty = [i for i, side in enumerate(chart.sides) if side.constraint in clash.constraints]
    region = Region(chart, _crossings(chart.rows))
    traces, marks = region.backdrop()[1:], region.labels(but=guilty)
    for i, (colour, _) in zip(guilty, (RIVALS[0], RIVALS[2], RIVALS[3]), strict=False):
        if not chart.sides[i].is_equality:
            allowed = in_order(region.within(chart.rows[[i]]).vertices)
            traces.insert(0, theme.patch("allowed", *xy(allowed), colour) | {"opacity": 0.13})
        traces.append(theme.curve("clashing", *xy(region.segment(i)), colour, 2.2))
        marks.insert(0, region.label(i, colour))
    return Scene(
        "No point is on the right side of all of these",
        region.figure(traces),
        marks,
        handles=region.handles(),
        space="x",
    )


def _crossings(rows: Array) -> Array:
    """The origin, and where each of the first lines crosses the axes and the next line."""
    lines = np.vstack([np.eye(2, 3), rows[:12]])
    pairs = [(axis, i) for i in range(1, len(lines)) for axis in {0, 1, i - 1} - {i}]
    found = [polyhedron(np.vstack([lines[[i, j]], -lines[[i, j]]])).vertices for i, j in pairs]
    return np.vstack([np.zeros(2), *found])
