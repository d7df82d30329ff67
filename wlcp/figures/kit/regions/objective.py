"""The objective in a region's plane: its level lines, and the arrow or the centre by which it is dragged."""

from functools import cached_property

import numpy as np

from wlcp.answers.polyhedron import in_order
from wlcp.figures.kit import theme
from wlcp.figures.kit.regions.plane import joined, part_within
from wlcp.figures.kit.regions.region import Region
from wlcp.figures.kit.scene import Forces, Handle, Mark, curve_label, label, xy
from wlcp.figures.kit.theme import GHOST, INK, REFERENCE, Trace
from wlcp.lcp import Array
from wlcp.notation import amount
from wlcp.programs.printing import objective_text, typeset
from wlcp.programs.program import Program

_LEVELS = 7
_ARROW = 0.1  # of the view
_PLACES = np.array([[0.87, 0.15], [0.87, 0.85], [0.13, 0.85], [0.87, 0.5]])  # for the arrow, best first
_TURN = np.linspace(0, 2 * np.pi, 121)


class Objective:
    """Heights are those of the objective to minimise, gᵀu + uᵀHu/2, without its constant."""

    def __init__(self, program: Program, region: Region) -> None:
        self.program, self.region = program, region
        self.H, self.g = region.chart.objective(program)
        self.centre = region.chart.centre(program)

    def height(self, u: Array) -> Array:
        return u @ self.g + np.vecdot(u @ self.H, u) / 2

    def level(self, height: float) -> Array:
        """A line, an ellipse, a parabola, or two parallel lines."""
        if not self.H.any():
            return self.region.line(np.r_[self.g, -height])
        (flat, steep), axes = np.linalg.eigh(self.H)
        if self.centre is not None:
            radii = np.sqrt(2 * max(height - float(self.height(self.centre)), 0) / np.array([flat, steep]))
            return self.centre + np.column_stack([np.cos(_TURN), np.sin(_TURN)]) * radii @ axes.T
        slope, tilt = self.g @ axes
        if abs(slope) <= 1e-9 * np.abs(self.g).max():
            roots = (-tilt + np.array([-1, 1]) * np.sqrt(max(tilt**2 + 2 * steep * height, 0))) / steep
            return joined([self.region.line(np.r_[axes[:, 1], -root]) for root in roots])
        middle = (self.region.low + self.region.high) / 2 @ axes[:, 1]
        across = middle + np.linspace(-1, 1, 121) * np.linalg.norm(self.region.sides)
        return np.column_stack([(height - tilt * across - steep * across**2 / 2) / slope, across]) @ axes.T

    def traces(self, best: Array | None) -> list[Trace]:
        """An LP's lines end at the region's edges. The one through the optimum goes on."""
        corners = self.region.whole.vertices.clip(self.region.low, self.region.high)
        if not len(corners) or not (self.g.any() or self.H.any()):
            return []
        heights = self.height(corners)
        least = float(heights.min() if best is None else self.height(best))
        shares = np.linspace(0, 1, _LEVELS + 1)[1:-1] ** (1.5 if self.H.any() else 1)
        lines = [self.level(least + share * (heights.max() - least)) for share in shares]
        if not self.H.any():
            lines = [part_within(line, self.region.chart.half_spaces) for line in lines]
        traces = [theme.curve("level lines", *xy(joined(lines)), GHOST, 0.8)]
        return traces + (
            [] if best is None else [theme.curve("optimal level", *xy(self.level(least)), REFERENCE, 1, "dot")]
        )

    def optimal_set(self, best: Array) -> Array:
        """Its outline, if it is more than a point."""
        rows = np.vstack([self.H, self.g])
        rows = np.column_stack([rows, -rows @ best])[rows.any(axis=1)]
        corners = in_order(self.region.within(np.vstack([self.region.chart.half_spaces, rows, -rows])).vertices)
        is_wide = len(corners) > 1 and (np.ptp(corners, axis=0) > 1e-6 * self.region.sides).any()
        return corners[:0] if not is_wide else corners if len(corners) == 2 else np.vstack([corners, corners[:1]])

    def level_label(self, best: Array) -> list[Mark]:
        if not (self.g.any() or self.H.any()):
            return []
        line = self.level(float(self.height(best)))
        ends = self.region.in_view(line) if len(line) == 2 else line[:0]
        spots = np.linspace(ends[0], ends[-1], 21) if len(ends) else line
        spots = spots[((spots > self.region.low) & (spots < self.region.high)).all(axis=1)]
        spots = spots[np.linalg.norm((spots - best) / self.region.sides, axis=1) > 0.2]
        formula = typeset(objective_text(self.program, self.program.variables))
        value = amount(float(self.program.objective(self.region.chart.point(best))), 4)
        words = f"{formula if len(formula) < 18 else 'objective'} = {value}"
        return [curve_label(words, *xy(spots[::-1]), REFERENCE, gap=5, optional=True, is_formula=len(formula) < 18)]

    def marks(self) -> list[Mark]:
        if self.centre is not None:
            dot = Mark("dots", "objective", *xy(self.centre), INK, 3.5)
            return [dot, label("centre", *xy(self.centre), INK, gap=16, optional=True)]
        if not self.g.any():
            return []
        base, way = xy(self._base), Forces(-self.g[:1], -self.g[1:], _ARROW)
        words = label("objective", *base, INK, "s n" if self.g[1] <= 0 else "n s", optional=True)
        return [Mark("forces", "objective", *base, INK, 2, forces=way), words]

    def handles(self) -> list[Handle]:
        if self.centre is not None:
            return [
                Handle("point", "objective", "The objective's centre", self.centre.tolist(), change={"kind": "centre"})
            ]
        if not self.g.any():
            return []
        at = [*self._base.tolist(), *(-self.g).tolist(), _ARROW]
        return [Handle("slope", "objective", "The objective's arrow", at, change={"kind": "slope"})]

    @cached_property
    def _base(self) -> Array:
        """The place for the arrow that has most room to the region's rim. Outside is a little better."""
        region, rows = self.region, self.region.chart.half_spaces
        places = region.low + region.sides * _PLACES
        depths = (places @ rows[:, :2].T + rows[:, 2]) / np.linalg.norm(rows[:, :2] * region.sides, axis=1)
        rooms = np.abs(depths.min(axis=1, initial=1)).clip(max=1.5 * _ARROW)
        is_outside = (depths < 0).any(axis=1)
        return places[(rooms + 0.01 * is_outside).argmax()]
