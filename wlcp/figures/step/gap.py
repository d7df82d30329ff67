"""The gap xᵀy under its envelope ‖w‖², with ε, the actual count and the bound."""

import numpy as np

from wlcp.figures import theme
from wlcp.figures.frames import Frames
from wlcp.figures.scene import Mark, Scene, curve_label, label
from wlcp.figures.step.proximity import FEW_STEPS
from wlcp.figures.theme import BOUND, ITERATE, REFERENCE, TARGET
from wlcp.notation import number

_FARTHEST_BOUND = 6  # times the run's length; a bound beyond that would squeeze the run out of sight


def gap_scene(frames: Frames) -> Scene:
    run, k, eps = frames.run, frames.k, frames.run.scenario.eps
    gaps = np.where(run.interior, run.gaps, np.nan)
    bounds = {"Theorem 5.6": run.bound}
    if run.uncovered and run.lemma_bound and run.status == "converged":
        bounds["Lemma 5.5"] = run.lemma_bound
    in_view = [count for count in bounds.values() if count <= _FARTHEST_BOUND * max(run.steps, 1)]
    x = theme.count_axis("iteration k", max([run.steps, *in_view]))
    room_below = (eps / max(run.gaps[0], 10 * eps)) ** 0.15
    y = theme.log_axis("xᵀy", gaps, run.envelope, eps * room_below)
    (left, right), (bottom, top) = theme.ends(x), theme.ends(y)
    traces = [
        theme.curve("ε", [left, right], [eps, eps], REFERENCE, 1.3),
        theme.curve("envelope", k, run.envelope[k], TARGET, 8) | {"opacity": 0.4},
        theme.curve("gap", k, gaps[k], ITERATE),
    ]
    if run.steps <= FEW_STEPS:
        traces.append(theme.points("gaps", k, gaps[k], ITERATE, 5))
    marks = [
        frames.cursor,
        Mark("dots", "gap", frames.iterate(np.arange(run.steps + 1)), frames.iterate(gaps), ITERATE, 5),
    ]
    heights = np.geomspace(top, bottom, 16)[1:12]
    for name, count in bounds.items():
        applies = name == "Lemma 5.5" or not run.uncovered
        colour, text = (BOUND if applies else REFERENCE), f"{name}: {number(count, 6)}"
        if count in in_view:
            traces.append(theme.curve(name, [count, count], [bottom, top], colour, 2, "solid" if applies else "dot"))
        text += ("" if applies else ", not covered") + ("" if count in in_view else " →")
        marks.append(label(text, min(count, right), heights, colour, "w e", boxed=not applies, sticky=True))
    if run.status == "converged":
        marks.append(label(f"done at {run.iterations}", run.iterations, eps, ITERATE, "s sw ne nw", gap=5))
    marks += [
        label(f"ε = {number(eps)}", [left, right], eps, REFERENCE, "ne se nw", gap=5, boxed=True),
        curve_label("‖w‖²", k, run.envelope[k], TARGET, "ne n", gap=8),
        curve_label("xᵀy", k, gaps[k], ITERATE, "sw s", gap=8),
    ]
    return Scene("Gap and bound", theme.figure(traces, x, y), marks, picks=frames.column_picks)
