"""The panels on which several runs are laid over each other."""

from collections.abc import Sequence

import numpy as np

from wlcp.experiments.rivals import RIVALS
from wlcp.experiments.simplex import Walk
from wlcp.figures.experiments.walking import walk_marks
from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.regions.plane import Plane
from wlcp.figures.kit.regions.polygon import plane_for
from wlcp.figures.kit.regions.solid import Solid, has_solid, label_at
from wlcp.figures.kit.scene import Mark, Scene, curve_label, label, mark_at, xy
from wlcp.figures.kit.theme import BOUND, REFERENCE, Axis, Trace
from wlcp.figures.step.proximity import FEW_STEPS, half_line
from wlcp.lcp import Array
from wlcp.method.run import Run


class Overlay:
    def __init__(self, own: Run, runs: dict[str, Run], walk: Walk | None = None) -> None:
        self.own, self.runs, self.walk = own, runs, walk
        self.shown = {key: Frames(run, max_shown=400).k for key, run in runs.items()}
        self.x = theme.count_axis("iteration k", max((run.steps for run in runs.values()), default=1))
        self.styles = dict(zip(runs, theme.RIVAL_STYLES, strict=False))
        self.gaps = {key: np.where(run.interior, run.gaps, np.nan) for key, run in runs.items()}
        self.with_targets = {key: run for key, run in runs.items() if key != "mehrotra"}

    def gap(self) -> Scene:
        eps = self.own.scenario.eps
        y = theme.log_axis("xᵀy", *self.gaps.values(), eps, self.own.gaps[0])
        return self._scene("Gap", "Gap", self.gaps, y, *self._level("ε", eps))

    def moves(self) -> Scene:
        moves = {key: run.sigma_after_move for key, run in self.with_targets.items()}
        y = theme.log_axis("σ(v, w)", *moves.values(), 0.9, 0.1)
        return self._scene("σ after the target moves", "Moves", moves, y, *half_line(self.x, y))

    def landings(self) -> Scene:
        after = {
            key: np.where(run.sigma_after_step > 0, run.sigma_after_step, np.nan)
            for key, run in self.with_targets.items()
        }
        return self._scene("σ after the Newton step", "Steps", after, theme.log_axis("σ(v, w)", *after.values()), [])

    def shares(self) -> Scene:
        shares = {key: self.gaps[key] / run.envelope for key, run in self.with_targets.items()}
        low, high = (extreme(np.concatenate([[1], *shares.values()])) for extreme in (np.nanmin, np.nanmax))
        pad = 0.15 * (high - low) + 1e-6
        y = theme.axis("xᵀy / ‖w‖²", low - pad, high + pad)
        return self._scene("The gap against its target", "On target", shares, y, *self._level("on target", 1))

    def plane(self, also: Array | None = None) -> tuple[Plane, list[Trace], list[Mark]]:
        plane = plane_for(self.own, also=np.vstack([self._points(), *([] if also is None else [also])]))
        points = {key: plane.seen(run.x[self.shown[key]]) for key, run in self.runs.items()}
        traces, marks = self._curves(points, {key: plane.spots(line) for key, line in points.items()})
        edges, numbers = self._walk_marks()
        return plane, traces, [*edges, plane.solution_mark(), plane.start_mark(), *numbers, *marks]

    def iterates(self) -> Scene:
        if has_solid(self.own.scenario):
            return self._in_solid()
        plane, traces, marks = self.plane()
        marks += plane.labels()
        return Scene("Iterates", plane.figure(traces), marks, "Plane", handles=plane.handles, space="x")

    def _in_solid(self) -> Scene:
        solid = Solid(self.own, self._points())
        lines = {key: solid.seen(run.x[self.shown[key]]) for key, run in self.runs.items()}
        shapes, labels = self._walk_marks()
        for key, line in lines.items():
            (colour, dash), name = self.styles[key], RIVALS[key].name
            shapes.append(mark_at("line", name, line, colour, 2.2, dash=theme.pattern_of(dash)))
            if self.runs[key].steps <= FEW_STEPS / 2:
                shapes.append(mark_at("dots", f"{key} iterates", line, colour, 3))
            labels.append(label_at(name, solid.spots(line)[4:17], colour, optional=len(lines) > 4))
        return solid.scene("Iterates", list(lines.values()) or [solid.goal], shapes, labels, label="Solid")

    def _points(self) -> Array:
        """Every x that must be in view. Beside a walk the rivals may leave it, or they would dwarf the corners."""
        if self.walk:
            no_prices = [(0, 0), (0, self.own.n - self.walk.corners.shape[1])]
            return np.vstack([self.own.x, np.pad(self.walk.corners, no_prices)])
        return np.vstack([self.own.x[0], *(run.x[self.shown[key]] for key, run in self.runs.items())])

    def _walk_marks(self) -> tuple[list[Mark], list[Mark]]:
        if not self.walk:
            return [], []
        return walk_marks(self.walk, self.own.scenario.derivation.chart.seen(self.walk.corners))

    def _level(self, name: str, value: float) -> tuple[list[Trace], Mark]:
        line = theme.curve(name, theme.ends(self.x), [value] * 2, REFERENCE, 1.3)
        return [line], label(name, theme.ends(self.x)[::-1], value, REFERENCE, "nw sw ne se")

    def _scene(
        self, title: str, name: str, values: dict[str, Array], y: Axis, ground: Sequence[Trace], *more: Mark
    ) -> Scene:
        lines = {key: np.column_stack([self.shown[key], column[self.shown[key]]]) for key, column in values.items()}
        traces, marks = self._curves(lines, lines)
        return Scene(title, theme.figure([*ground, *traces], self.x, y), [*more, *marks], name)

    def _curves(self, lines: dict[str, Array], spots: dict[str, Array]) -> tuple[list[Trace], list[Mark]]:
        traces, marks = [], []
        for key, line in lines.items():
            (colour, dash), name, run = self.styles[key], RIVALS[key].name, self.runs[key]
            traces.append(theme.curve(name, *xy(line), colour, 2.2, dash))
            if run.steps <= FEW_STEPS / 2:
                traces.append(theme.points(f"{name}'s iterates", *xy(line), colour, 6))
            drawn = spots[key][np.isfinite(spots[key]).all(axis=1)]
            marks.append(curve_label(name, *xy(drawn), colour, "ne e n s sw nw se", gap=5, optional=len(lines) > 4))
            if run.status == "left_interior":
                marks.append(
                    Mark("dots", "failed", *xy(line[np.isfinite(line).all(axis=1)][-1:]), BOUND, 5, symbol="cross")
                )
        return traces, marks
