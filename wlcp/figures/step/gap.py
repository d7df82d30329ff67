"""The gap xᵀy under its envelope ‖w‖², with ε, the actual count and the bound."""

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.scene import Mark, Scene, curve_label, label
from wlcp.figures.kit.theme import BOUND, GHOST, ITERATE, REFERENCE, TARGET
from wlcp.figures.step.proximity import FEW_STEPS
from wlcp.notation import number

_FARTHEST_BOUND = 6  # times the run's length; a bound beyond that would squeeze the run out of sight


def gap_scene(frames: Frames) -> Scene:
    run, k, eps = frames.run, frames.k, frames.run.scenario.eps
    gaps = np.where(run.interior, run.gaps, np.nan)
    bounds = {"Theorem 5.6": run.bound}
    if run.uncovered and run.lemma_bound and run.status == "converged":
        bounds["Lemma 5.5"] = run.lemma_bound
    in_view = [count for count in bounds.values() if count <= _FARTHEST_BOUND * max(run.steps, 1)]
    x = theme.count_axis("k", max([run.steps, *in_view]))
    room_below = (eps / max(run.gaps[0], 10 * eps)) ** 0.02
    y = theme.log_axis("", gaps, run.envelope, eps * room_below)
    (left, right), (bottom, top) = theme.ends(x), theme.ends(y)
    traces = [
        theme.curve("ε", [left, right], [eps, eps], GHOST, 1),
        theme.curve("envelope", k, run.envelope[k], TARGET, 6) | {"opacity": 0.25},
        theme.curve("gap", k, gaps[k], ITERATE, 2),
    ]
    if run.steps <= FEW_STEPS:
        traces.append(theme.points("gaps", k, gaps[k], ITERATE, 5))
    marks = [
        Mark("dots", "gap", frames.iterate(np.arange(run.steps + 1)), frames.iterate(gaps), ITERATE, 5),
    ]
    heights = np.geomspace(top, bottom, 16)[1:12]
    for name, count in bounds.items():
        applies = name == "Lemma 5.5" or not run.uncovered
        colour = BOUND if applies else REFERENCE
        text = f"{name} allows {number(count, 6)}" if applies else f"{name} does not apply"
        if count in in_view:
            traces.append(theme.curve(name, [count, count], [bottom, top], colour, 2, "solid" if applies else "dot"))
        text += "" if count in in_view or not applies else " →"
        marks.append(label(text, min(count, right), heights, colour, "w e", sticky=True))
    marks += [
        label("ε", [left, right], eps, REFERENCE, "ne se nw", gap=4),
        curve_label("‖w‖²", k, run.envelope[k], TARGET, "sw s", gap=8, optional=True),
    ]
    return Scene("Gap xᵀy", theme.figure(traces, x, y), marks, "Gap", picks=frames.column_picks)
