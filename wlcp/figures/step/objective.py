"""The objective over the run, closing in on the bound that the prices prove."""

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.scene import Mark, Scene, curve_label, label
from wlcp.figures.kit.theme import BOUND, GHOST, ITERATE, REFERENCE
from wlcp.figures.step.gap import bound_shapes, bounded_axis
from wlcp.notation import amount
from wlcp.programs.program import Program


def objective_scene(frames: Frames, program: Program) -> Scene:
    """The dual's value differs from the objective by the gap. While the constraints are widened it bounds nothing."""
    run, k, point = frames.run, frames.k, frames.run.scenario.derivation.invert
    values = np.where(run.interior, program.objective(point(run.x)), np.nan)
    curves = {"objective": (values, ITERATE)}
    if run.scenario.derivation.chart.holds_iterates:
        curves["dual bound"] = values - program.sense * run.gaps, BOUND
    best = [] if run.solution is None else [float(program.objective(point(run.solution)))]
    everything = np.concatenate([best, *(each for each, _ in curves.values())])
    low, high = np.nanmin(everything), np.nanmax(everything)
    pad = 0.08 * (high - low) or 1
    x, y = bounded_axis(run), theme.axis("", low - pad, high + pad)
    lines, names = bound_shapes(run, x, np.linspace(*theme.ends(y), 16))
    traces = [theme.curve("optimum", theme.ends(x), [each] * 2, GHOST, 1) for each in best]
    marks = [label(f"optimum {amount(each, 5)}", run.steps, each, REFERENCE, "nw sw ne se") for each in best]
    for name, (each, colour) in curves.items():
        traces.append(theme.curve(name, k, each[k], colour, 2))
        early = k[: len(k) // 4 + 1]
        marks.append(Mark("dots", name, frames.iterate(np.arange(run.steps + 1)), frames.iterate(each), colour, 4))
        marks.append(curve_label(name, early, each[early], colour, "e ne se"))
    title = "Objective and its dual bound" if len(curves) > 1 else "Objective"
    return Scene(title, theme.figure([*traces, *lines], x, y), [*names, *marks], "Objective", picks=frames.column_picks)
