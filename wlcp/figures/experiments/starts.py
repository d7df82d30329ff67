"""The iteration count as a map over starting points of the plane."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from wlcp.answers.polyhedron import box_sides, in_order, polyhedron
from wlcp.experiments.sweeps import MAP_SIDE, cell_middles, map_starts, spread_of
from wlcp.figures.kit import theme
from wlcp.figures.kit.regions.plane import Plane
from wlcp.figures.kit.regions.polygon import plane_for
from wlcp.figures.kit.scene import Board, Mark, Picks, Scene, curve_label, label, xy
from wlcp.figures.kit.study import Study, skipped_note
from wlcp.figures.kit.theme import BOUND, BOUND_WASH, INK, ITERATE, PAPER, REGION, Trace
from wlcp.lcp import Array
from wlcp.method.algorithm import Progress
from wlcp.method.batch import Table
from wlcp.method.run import FAILURES, Run
from wlcp.notation import counted, number
from wlcp.wording.captions import caption

_FINE = 4  # contour points to a run, along each axis
_BANDS = 12


def starts_study(run: Run, progress: Progress) -> Study:
    from scipy.ndimage import gaussian_filter  # slow to import

    plane = plane_for(run, headroom=1.3)
    points = cell_middles(*plane.box_of_starts, MAP_SIDE)
    table = map_starts(run, points, plane.starts(points), progress)
    solved, failed = table["status"] == "converged", np.isin(table["status"], FAILURES)
    counts = np.where(solved, table["iterations"], np.nan)
    least, greatest = (np.nanmin(counts), np.nanmax(counts)) if solved.any() else (0, 1)
    ticks = np.unique(np.geomspace(least + 1, greatest + 1, 5).round() - 1)

    def grid(values: np.ndarray) -> list[list[float]]:
        return values.reshape(MAP_SIDE, MAP_SIDE).tolist()

    x, y = table["x1"][:MAP_SIDE], table["x2"][::MAP_SIDE]
    # Unseen, for the tooltips: they give the runs themselves, and the contours lie between them.
    runs = {"type": "heatmap", "name": "iterations", "x": x, "y": y, "z": grid(counts), "opacity": 0}
    traces = [theme.hovering(runs | {"hoverongaps": False, "showscale": False}, "%{z} iterations")]
    if solved.any():
        traces.append(_contours(plane, table, counts, ticks))
    if failed.any():
        zone = gaussian_filter(_filled(np.where(solved | failed, failed, np.nan)), 1)
        half = {"start": 0.5, "end": 0.5, "size": 1, "showlines": False}
        clear_then_wash = [[0, "rgba(0,0,0,0)"], [1, BOUND_WASH]]
        traces.append(_contour("failing", plane, zone, contours=half, colorscale=clear_then_wash, showscale=False))
    figure = plane.figure([])
    figure["data"][:1] = [*traces, *_outside(plane)]  # in place of the region's fill
    figure["data"].append(plane.central_trace())
    figure["layout"]["margin"]["r"] = 70
    lost = table["x1"][failed], table["x2"][failed]
    marks = [
        Mark("dots", "failed", *lost, BOUND, 2, symbol="cross", opacity=0.6),
        plane.solution_mark(),
        Mark("dots", "start", *xy(plane.seen(run.x[0])), INK, 8, symbol="ring"),
        label(run.scenario.derivation.chart.terms.start, *xy(plane.seen(run.x[0])), INK, gap=12, boxed=True),
        replace(plane.curve_label("central path", plane.central, INK), optional=True),
        curve_label("the run fails", *lost, BOUND, "c", boxed=True),
        *plane.labels(),
    ]
    inside = table["status"] != "no_start"
    picks = Picks(table["x1"][inside], table["x2"][inside], reach="nearest", sets=plane.click_sets)
    scene = Scene("Iterations from each start", figure, marks, picks=picks)
    headline = (
        f"The start decides between {number(least, 5)} and {number(greatest, 5)} iterations."
        if solved.any()
        else "No start here reaches ε."
    )
    lesson = (
        "Starts near the central path have a small σ_c and so a large θ."
        if isinstance(run.scenario.theta, str)
        else "At a fixed θ only the first gap sets the count of a run that converges."
    )
    lesson = f"{lesson} {plane.about_starts}".strip()
    if run.answer.solvable is False:
        lesson = "This problem has no solution, so reaching ε would not mean solving it."
    notice = f"{lesson} Contours are interpolated between {counted(int((solved | failed).sum()), 'run')}. "
    notice += f"Click a start to open its run on the Step page.{skipped_note(table)}"
    board = Board(headline, notice, {"starts": [scene]}, caption=caption(run))
    return Study(board, {name: column[inside] for name, column in table.items()})


def _contours(plane: Plane, table: Table, counts: Array, ticks: Array) -> Trace:
    """Of the count's logarithm. Its steep factor √σ_c is known everywhere, so only the rest is interpolated."""
    from scipy.ndimage import gaussian_filter, zoom

    run = plane.run
    exponent = 0.5 if run.scenario.theta in ("theorem", "adaptive") else 0
    rest = _filled(np.log1p(counts) - exponent * np.log(table["sigma_c"]))
    fine = zoom(gaussian_filter(rest, 1.2), _FINE, order=1, mode="nearest", grid_mode=True)
    spread = spread_of(run, plane.starts(cell_middles(*plane.box_of_starts, len(fine))))
    low, high = np.log1p(ticks[0]), np.log1p(max(ticks[-1], ticks[0] + 1))
    heights = (fine + exponent * _filled(np.log(spread))).clip(low, high)
    size = (high - low) / np.clip(ticks[-1] - ticks[0], 2, _BANDS)
    bar = {
        "tickvals": np.log1p(ticks),
        "ticktext": [f"{tick:.0f}" for tick in ticks],
        "thickness": 12,
        "outlinewidth": 0,
    }
    levels = {"start": low + size, "end": high - size / 2, "size": size, "showlines": False}
    return _contour("contours", plane, heights, contours=levels, colorscale=[[0, REGION], [1, ITERATE]], colorbar=bar)


def _contour(name: str, plane: Plane, z: Array, **style: Any) -> Trace:
    """`z` belongs to the middles of cells, and is carried on to the sides of the box."""
    low, high = plane.box_of_starts
    x, y = (low + np.outer(np.r_[0, (np.arange(len(z)) + 0.5) / len(z), 1], high - low)).T
    z = np.pad(z, 1, mode="edge")
    return {"type": "contour", "name": name, "x": x, "y": y, "z": z.round(3).tolist(), "hoverinfo": "skip"} | style


def _filled(values: Array) -> Array:
    """A square grid, in which each gap takes the nearest value."""
    from scipy.ndimage import distance_transform_edt

    grid = values.reshape(math.isqrt(len(values)), -1)
    return grid[tuple(distance_transform_edt(np.isnan(grid), return_distances=False, return_indices=True))]


def _outside(plane: Plane) -> list[Trace]:
    """Paper beyond each side of the region."""
    frame = box_sides(plane.low - plane.sides, plane.box + plane.sides)
    parts = (polyhedron(np.vstack([-row, frame])).vertices for row in plane.half_spaces if row[:2].any())
    return [theme.patch("outside", *xy(in_order(corners)), PAPER) for corners in parts if len(corners) > 2]
