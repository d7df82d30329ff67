"""The (x₁, x₂) plane of a problem with n = 2: the parts that every figure of it shares."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from wlcp.answers.polyhedron import box_sides, feasible_set, half_spaces, in_order
from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.regions.handles import edge_handles, start_handle
from wlcp.figures.kit.scene import ClickTarget, Handle, Mark, curve_label, label, xy
from wlcp.figures.kit.theme import INK, ITERATE, REFERENCE, REGION, TARGET, Figure, Trace
from wlcp.lcp import Array
from wlcp.method.path import path_through
from wlcp.method.run import Run
from wlcp.notation import indexed

BOTH_PATHS = "weighted = central path"
FARTHEST = 30  # t in w = t·w⁰, by which the central path has all but reached the analytic centre
_LIMIT_SHRINKAGE = 1e-6  # rounding lets x(w) slide along a solution set much below this


def round_up(value: float) -> float:
    """To a round number, so that a small change of the data leaves an axis as it was."""
    unit = 10.0 ** math.floor(math.log10(value))
    return unit * next(step for step in (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12) if step * unit >= value)


def shrinkages(run: Run, top: float = 1.0, count: int = 90) -> Array:
    """Values of t for drawing w = t·w⁰: dense where the path bends, and on past the last iterate."""
    bottom, knee = min(run.shrinkage[-1] / 30, 1e-4), 2 * count // 3
    last = knee + count // 3 - 1
    return np.exp(np.interp(np.arange(last + 1), [0, knee, last], np.log([top, 0.03, bottom])))


def central_path(run: Run, top: float = FARTHEST, count: int = 66) -> Array:
    """Its points x from t = `top` on, exact enough to draw."""
    return path_through(run, shrinkages(run, top, count)[:, None] * run.central_weights, tolerance=1e-5)


def path_limit(run: Run) -> Array:
    """Where the run's weighted path ends. NaN if it cannot be followed that far."""
    return path_through(run, limit_shrinkage(run) * run.w[0])


def limit_shrinkage(run: Run) -> float:
    """A t at which x(t·w⁰) has all but arrived, however far out the start is."""
    return float(min(_LIMIT_SHRINKAGE, max(run.shrinkage[-1] / 30, 1e-4 * _LIMIT_SHRINKAGE)))


def starred_solution(run: Run) -> Array:
    """The exact solution that the run heads for, as one row. No row if none is known."""
    if run.solution is None:
        return np.empty((0, run.n))
    limit = np.full(run.n, np.nan) if run.answer.is_unique else path_limit(run)
    return np.array([run.answer.nearest(limit) if np.isfinite(limit).all() else run.solution])


def spread_along(points: Array, box: Array, low: Array | float = 0, count: int = 21) -> Array:
    """Points at even distances along the part of a curve that lies in the box."""
    inside = points[((points <= box) & (points >= low - 1e-9 * (box - low))).all(axis=1)]
    if len(inside) < 2:
        return inside
    length = np.r_[0, np.cumsum(np.linalg.norm(np.diff(inside / (box - low), axis=0), axis=1))]
    return np.column_stack([np.interp(np.linspace(0, length[-1], count), length, column) for column in inside.T])


def joined(curves: Sequence[Array] | Array) -> Array:
    """Several curves as one, with a gap after each."""
    return np.concatenate([np.vstack([curve, np.full(curve.shape[1], np.nan)]) for curve in curves])


