"""σ(v, w) against 1/2, after each target move and after each Newton step."""

import numpy as np

from wlcp.figures import theme
from wlcp.figures.frames import Frames
from wlcp.figures.scene import Mark, Scene, curve_label, label
from wlcp.figures.theme import BOUND, BOUND_WASH, ITERATE, TARGET, Axis, Trace
from wlcp.method.theta import SIGMA_BOUND

FEW_STEPS = 30  # up to here, each iteration gets a marker


def proximity_scene(frames: Frames) -> Scene:
    run, k = frames.run, frames.k
    before, after = run.sigma_before[k], run.sigma_after[k]
    x, y = theme.count_axis("iteration k", run.steps), sigma_axis(float(np.nanmax(np.r_[before, after])))
    traces, bound_label = half_line(x, y)
    traces += [theme.curve("after the move", k, before, TARGET), theme.curve("after the step", k, after, ITERATE)]
    if run.steps <= FEW_STEPS:
        traces += [
            theme.points("moves", k, before, TARGET, symbol="diamond"),
            theme.points("steps", k, after, ITERATE, 5),
        ]
    crossings = np.flatnonzero(run.beyond_half & ~np.r_[False, run.beyond_half[:-1]])[:50]
    now, moved, stepped = frames.iteration, frames.target(run.sigma_before), frames.target(run.sigma_after)
    marks = [
        frames.cursor,
        Mark("dots", "crossing", crossings, run.sigma_before[crossings], BOUND, 9, symbol="ring"),
        Mark("dots", "before", now, moved, TARGET, 7, symbol="diamond"),
        Mark("dots", "after", now, stepped, ITERATE, 5, when=frames.halves(False, True)),
        *(label(f"passes 1/2 at k = {j}", j, run.sigma_before[j], BOUND, "ne n se nw", 11) for j in crossings[:1]),
        bound_label,
    ]
    if run.steps:
        marks += [
            curve_label("after the Newton step", k, after, ITERATE, gap=8),
            # When both curves hug zero, their labels stack.
            curve_label("after the target moves", k[1:], np.maximum(before[1:], 0.16 * y["range"][1]), TARGET, gap=8),
        ]
    return Scene("σ(v, w) against 1/2", theme.figure(traces, x, y), marks, picks=frames.column_picks)


def sigma_axis(highest: float) -> Axis:
    top = max(0.64, 1.3 * highest)
    return theme.axis("σ(v, w)", -0.04 * top, top)


def half_line(x: Axis, y: Axis) -> tuple[list[Trace], Mark]:
    """The bound 1/2 with the zone above it, and its label."""
    across = theme.ends(x)
    traces = [
        theme.band("no guarantee", across, (SIGMA_BOUND, theme.ends(y)[1]), BOUND_WASH),
        theme.curve("bound", across, [SIGMA_BOUND] * 2, BOUND, 2),
    ]
    return traces, label("bound 1/2", across[::-1], SIGMA_BOUND, BOUND, "nw ne sw se", gap=5)
