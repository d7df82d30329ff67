"""A region of the plane with its labelled sides, whether or not there is a run."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from wlcp.answers.polyhedron import Polyhedron, box_sides, polyhedron
from wlcp.figures.kit import theme
from wlcp.figures.kit.regions.plane import compass, joined, part_within, round_up
from wlcp.figures.kit.scene import Handle, Mark, curve_label, xy
from wlcp.figures.kit.theme import INK, REFERENCE, REGION, Figure, Trace
from wlcp.figures.kit.zones import MAX_LIT
from wlcp.lcp import Array
from wlcp.programs.charts import Chart
from wlcp.programs.extent import extent

_MAX_NAMED = 12
_WIDER = 30  # than the view: the axes hold still during a drag
_ARROW, _PRICE = 0.2, np.array([0.17, 0.07])  # of the region
_ASPECT = 1.05  # of the Step page's panel


class Region:
    def __init__(self, chart: Chart, points: Array, to_scale: bool = True, pull: Array | None = None) -> None:
        """`points` must be in view. With `to_scale`, both axes share one scale unless that would flatten the region.

        With a `pull` on the first point, there is room for its arrow, and for prices on the left and below.
        """
        self.chart = chart
        low, high = extent(chart, points)
        self.needed, span = np.column_stack([low, high]).tolist(), high - low
        if pull is not None:
            tip = points[0] + _ARROW * span * pull * span / (np.linalg.norm(pull * span) or 1)
            low, high = np.minimum(low - _PRICE * span, tip), np.maximum(high, tip)
            span = high - low
        self.is_to_scale = to_scale and 0.55 < span[0] / span[1] < 1.8
        wanted = span * ([1.45, 1.22] if pull is None else [1.4, 1.16])  # the right side holds the objective's arrow
        if self.is_to_scale:
            wanted = np.maximum(wanted, wanted[::-1] * [_ASPECT, 1 / _ASPECT])
        grain = np.array([10.0 ** math.floor(math.log10(each / 6)) / 2 for each in wanted])
        self.low = np.floor((low - np.minimum((wanted - span) * [0.3, 0.45], 0.14 * wanted)) / grain) * grain
        self.high = self.low + np.array(
            [round_up(each) if not self.is_to_scale else each for each in np.ceil(wanted / grain) * grain]
        )
        self.sides = self.high - self.low
        self._view = box_sides(self.low, self.high)
        self.frame = box_sides(self.low - _WIDER * self.sides, self.high + _WIDER * self.sides)
        self.whole = self.within(chart.half_spaces)

    def within(self, rows: Array) -> Polyhedron:
        return polyhedron(np.vstack([rows, self.frame]))

    @cached_property
    def outline(self) -> Array:
        return self.whole.outline

    @cached_property
    def edges(self) -> dict[int, Array]:
        """The sides that bound the region along a whole segment."""
        return {i: face[[0, -1]] for i in range(len(self.chart.sides)) if len(face := self.whole.face(i))}

    def line(self, row: Array) -> Array:
        """Two points far apart on aᵀu + c = 0."""
        centre, normal = (self.low + self.high) / 2, row[:2] * self.sides
        foot = centre - (row[:2] @ centre + row[2]) * normal * self.sides / (normal @ normal)
        return foot + np.outer([-_WIDER, _WIDER], [-normal[1], normal[0]]) * self.sides / np.linalg.norm(normal)

    def segment(self, side: int) -> Array:
        return self.edges[side] if side in self.edges else self.line(self.chart.rows[side])

    def in_view(self, segment: Array) -> Array:
        return part_within(segment, self._view)

    def backdrop(self) -> list[Trace]:
        """A side that adds no edge is dotted. A region with no area is a heavy line, or a dot."""
        spare = [self.segment(i) for i in range(len(self.chart.sides)) if i not in self.edges][:_MAX_NAMED]
        traces = [theme.patch("feasible region", *xy(self.outline), REGION)]
        traces += [theme.curve("spare sides", *xy(joined(spare)), REFERENCE, 1, "dot")] if spare else []
        traces += [theme.curve("edges", *xy(joined(list(self.edges.values()))), REFERENCE, 1.3)] if self.edges else []
        if 0 < len(self.whole.vertices) < 3:
            traces.append(theme.curve("flat region", *xy(self.outline), REFERENCE, 3))
        return traces

    def figure(self, traces: Sequence[Trace]) -> Figure:
        axes = (theme.axis(name, self.low[i], self.high[i]) for i, name in enumerate(self.chart.names))
        figure = theme.figure(traces, *axes, equal=self.is_to_scale)
        figure["layout"]["meta"] = dict(zip(("xaxis", "yaxis"), self.needed, strict=True))
        return figure

    @cached_property
    def repeats(self) -> dict[int, list[int]]:
        """The sides that say the same under the same name, by the first of them."""
        groups = defaultdict[tuple[str, bytes], list[int]](list)
        for i, side in enumerate(self.chart.sides):
            groups[side.name, self.chart.rows[i].tobytes()].append(i)
        return {group[0]: group for group in groups.values()}

    def labels(self, but: Sequence[int] = ()) -> list[Mark]:
        return list(self.labels_by_side(but).values())

    def labels_by_side(self, but: Sequence[int] = ()) -> dict[int, Mark]:
        """A side that is repeated is named once."""
        shown = sorted((i for i in self.repeats if i not in but), key=lambda i: i not in self.edges)[:_MAX_NAMED]
        counts = {i: f" (×{len(self.repeats[i])})" if self.repeats[i][1:] else "" for i in shown}
        return {i: self.label(i, REFERENCE, counts[i], optional=not counts[i]) for i in shown}

    def label(self, side: int, colour: str, more: str = "", optional: bool | None = None) -> Mark:
        ends = self.in_view(self.segment(side))
        spots = np.linspace(ends[0], ends[-1], 11) if len(ends) else ends
        outward = compass(-self.chart.rows[side, :2] * self.sides)
        words, is_formula = self.chart.sides[side].name + more, self.chart.sides[side].is_formula
        return curve_label(words, *xy(spots), colour, outward, gap=7, optional=optional, is_formula=is_formula)

    def zones(self) -> list[Mark]:
        """Each side lights up with its pair."""
        paired = [(i, side.pair) for i, side in enumerate(self.chart.sides) if side.pair is not None]
        return [
            Mark("line", "zone", *xy(self.segment(i)), INK, 14, opacity=0, index=pair)
            for i, pair in (paired if len(paired) <= MAX_LIT else ())
        ]

    def handles(self) -> list[Handle]:
        return [
            Handle(
                "edge",
                f"constraint{side.constraint + 1}",
                f"The constraint {side.name}",
                self.chart.rows[i].tolist(),
                sides=self.edges[i].tolist() if i in self.edges else [],
                index=side.pair,
                change={"kind": "constraint", "index": side.constraint},
            )
            for i, side in enumerate(self.chart.sides)
            if side.constraint is not None and (i in self.edges or len(self.chart.sides) <= MAX_LIT)
        ]
