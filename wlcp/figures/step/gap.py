"""The gap xᵀy under its envelope ‖w‖², with ε, the actual count and the bound."""

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.scene import Mark, Scene, curve_label, label
from wlcp.figures.kit.theme import BOUND, GHOST, ITERATE, REFERENCE, TARGET, Axis, Trace
from wlcp.figures.step.proximity import FEW_STEPS
from wlcp.lcp import Array
from wlcp.method.run import Run
from wlcp.notation import number

_FARTHEST_BOUND = 6  # times the run's length; a bound beyond that would squeeze the run out of sight


def gap_scene(frames: Frames) -> Scene:
    run, k, eps = frames.run, frames.k, frames.run.scenario.eps
    gaps = np.where(run.interior, run.gaps, np.nan)
    x = bounded_axis(run)
    room_below = (eps / max(run.gaps[0], 10 * eps)) ** 0.02
    y = theme.log_axis("", gaps, run.envelope, eps * room_below)
    left, right = theme.ends(x)
    lines, names = bound_shapes(run, x, np.geomspace(*theme.ends(y), 16))
    traces = [
        theme.curve("ε", [left, right], [eps, eps], GHOST, 1),
        theme.curve("envelope", k, run.envelope[k], TARGET, 6) | {"opacity": 0.25},
        theme.curve("gap", k, gaps[k], ITERATE, 2),
    ]
    if run.steps <= FEW_STEPS:
        traces.append(theme.points("gaps", k, gaps[k], ITERATE, 5))
    marks = [
        Mark("dots", "gap", frames.iterate(np.arange(run.steps + 1)), frames.iterate(gaps), ITERATE, 5),
        *names,
        label("ε", [left, right], eps, REFERENCE, "ne se nw", gap=4),
        curve_label("‖w‖²", k, run.envelope[k], TARGET, "sw s", gap=8, optional=True),
    ]
    return Scene("Gap xᵀy", theme.figure([*traces, *lines], x, y), marks, "Gap", picks=frames.column_picks)


def bounded_axis(run: Run) -> Axis:
    """The axis of k, with room for the bounds on the count."""
    near = [count for count in _bounds(run).values() if count <= _FARTHEST_BOUND * max(run.steps, 1)]
    return theme.count_axis("k", max([run.steps, *near]))


def bound_shapes(run: Run, x: Axis, heights: Array) -> tuple[list[Trace], list[Mark]]:
    """A line and a label for each bound. `heights` are spread from the bottom of the plot to its top."""
    right, lines, names = theme.ends(x)[1], [], []
    for name, count in _bounds(run).items():
        applies = name == "Lemma 5.5" or not run.uncovered
        colour = BOUND if applies else REFERENCE
        text = f"{name} allows {number(count, 6)}" if applies else f"{name} does not apply"
        if count <= right:
            lines.append(theme.curve(name, [count, count], heights[[0, -1]], colour, 2, "solid" if applies else "dot"))
        elif applies:
            text += " →"
        names.append(label(text, min(count, right), heights[-2:3:-1], colour, "w e", sticky=True))
    return lines, names


def _bounds(run: Run) -> dict[str, int]:
    bounds = {"Theorem 5.6": run.bound}
    if run.uncovered and run.lemma_bound and run.status == "converged":
        bounds["Lemma 5.5"] = run.lemma_bound
    return bounds
