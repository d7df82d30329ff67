"""The iteration count as a map over starting points, for n = 2."""

import numpy as np

from wlcp.experiments.sweeps import MAP_SIDE, map_starts
from wlcp.figures import theme
from wlcp.figures.experiments.study import Study, skipped_note
from wlcp.figures.frames import caption
from wlcp.figures.plane import Plane
from wlcp.figures.scene import Board, Mark, Picks, Scene, curve_label, label, xy
from wlcp.figures.theme import BOUND, INK, ITERATE, REGION
from wlcp.method.algorithm import Progress
from wlcp.method.run import Run
from wlcp.notation import number


def starts_study(run: Run, progress: Progress) -> Study:
    plane = Plane(run, headroom=1.3)
    table = map_starts(run, plane.box, progress)
    solved, failed = table["status"] == "converged", np.isin(table["status"], ("left_interior", "numerical_limit"))
    counts = np.where(solved, table["iterations"], np.nan)
    least, most = (np.nanmin(counts), np.nanmax(counts)) if solved.any() else (0, 1)
    ticks = np.unique(np.geomspace(least + 1, most + 1, 5).round() - 1)

    def grid(values: np.ndarray) -> list[list[float]]:
        return values.reshape(MAP_SIDE, MAP_SIDE).tolist()

    heat = {
        "type": "heatmap",
        "name": "iterations",
        "x": table["x1"][:MAP_SIDE],
        "y": table["x2"][::MAP_SIDE],
        "z": grid(np.log1p(counts)),  # a log scale, since starts near an edge take many times longer
        "customdata": grid(counts),
        "hoverongaps": False,
        "colorscale": [[0, REGION], [1, ITERATE]],
        "colorbar": {
            "tickvals": np.log1p(ticks),
            "ticktext": [f"{tick:.0f}" for tick in ticks],
            "thickness": 12,
            "outlinewidth": 0,
        },
    }
    figure = plane.figure([theme.hovering(heat, "%{customdata} iterations"), plane.central_trace()])
    del figure["data"][0]  # the region's fill would cover the map
    figure["layout"]["margin"]["r"] = 70
    lost = table["x1"][failed], table["x2"][failed]
    marks = [
        Mark("dots", "failed", *lost, BOUND, 2.5, symbol="cross"),
        plane.solution_mark(),
        Mark("dots", "start", *xy(run.x[0]), INK, 8, symbol="ring"),
        label("x⁰", *xy(run.x[0]), INK, gap=12, boxed=True),
        plane.curve_label("central path", plane.central, INK),
        curve_label("the run fails", *lost, BOUND, "c", boxed=True),
        *plane.labels(),
    ]
    inside = table["status"] != "no_start"
    picks = Picks(table["x1"][inside], table["x2"][inside], reach="nearest", sets="x0")
    scene = Scene("Iterations from each start", figure, marks, picks=picks)
    headline = (
        f"The start decides between {number(least, 5)} and {number(most, 5)} iterations."
        if solved.any()
        else "No start here reaches ε."
    )
    lesson = (
        "Starts near the central path have a small σ_c and so a large θ."
        if isinstance(run.scenario.theta, str)
        else "At a fixed θ only the first gap sets the count of a run that converges."
    )
    if run.answer.solvable is False:
        lesson = "This problem has no solution, so reaching ε would not mean solving it."
    notice = f"{lesson} Click a start to open its run on the Step page.{skipped_note(table)}"
    board = Board(headline, notice, {"starts": [scene]}, caption=caption(run))
    return Study(board, {name: column[inside] for name, column in table.items()})
