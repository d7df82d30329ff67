"""A region in three dimensions: the parts that every figure of it shares."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from wlcp.answers.polyhedron import box_sides, polyhedron
from wlcp.figures.kit import theme
from wlcp.figures.kit.regions.camera import best_camera
from wlcp.figures.kit.regions.plane import spread_along, starred_solution
from wlcp.figures.kit.scene import Mark, Orbit, Scene, coordinates, label, mark_at
from wlcp.figures.kit.theme import GHOST, INK, ITERATE, REFERENCE, REGION
from wlcp.lcp import Array
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.notation import amount
from wlcp.programs.extent import extent, has_picture

_AXIS = 1.14  # an axis's length, in sides of the box
_BEYOND = 1e-6  # of the box: it cuts an open region off, and must not touch a closed one


def has_solid(scenario: Scenario) -> bool:
    chart = scenario.derivation.chart
    return chart.dimension == 3 and has_picture(chart)


def label_at(text: str, points: Array, colour: str, sides: str = "n s e w ne nw se sw", **more: Any) -> Mark:
    return label(text, colour=colour, sides=sides, **coordinates(points), **more)


class Solid:
    """Corners and normals are those of the box as a unit cube, which is what the player turns."""

    def __init__(self, run: Run, also: Array) -> None:
        """`also` are further values of x that must be in view."""
        self.chart = chart = run.scenario.derivation.chart
        self.start, self.goal = chart.seen(run.x[0]), chart.seen(starred_solution(run))
        points = np.vstack([self.goal, self.start, chart.seen(also)])
        self.low, high = _rounded_outward(*extent(chart, points))
        self.sides = high - self.low

        real = chart.half_spaces
        rows = np.column_stack([real[:, :3] * self.sides, real[:, :3] @ self.low + real[:, 3]])
        rows = np.vstack([rows, box_sides(np.full(3, -_BEYOND), np.full(3, 1 + _BEYOND))])
        region = polyhedron(rows)
        self.corners = region.vertices
        self.normals = -rows[:, :3] / np.maximum(np.linalg.norm(rows[:, :3], axis=1, keepdims=True), 1e-300)
        faces = {side: face for side in range(len(rows)) if len(face := region.face(side))}
        self.faces = {side: face for side, face in faces.items() if side < len(chart.sides)}
        self.cuts = {side: face for side, face in faces.items() if side >= len(real)}

    def seen(self, x: Array) -> Array:
        return self.chart.seen(x)

    def spots(self, points: Array) -> Array:
        return spread_along(points, self.low + self.sides, self.low)

    def scene(
        self, title: str, paths: Sequence[Array], shapes: Sequence[Mark], labels: Sequence[Mark], **more: Any
    ) -> Scene:
        """It opens on a view that shows the first of the `paths`, and tells it from the others."""
        in_cube = [(self.spots(path) - self.low) / self.sides for path in paths]
        every = self.faces | self.cuts
        camera = best_camera(list(every.values()), self.normals[list(every)], in_cube)
        tips = np.vstack([np.zeros(3), _AXIS * np.eye(3)])
        hull = np.vstack([self.corners, tips, *in_cube])
        orbit = Orbit(self.low.tolist(), self.sides.tolist(), hull, *camera)
        marks = [
            *self._faces(),
            *self._axes(),
            *self._edges(),
            mark_at("dots", "solution", self.goal, INK, 8, symbol="star"),
            mark_at("dots", "start", self.start, ITERATE, 8, symbol="ring"),
            *shapes,
            *self._axis_labels(),
            label_at(self.chart.terms.goal, self.goal, INK, gap=11),
            *labels,
            label_at(self.chart.terms.start, self.start, ITERATE, gap=12, optional=True),
            *self._face_labels(),
        ]
        return Scene(title, theme.blank(), marks, orbit=orbit, **more)

    def _placed(self, in_cube: Array) -> Array:
        return self.low + self.sides * in_cube

    def _axes(self) -> list[Mark]:
        """An axis that begins as an edge is drawn from where that ends, so that a hidden edge stays dashed."""
        marks = []
        for i, way in enumerate(np.eye(3)):
            on_axis = self.corners[np.abs(self.corners * (1 - way)).max(axis=1) < 10 * _BEYOND, i]
            begin = on_axis.max() if len(on_axis) and on_axis.min() < 10 * _BEYOND else 0
            tail, tip = self._placed(begin * way), self._placed(_AXIS * way)
            marks.append(mark_at("arrows", "axis", tail, GHOST, 1.4, **coordinates(tip, "to_")))
        return marks

    def _axis_labels(self) -> list[Mark]:
        ends = zip(self.chart.names, self.low, self.low + self.sides, _AXIS * np.eye(3), strict=True)
        return [
            label_at(f"{name} ({amount(low, 6)} to {amount(high, 6)})", self._placed(tip), INK)
            for name, low, high, tip in ends
        ]

    def _faces(self) -> list[Mark]:
        every = self.faces | self.cuts
        grounds = [mark_at("area", "region", self._placed(face), REGION) for face in every.values()]
        shades = [
            mark_at("area", "face", self._placed(face), ITERATE, opacity=0.16, facing=self.normals[side])
            for side, face in self.faces.items()
        ]
        return [*grounds, *shades]

    def _edges(self) -> list[Mark]:
        """Where the box cuts the region off, they are dotted."""
        faces_at = defaultdict[tuple[tuple[float, ...], ...], list[int]](list)
        for side, face in (self.faces | self.cuts).items():
            for one, other in zip(face, np.roll(face, 1, axis=0), strict=True):
                faces_at[tuple(sorted([tuple(one), tuple(other)]))].append(side)
        marks = []
        for ends, sides in faces_at.items():
            edge = mark_at("line", "edges", self._placed(np.array(ends)), REFERENCE, 1.3, facing=self.normals[sides])
            is_cut = any(side in self.cuts for side in sides)
            marks.append(replace(edge, name="cut", size=0.8, dash="dot", facing=None) if is_cut else edge)
        return marks

    def _face_labels(self) -> list[Mark]:
        """Each shows while its face is turned to the viewer."""
        rows_first = sorted(self.faces, key=lambda side: not self.chart.sides[side].is_row)
        named = {self.chart.sides[side].name: side for side in rows_first}
        marks = []
        for name, side in named.items():
            middle = self.faces[side].mean(axis=0)
            spots = self._placed(np.vstack([middle, (middle + self.faces[side]) / 2]))
            mark = label_at(name, spots, REFERENCE, "c n s e w", optional=True, facing=self.normals[side])
            marks.append(replace(mark, is_formula=self.chart.sides[side].is_formula))
        return marks


def _rounded_outward(low: Array, high: Array) -> tuple[Array, Array]:
    """Rounding's dust does not count."""
    grain = np.array([10.0 ** math.floor(math.log10(side / 5)) / 2 for side in high - low])
    return np.floor(low / grain + 1e-7) * grain + 0.0, np.ceil(high / grain - 1e-7) * grain + 0.0
