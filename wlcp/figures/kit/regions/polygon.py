"""A run in the polygon of its own program, or in the plane of the problem that was widened for it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import numpy as np

from wlcp.answers.assumptions import NoStart, interior_point
from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.regions.objective import Objective
from wlcp.figures.kit.regions.plane import FARTHEST, Plane, central_path, joined, shrinkages
from wlcp.figures.kit.regions.region import Region
from wlcp.figures.kit.scene import Handle, Mark, Text, label, xy
from wlcp.figures.kit.theme import GHOST, INK, ITERATE, REFERENCE, REGION, Figure, Trace
from wlcp.lcp import Array
from wlcp.limits import InputError
from wlcp.method.path import path_points
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.program_starts import prices_at, starts_at
from wlcp.programs.forces import pull_at
from wlcp.programs.reduction import reduction_of


def has_plane(scenario: Scenario) -> bool:
    return scenario.derivation.chart.dimension == 2


def has_polygon(scenario: Scenario) -> bool:
    """Whether its plane is another than that of x."""
    return has_plane(scenario) and not scenario.derivation.chart.is_x


def has_room(scenario: Scenario) -> bool:
    """Whether every point of a two-dimensional region is the place of some x."""
    return has_plane(scenario) and scenario.derivation.chart.is_filled


def plane_for(run: Run, also: Array | None = None, headroom: float = 1.0, to_scale: bool = False) -> Plane:
    """`also` are further values of x that must be in view."""
    return Plane(run, also, headroom) if run.scenario.derivation.chart.is_x else polygon_for(run, also, to_scale)


def polygon_for(run: Run, also: Array | None = None, to_scale: bool = False, has_forces: bool = False) -> "Polygon":
    kind = Polygon if run.scenario.derivation.chart.holds_iterates else WidenedPolygon
    return kind(run, also, to_scale, has_forces)


class Polygon(Plane):
    click_sets = "place"
    about_starts = "Each takes the prices nearest to your start's."
    _start_hint: str | None = "drag the start"
    _central_top: float = FARTHEST

    def __init__(self, run: Run, also: Array | None, to_scale: bool, has_forces: bool) -> None:
        self.run, self.pair, self.chart = run, [0, 1], run.scenario.derivation.chart
        self.program = run.scenario.program
        points = self.seen(np.vstack([run.x, *([] if also is None else [also])]))
        points = np.vstack([self.goal, points])
        pull = pull_at(self.program, self.chart, points[0]) if self.program and has_forces else None
        self.shape = Region(self.chart, points, to_scale, pull)
        self.low, self.box = self.shape.low, self.shape.high
        self.objective = Objective(self.program, self.shape) if self.program else None

    def seen(self, x: Array) -> Array:
        return self.chart.seen(x)

    @property
    def half_spaces(self) -> Array:
        return self.chart.half_spaces

    @property
    def box_of_starts(self) -> tuple[Array, Array]:
        return self.low, self.box

    def starts(self, points: Array) -> Array:
        assert self.program  # a plain LCP has a polygon only when it is widened
        prices = prices_at(self.program, self.run.scenario, self.run.x[0])
        return starts_at(self.program, self.chart.point(points), prices)

    @cached_property
    def central(self) -> Array:
        return self.seen(central_path(self.run, self._central_top))

    @cached_property
    def solutions(self) -> Array:
        return self.goal

    @cached_property
    def segments(self) -> list[Array]:
        if not self.objective or not len(self.goal) or self.run.answer.is_unique:
            return []
        return [outline] if len(outline := self.objective.optimal_set(self.goal[0])) else []

    @property
    def handles(self) -> list[Handle]:
        return [*self.shape.handles(), *(self.objective.handles() if self.objective else []), *self._start_handles()]

    def _start_handles(self) -> list[Handle]:
        sides = self.chart.rows[[not side.is_equality for side in self.chart.sides]].tolist()
        at = self.seen(self.run.x[0]).tolist()
        return [Handle("point", "x0", "The start", at, sides=sides, change={"kind": "place"})]

    def figure(self, traces: Sequence[Trace]) -> Figure:
        region, *rims = self.shape.backdrop()
        levels = self.objective.traces(self.goal[0] if len(self.goal) else None) if self.objective else []
        best = [theme.curve("solutions", *xy(segment), INK, 4) for segment in self.segments]
        return self.shape.figure([region, *levels, *rims, *best, *traces])

    def backdrop_marks(self) -> list[Mark]:
        edges = joined([self.shape.outline, *self.shape.edges.values()])
        return [
            Mark("area", "region", *xy(self.shape.outline), REGION),
            Mark("line", "edges", *xy(edges), REFERENCE, 1.3),
            *(Mark("line", "solutions", *xy(segment), INK, 4) for segment in self.segments),
        ]

    def start_label(self) -> Mark:
        return label("start", *xy(self.seen(self.run.x[0])), ITERATE, "s se e ne n", gap=17, hint=self._start_hint)

    def labels(self) -> list[Mark]:
        name = self.chart.terms.goal
        marks = [label(name, *xy(point), INK, "ne n nw e w se s sw", gap=11, optional=True) for point in self.goal]
        if self.segments and len(ends := self.shape.in_view(self.segments[0][:2])):
            marks = [self.curve_label("all optimal", ends, INK)]
        marks += [*self.shape.zones(), *(self.objective.marks() if self.objective else []), *self.shape.labels()]
        return marks + (self.objective.level_label(self.goal[0]) if self.objective and len(self.goal) else [])

    def further_marks(self, frames: Frames) -> list[Mark]:
        """The central path that the same polygon has if no constraint is stated twice."""
        program = self.program
        distinct = program and {(each.row, each.relation, each.side): each for each in program.constraints}
        if not program or not distinct or len(distinct) == len(program.constraints):
            return []
        reduction = reduction_of(replace(program, constraints=tuple(distinct.values())))
        with suppress(NoStart, InputError):
            x, problem = interior_point(reduction.problem), reduction.problem
            w = shrinkages(self.run, FARTHEST, 66)[:, None] * self.run.central_weights[: problem.n]
            path = reduction.point(path_points(problem.M, x, problem.slack(x), w, 1e-5)[0])[:, self.chart.kept]
            line = Mark("line", "central path without repeats", *xy(path), GHOST, 1.5, dash="dash")
            return [line, replace(self.curve_label("without repeats", path, REFERENCE), optional=True)]
        return []


class WidenedPolygon(Polygon):
    """The iterates lie in a wider region, which closes in on the user's. A point does not fix a start."""

    _start_hint = None
    _central_top = 1

    def starts(self, points: Array) -> Array:
        return np.full((len(points), self.run.n), np.nan)

    def _start_handles(self) -> list[Handle]:
        return []

    def further_marks(self, frames: Frames) -> list[Mark]:
        """Each corner is the farthest point between two neighbouring normals, so it glides from step to step."""
        rows, t = self.chart.half_spaces, self.run.x[frames.k, -1].clip(min=0)
        loosened = np.zeros(len(rows))
        loosened[: len(self.chart.sides)] = [side.is_row for side in self.chart.sides]
        angles = np.sort(np.arctan2(*-np.vstack([rows, self.shape.frame])[:, 1::-1].T))
        between = (angles + np.r_[angles[1:], angles[0] + 2 * np.pi]) / 2
        ways = np.column_stack([np.cos(between), np.sin(between)])
        levels = np.geomspace(t.max() or 1, max(t.min(), 1e-4 * t.max()) or 1, 40)[::-1]
        outlines = []
        for level in levels:
            corners = self.shape.within(rows + np.outer(level * loosened, [0, 0, 1])).vertices
            outlines.append(corners[(ways @ corners.T).argmax(axis=1)] if len(corners) else np.nan * ways)
        columns = np.reshape(outlines, (len(levels), -1)).T
        shown = np.column_stack([np.interp(self.run.x[:, -1], levels, column) for column in columns]).reshape(
            -1, len(ways), 2
        )
        rim = frames.iterate(np.concatenate([shown, shown[:, :1]], axis=1))
        words = Text(["widened by t = {t:2}"], {"t": frames.iterate(self.run.x[:, -1])})
        return [
            Mark("area", "widened", *xy(rim), ITERATE, opacity=0.08),
            Mark("line", "widened", *xy(rim), GHOST, 1.3),
            label(words, self.box[0], self.box[1], REFERENCE, "sw"),
        ]
