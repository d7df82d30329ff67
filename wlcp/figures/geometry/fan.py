"""The fan of weighted paths, and how the weights choose the limit when solutions are not unique."""

from collections.abc import Mapping

import numpy as np

from wlcp.answers.polyhedron import box_sides, in_order
from wlcp.figures.geometry.one_variable import path_board
from wlcp.figures.geometry.outlines import path_outline
from wlcp.figures.kit import theme
from wlcp.figures.kit.regions.plane import Plane, joined, limit_shrinkage, shrinkages, spread_along
from wlcp.figures.kit.regions.polygon import has_polygon, polygon_for
from wlcp.figures.kit.regions.shadow import chosen_pair, names_of, pair_switches, plane_of
from wlcp.figures.kit.scene import Board, Mark, Scene, curve_label, label, xy
from wlcp.figures.kit.theme import INK, ITERATE, REFERENCE, TARGET
from wlcp.lcp import Array
from wlcp.method.path import path_through
from wlcp.method.run import Run
from wlcp.notation import number, vector
from wlcp.wording.captions import caption
from wlcp.wording.widening import widening_note

_RATIOS = 2.0 ** np.array([-7, -5.5, -4, -3, -2, -1, 1, 2, 3, 4, 5.5, 7])  # of the two squared weights


def fan_board(run: Run, options: Mapping[str, str]) -> Board:
    if run.n == 1:
        return path_board(run)
    if has_polygon(run.scenario):
        return _polygon_board(run)
    pair = chosen_pair(options, run.n)
    plane = plane_of(run, pair, headroom=1.3)
    t = shrinkages(run, top=8, count=90 if run.n <= 20 else 24)
    paths = path_through(run, t[:, None] * _weights(run, _RATIOS, pair)[:, None], tolerance=1e-6)[..., pair]
    panels = {"fan": [_scene(plane, paths, "the path through x⁰")]}
    if run.answer.solvable is False:
        notice = "This problem has no solution, so no path can end at one."
    elif not run.monotone:
        notice = "M is not monotone, so Theorem 3.4 does not apply: paths may break off or end at different solutions."
    elif plane.segments:
        notice = "Each path ends on the solution set (Proposition 3.3), and the ratio of the weights decides where."
        panels["limits"] = [_limits(plane)]
    else:
        notice = "Each interior point lies on one path (Theorem 3.4). Equal weights give the central one (Remark 3.1)."
    if run.n > 2:
        notice = (
            f"Only the ratio of {names_of('w', pair)} varies here, and only {names_of('x', pair)} are shown. "
            "Paths that seem to cross differ in a hidden coordinate."
        ) + ("" if run.monotone else f" {notice}")
    has_end = run.monotone and len(plane.goal) and run.n == 2
    ending = f" The one through x⁰ ends at {vector(plane.goal[0])}." if has_end else ""
    headline = "Every ratio of weights has its own path." if run.monotone else "These paths need not fill the region."
    return Board(
        headline + ending,
        notice,
        panels,
        side=path_outline(run),
        caption=caption(run),
        top=pair_switches(pair, run.n),
    )


def _scene(plane: Plane, paths: Array, own_name: str) -> Scene:
    traces = [theme.curve("fan", *xy(joined(paths)), TARGET, 0.9), plane.central_trace(), plane.path_trace(4)]
    marks = [
        plane.solution_mark(),
        plane.start_mark(),
        plane.start_label(),
        curve_label(own_name, *xy(plane.spots(plane.path)[6:16]), TARGET, gap=8, boxed=True),
        curve_label("central path", *xy(plane.spots(plane.central)[2:15]), REFERENCE),
        *plane.labels(),
    ]
    return Scene("The weighted paths", plane.figure(traces), marks, handles=plane.handles, space=plane.space)


def _polygon_board(run: Run) -> Board:
    """Paths from points just inside the edges. Where none can be a start, the first two weights vary instead."""
    plane = polygon_for(run, to_scale=True)
    rim = plane.shape.within(np.vstack([plane.half_spaces, box_sides(plane.low, plane.box)])).vertices
    rim = in_order(rim)
    points = spread_along(np.vstack([rim, rim[:1]]), plane.box + plane.sides, plane.low - plane.sides, count=23)[1:]
    starts = plane.starts(points + 0.03 * (rim.mean(axis=0) - points))
    weights = np.sqrt(starts * run.scenario.slack(starts))
    weights = weights[np.isfinite(weights).all(axis=1)]
    if not len(weights):
        weights = _weights(run, _RATIOS, [0, run.n - 1])
    paths = plane.seen(path_through(run, shrinkages(run, count=60)[:, None] * weights[:, None], tolerance=1e-6))
    headline = "Through every point of the region runs a weighted path."
    notice = "A point's slacks, times its prices, are its weights (Theorem 3.4). Equal ones give the central path."
    if note := widening_note(run.scenario):
        headline, notice = "Every ratio of weights has its own path.", note
    return Board(
        headline, notice, {"fan": [_scene(plane, paths, "your path")]}, side=path_outline(run), caption=caption(run)
    )


def _weights(run: Run, ratios: Array, pair: list[int]) -> Array:
    """The start's weights, with the two in `pair` sharing their squares in each ratio."""
    weights = np.tile(run.w[0], (len(ratios), 1))
    shares = np.column_stack([ratios, np.ones_like(ratios)]) / (1 + ratios[:, None])
    weights[:, pair] = np.sqrt((run.w[0, pair] ** 2).sum() * shares)
    return weights


def _limits(plane: Plane) -> Scene:
    run = plane.run
    own = (run.w[0, 0] / run.w[0, 1]) ** 2
    ratios = np.geomspace(min(own, 0.01), max(own, 100), 61)
    i = int(np.ptp(plane.segments[0], axis=0).argmax())
    limits = path_through(run, limit_shrinkage(run) * _weights(run, ratios, plane.pair))[:, i]
    centre = path_through(run, limit_shrinkage(run) * run.central_weights)[i]
    marks = [
        Mark("dots", "central", 1, centre, REFERENCE, 5),
        Mark("dots", "own", own, plane.goal[0, i], ITERATE, 7),
        label(f"from x⁰: {number(plane.goal[0, i])}", own, plane.goal[0, i], ITERATE, "se nw sw ne", gap=10),
        label("central path", 1, centre, REFERENCE, "nw se ne sw", gap=9),
    ]
    y = theme.axis(f"x{'₁₂'[i]} at the limit", 0, 1.1 * np.nanmax(np.r_[limits, plane.segments[0][:, i]]))
    figure = theme.figure([theme.curve("limits", ratios, limits, INK)], theme.log_axis("w₁²/w₂²", ratios), y)
    return Scene("Where each path ends", figure, marks)
