"""Iterations against n, σ_c and ε, beside Theorem 5.6's curve."""

from dataclasses import replace

import numpy as np

from wlcp.experiments.sweeps import sweep_scaling
from wlcp.figures.kit import theme
from wlcp.figures.kit.scene import Board, Scene, curve_label
from wlcp.figures.kit.study import Study, skipped_note
from wlcp.figures.kit.theme import BOUND, ITERATE
from wlcp.method.algorithm import Progress
from wlcp.method.batch import Table
from wlcp.method.run import Run
from wlcp.notation import number
from wlcp.wording.captions import caption

_AXES = {"n": ("n", "Like √n"), "sigma_c": ("σ_c", "Like √σ_c"), "eps": ("ε", "Like ln(1/ε)")}


def scaling_study(run: Run, progress: Progress) -> Study:
    table = sweep_scaling(run, progress)
    panels = {varied: [_scene(table, varied)] for varied in _AXES if varied in table["varied"]}
    solved = (table["status"] == "converged") & (table["bound"] > 0)
    shares = 100 * table["iterations"][solved] / table["bound"][solved]
    headline = "No run here takes a step and reaches ε."
    if solved.any():
        headline = f"These runs take {number(shares.min())}% to {number(shares.max())}% of Theorem 5.6's count."
    failed = int(np.isin(table["status"], ("left_interior", "numerical_limit", "no_start")).sum())
    notice = (
        "The problems are not hard: the gap follows ‖w‖², which shrinks by (1 − θ)² each time, so the count "
        "follows from θ alone. All use the theorem's θ. The first panel runs random centred problems, the others yours."
        + (f" {failed} failed and are not drawn." if failed else "")
        + skipped_note(table)
    )
    used = replace(run, scenario=run.scenario.as_in_the_paper())
    return Study(Board(headline, notice, panels, (1,) * len(panels), caption=caption(used)), table)


def _scene(table: Table, varied: str) -> Scene:
    (name, title), rows = _AXES[varied], table["varied"] == varied
    values, bounds = table["value"][rows], table["bound"][rows]
    counts = np.where(table["status"][rows] == "converged", table["iterations"][rows], np.nan)
    x = theme.count_axis(name, values.max()) if varied != "eps" else theme.log_axis(name, values)
    if varied == "eps":
        x["range"].reverse()
    traces = [
        theme.curve("bound", values, bounds, BOUND, 2),
        theme.hovering(theme.points("runs", values, counts, ITERATE, 8), name + " = %{x:.3g}: %{y} iterations"),
    ]
    marks = [
        curve_label("Theorem 5.6", values, bounds, BOUND, "nw"),
        curve_label("actual", values, counts, ITERATE, "se", gap=9),
    ]
    return Scene(
        title, theme.figure(traces, x, theme.axis("iterations", 0, 1.08 * np.nanmax(bounds, initial=1))), marks
    )
