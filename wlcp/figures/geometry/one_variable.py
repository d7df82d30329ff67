"""The fan, the barrier and v-space for n = 1, where each is the graph of a function."""

from dataclasses import replace

import numpy as np

from wlcp.figures.geometry.outlines import barrier_outline, path_outline
from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames, earlier
from wlcp.figures.kit.regions.plane import round_up, shrinkages, spread_along, starred_solution
from wlcp.figures.kit.scene import Board, Mark, Scene, Series, curve_label, label, xy
from wlcp.figures.kit.theme import BOUND, BOUND_WASH, INK, ITERATE, REGION, TARGET
from wlcp.method.path import path_through
from wlcp.method.run import Run
from wlcp.wording.captions import caption


def path_board(run: Run) -> Board:
    w = shrinkages(run, top=1.3)[:, None] * run.w[0]
    path, goal = np.hstack([w, path_through(run, w)]), starred_solution(run)[:, 0]
    box = np.array([1.3 * run.w[0, 0], round_up(1.1 * np.nanmax(np.r_[path[:, 1], run.x[0]]))])
    marks = [
        Mark("dots", "solution", 0 * goal, goal, INK, 8, symbol="star"),
        Mark("dots", "start", run.w[0], run.x[0], ITERATE, 8, symbol="ring"),
        label("x⁰", run.w[0], run.x[0], ITERATE, "nw se", 12),
        label("solution", 0 * goal, goal, INK, "se ne", 12),
        curve_label("x(w)", *xy(spread_along(path, box)), TARGET, "nw se"),
    ]
    axes = theme.axis("w", -0.05 * box[0], box[0]), theme.axis("x", -0.05 * box[1], box[1])
    scene = Scene("The weighted path", theme.figure([theme.curve("weighted path", *xy(path), TARGET, 4)], *axes), marks)
    notice = "One weight has no ratio to choose, so it is also the central path."
    headline = "With one variable the fan is a single path."
    return Board(headline, notice, {"fan": [scene]}, side=path_outline(run), caption=caption(run))


def graph_board(run: Run) -> Board:
    frames = Frames(run, max_shown=120)
    ((M,),), (q,), w = run.scenario.matrix, run.scenario.offset, run.w[frames.k]
    wall, right, top = max(-q / M, 0) if M else 0, round_up(1.5 * run.x.max()), round_up(2.5 * run.gaps[0])
    targets = path_through(run, w)
    # Each curve's points crowd toward the wall, as its minimiser does.
    x = wall + np.geomspace(1e-4 * (targets[:, 0] - wall), right - wall, 200).T

    def barrier(x: np.ndarray, w: np.ndarray) -> np.ndarray:
        return x * (M * x + q) - w**2 * np.log(x * (M * x + q) / w**2)

    lowest = frames.per_frame(targets), frames.per_frame(w**2)
    heights = frames.halves(barrier(earlier(run.x), run.w), barrier(run.x, run.w))
    marks = [
        Mark("line", "contours", frames.per_frame(x), frames.per_frame(barrier(x, w)), TARGET, 2.5),
        Mark("dots", "solution", starred_solution(run)[:, 0], 0, INK, 8, symbol="star"),
        Mark("dots", "target", *lowest, TARGET, 9.5, symbol="diamond"),
        Mark("dots", "iterate", frames.iterate(run.x), heights, ITERATE, 5),
        label("x(w)", *lowest, TARGET, "s se e", 12),
    ]
    region = theme.band("feasible region", (wall, right), (-0.08 * top, top), REGION)
    figure = theme.figure([region], theme.axis("x", -0.04 * right, right), theme.axis("g_w(x)", -0.08 * top, top))
    board = frames.board(
        "The barrier g_w has exactly one minimiser, x(w).",
        "Play, and the bowl slides toward the solution as w shrinks (Proposition 3.1). Its lowest value is w².",
        {"barrier": [Scene("The graph of g_w", figure, marks)]},
        side=barrier_outline(run, frames.k, frames.per_frame),
    )
    return replace(board)


def band_scene(frames: Frames) -> Scene:
    run = frames.run
    v, w, side = run.v[:, 0], run.w[:, 0], round_up(1.15 * run.w[0, 0])
    stairs = np.column_stack([frames.target(w).rows.repeat(2)[1:], frames.halves(earlier(v), v).rows])
    reached, here = Series(np.arange(1, len(stairs) + 1)), xy(Series(stairs))
    traces = [
        theme.patch("half", [0, side, side], [0, 0.5 * side, 1.5 * side], BOUND_WASH),
        theme.curve("rim", [side, 0, side], [0.5 * side, 0, 1.5 * side], BOUND, 2),
        theme.curve("ray", [0, side], [0, side], TARGET),
    ]
    along = np.linspace(0.3, 0.9, 9) * side
    marks = [
        Mark("line", "trail", *xy(stairs), ITERATE, 2, count=reached),
        Mark("dots", "iterate", *here, ITERATE, 5),
        curve_label("σ = 1/2", along, 1.5 * along, BOUND, "nw"),
        curve_label("v = w", along, along, TARGET, "se"),
        label("v", *here, ITERATE, "n nw", 9),
    ]
    figure = theme.figure(traces, theme.axis("w", 0, side), theme.axis("v", 0, 1.5 * side))
    return Scene("v = √(xy) against its target", figure, marks)