class Plane:
    space: str | None = "x"
    click_sets: ClickTarget = "x0"  # what a click on a start sends
    about_starts = ""  # how a point gives a start, if that needs saying

    def __init__(self, run: Run, also: Array | None = None, headroom: float = 1.0) -> None:
        """`also` are further points that must be in view."""
        self.run, self.pair = run, [0, 1]
        seen = np.vstack([run.x, self.goal, *([] if also is None else [also])])
        reach = np.nanmax(seen, axis=0)
        corners = run.answer.vertices
        reach = np.vstack([reach, corners[corners.max(axis=1, initial=0) < 4 * reach.max()]]).max(axis=0)
        reach = np.maximum(reach, reach.max() / 1e3 if reach.max() > 20 * reach.min() else 0.5 * reach.max())
        self.box = np.array([round_up(1.15 * reach[0]), round_up(1.15 * headroom * reach[1])])
        lowest = np.nanmin(seen, axis=0)
        self.low = np.where(lowest < 0, 1.1 * lowest - 0.04 * self.box, 0)
        self.needed = [[min(low, 0), high] for low, high in zip(lowest, 1.03 * np.nanmax(seen, axis=0), strict=True)]
        self.region = feasible_set(run.scenario, 30 * self.box)  # the view stays wide after a drag inward

    @property
    def sides(self) -> Array:
        return self.box - self.low

    @property
    def box_of_starts(self) -> tuple[Array, Array]:
        """Its low and its high corner."""
        return np.zeros(2), self.box

    @property
    def half_spaces(self) -> Array:
        return half_spaces(self.run.scenario)

    def seen(self, x: Array) -> Array:
        """Where the LCP's x lies in this plane."""
        return x[..., self.pair]

    def starts(self, points: Array) -> Array:
        """The x that lies at each point of the plane."""
        return points

    def further_marks(self, frames: Frames) -> list[Mark]:
        """What else the Step page shows under the run."""
        return []

    @cached_property
    def goal(self) -> Array:
        return self.seen(starred_solution(self.run))

    @cached_property
    def central(self) -> Array:
        return self.seen(central_path(self.run, top=6, count=60))

    @cached_property
    def path(self) -> Array:
        return self.seen(path_through(self.run, shrinkages(self.run)[:, None] * self.run.w[0]))

    @cached_property
    def solutions(self) -> Array:
        """The isolated solutions, and the one that the run heads for."""
        isolated = [piece.vertices for piece in self.run.answer.pieces if piece.is_point]
        return np.unique(np.vstack([*isolated, self.goal]), axis=0)

    @cached_property
    def segments(self) -> list[Array]:
        """The outline of each set of solutions that is more than a point. Rays are cut off beyond the view."""
        outlines = []
        for piece in self.run.answer.pieces:
            rays = 30 * piece.rays / (piece.rays / self.box).max(axis=1, keepdims=True)
            ends = in_order(np.vstack([piece.vertices, *(piece.vertices + ray for ray in rays)]))
            if len(ends) > 1:
                outlines.append(ends if len(ends) == 2 else np.vstack([ends, ends[:1]]))
        return outlines

    @cached_property
    def outline(self) -> Array:
        return self.region.outline

    @cached_property
    def edges(self) -> dict[int, Array]:
        return {side: face for side in range(4) if len(face := self.region.face(side))}

    @property
    def handles(self) -> list[Handle]:
        return [*edge_handles(self.run.scenario, self.edges), start_handle(self.run.scenario, self.run.x[0])]

    def figure(self, traces: Sequence[Trace]) -> Figure:
        backdrop = [
            theme.patch("feasible region", *xy(self.outline), REGION),
            theme.curve("edges", *xy(joined(list(self.edges.values()))), REFERENCE, 1),
            *(theme.curve("solutions", *xy(segment), INK, 4) for segment in self.segments),
        ]
        x, y = (theme.axis(indexed("x", i), self.low[i], self.box[i]) for i in range(2))
        figure = theme.figure([*backdrop, *traces], x, y)
        figure["layout"]["meta"] = dict(zip(("xaxis", "yaxis"), self.needed, strict=True))
        return figure

    def backdrop_marks(self) -> list[Mark]:
        """The backdrop again, for a lens."""
        return [
            Mark("area", "region", *xy(self.outline), REGION),
            Mark("line", "edges", *xy(joined(list(self.edges.values()))), REFERENCE, 1),
            *(Mark("line", "solutions", *xy(segment), INK, 4) for segment in self.segments),
        ]

    def central_trace(self) -> Trace:
        return theme.curve("central path", *xy(self.central), REFERENCE, 1.3, "dash")

    def path_trace(self, width: float = 2.5) -> Trace:
        return theme.curve("weighted path", *xy(self.path), TARGET, width)

    def solution_mark(self) -> Mark:
        return Mark("dots", "solution", *xy(self.solutions), INK, 8, symbol="star")

    def start_mark(self) -> Mark:
        return Mark("dots", "start", *xy(self.seen(self.run.x[0])), ITERATE, 8, symbol="ring")

    def start_label(self) -> Mark:
        return label(
            "x⁰",
            *xy(self.run.x[0, self.pair]),
            ITERATE,
            "s se e ne n",
            gap=17,
            hint="drag the start" if self.run.n == 2 else None,
        )

    def spots(self, points: Array) -> Array:
        return spread_along(points, self.box, self.low)

    def curve_label(self, text: str, points: Array, colour: str, gap: float = 6) -> Mark:
        return curve_label(text, *xy(self.spots(points)), colour, gap=gap)

    def path_labels(self, path: Array) -> list[Mark]:
        if self.run.is_centred:
            return [self.curve_label(BOTH_PATHS, path, TARGET, gap=10)]
        return [
            self.curve_label("weighted path", path, TARGET, gap=10),
            self.curve_label("central path", self.central, REFERENCE),
        ]

    def labels(self) -> list[Mark]:
        """For the solutions and the edges."""
        marks = [
            label("solution", *xy(point), INK, "w sw nw s n se ne e", gap=11, optional=True)
            for point in self.solutions[:3]
        ]
        if self.segments:
            marks = [self.curve_label("solutions", self._in_view(piece[:2]), INK) for piece in self.segments]
        for side, face in self.edges.items():
            if side < 2 and not self.low[side]:
                continue  # it is the axis
            spots = self.spots(self._in_view(face))
            outward = compass(-self.half_spaces[side, :2] * self.box)
            name = f"{indexed('xy'[side // 2], side % 2)} = 0"
            marks.append(curve_label(name, *xy(spots), REFERENCE, outward, gap=7, optional=True))
        return marks

    def _in_view(self, segment: Array) -> Array:
        return part_within(segment, box_sides(self.low, self.box))


@np.errstate(all="ignore")
def part_within(segment: Array, sides: Array) -> Array:
    """The ends of the part of a segment that meets every aᵀx + c ≥ 0. No row if there is none."""
    first, last = segment[[0, -1]] @ sides[:, :-1].T + sides[:, -1]
    rounding = 1e-11 * (np.abs(segment[[0, -1]]) @ np.abs(sides[:, :-1]).T).max(axis=0)
    crossing = (first + rounding) / (first - last)
    shares = np.array([crossing[first < last].max(initial=0), crossing[first > last].min(initial=1)])
    is_empty = shares[0] >= shares[1] or (np.maximum(first, last) < -rounding).any()
    return segment[:0] if is_empty else segment[0] + shares[:, None] * (1 - 1e-9) * (segment[-1] - segment[0])


def compass(direction: Array) -> str:
    across, up = np.sign(direction * (np.abs(direction) > 0.2 * np.abs(direction).max()))
    return {1: "n", 0: "", -1: "s"}[up] + {1: "e", 0: "", -1: "w"}[across] or "n"
