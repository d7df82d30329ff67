"""The sweep of θ: iterations and the largest σ, over three zones."""

from itertools import groupby

import numpy as np

from wlcp.experiments.sweeps import ZONES, sweep_theta
from wlcp.figures.kit import theme
from wlcp.figures.kit.scene import Board, Mark, Picks, Scene, label
from wlcp.figures.kit.study import Study, skipped_note
from wlcp.figures.kit.theme import (
    BOUND,
    BOUND_WASH,
    GOOD,
    GOOD_WASH,
    ITERATE,
    REFERENCE,
    TARGET,
    TARGET_WASH,
    Axis,
    Trace,
)
from wlcp.method.algorithm import Progress
from wlcp.method.batch import Table
from wlcp.method.run import Run
from wlcp.notation import counted, number
from wlcp.wording.captions import caption

_COLOURS = dict(zip(ZONES, ((GOOD, GOOD_WASH), (TARGET, TARGET_WASH), (BOUND, BOUND_WASH)), strict=True))


def theta_study(run: Run, progress: Progress) -> Study:
    table = sweep_theta(run, progress)
    thetas, solved = table["theta"], table["status"] == "converged"
    counts = np.where(solved, table["iterations"], np.nan)
    x = theme.log_axis("θ", thetas)
    x["range"] = np.log10([thetas[0] / 1.04, 1]).tolist()

    y = theme.log_axis("", counts, 1.6 * np.nanmax(counts, initial=1))
    traces, marks = _zones(run, table, x, y)
    traces += [
        theme.curve("count", thetas, counts, ITERATE, 1.5),
        theme.hovering(theme.points("runs", thetas, counts, ITERATE), "θ = %{x:.2g}: %{y} iterations"),
    ]
    picks = Picks(thetas, 1, reach="column", sets="theta")
    count_scene = Scene("Iterations", theme.figure(traces, x, y), marks, picks=picks)

    y = theme.log_axis("", table["sigma_max"], 0.3, 2)
    traces, marks = _zones(run, table, x, y, named=False)
    for level, text, dash in ((0.5, "1/2", "solid"), (1, "1", "dash")):
        traces.append(theme.curve(f"σ = {text}", theme.ends(x), [level] * 2, BOUND, 1.5, dash))
        marks.append(label(f"σ = {text}", theme.ends(x)[0], level, BOUND, "ne" if level == 1 else "se", gap=4))
    for name, chosen, colour, symbol in (("runs", solved, ITERATE, "circle"), ("failures", ~solved, BOUND, "x")):
        trace = theme.points(name, thetas[chosen], table["sigma_max"][chosen], colour, symbol=symbol)
        traces.append(theme.hovering(trace, "θ = %{x:.2g}: largest σ = %{y:.3g}"))
    sigma_scene = Scene("Largest σ after a move", theme.figure(traces, x, y), marks, picks=picks)

    headline = "No θ in this sweep reaches ε."
    if solved.any():
        best = int(np.nanargmin(counts))
        headline = f"The fastest θ here is {number(thetas[best])}, with {counted(int(counts[best]), 'iteration')}."
    proof = (
        f"σ ≤ 1/2 is proved up to θ_safe = {number(run.safe_theta)}, a wider radius up to {number(run.proved_theta)}"
        if run.monotone and run.paper_direction
        else f"Nothing is proved: {run.uncovered}"
    )
    notice = f"{proof}. Click a run to open it on the Step page.{skipped_note(table)}"
    board = Board(headline, notice, {"iterations": [count_scene], "sigma": [sigma_scene]}, caption=caption(run))
    return Study(board, table)


def _zones(run: Run, table: Table, x: Axis, y: Axis, named: bool = True) -> tuple[list[Trace], list[Mark]]:
    thetas, heights = table["theta"], theme.ends(y)
    borders = np.r_[theme.ends(x)[0], np.sqrt(thetas[1:] * thetas[:-1]), 1]
    if ZONES[0] in table["zone"]:
        borders[np.searchsorted(thetas, run.proved_theta, side="right")] = run.proved_theta
    traces, widest = [], dict[str, tuple[float, float]]()
    for zone, members in groupby(range(len(thetas)), key=lambda i: table["zone"][i]):
        rows = list(members)
        span = (borders[rows[0]], borders[rows[-1] + 1])
        if zone:
            traces.append(theme.band(zone, span, heights, _COLOURS[zone][1]))
            widest[zone] = max(span, widest.get(zone, span), key=lambda ends: ends[1] / ends[0])
    traces.append(theme.curve("theorem", [run.theorem_theta] * 2, heights, REFERENCE, 1.3, "dash"))
    if not named:
        return traces, []
    levels = np.geomspace(heights[1], heights[0], 8)[:4].repeat(3)
    marks = [
        label(
            "fails" if zone == ZONES[2] and run.scenario.phi else zone,
            np.tile(np.geomspace(low, high, 5)[[2, 3, 1]], 4),
            levels,
            _COLOURS[zone][0],
            "s",
        )
        for zone, (low, high) in widest.items()
    ]
    return traces, [*marks, label("the theorem's θ", run.theorem_theta, heights[0], REFERENCE, "ne nw")]
