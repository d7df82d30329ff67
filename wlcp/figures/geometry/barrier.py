"""The contours of the barrier g_w around its one minimiser x(w), as w shrinks."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from wlcp.figures.geometry.one_variable import graph_board
from wlcp.figures.geometry.outlines import barrier_outline
from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.regions.plane import joined
from wlcp.figures.kit.regions.shadow import chosen_pair, names_of, pair_switches, plane_of
from wlcp.figures.kit.scene import Board, Mark, Scene, label, xy
from wlcp.figures.kit.theme import ITERATE, TARGET, TARGET_WASH
from wlcp.figures.step.path import lens_on
from wlcp.method.barrier import level_curves
from wlcp.method.path import path_points
from wlcp.method.run import Run
from wlcp.notation import number

LEVELS = np.array([0.01, 0.06, 0.2, 0.5])  # above the minimum, in units of ‖w‖²


def barrier_board(run: Run, options: Mapping[str, str]) -> Board:
    if run.n == 1:
        return graph_board(run)
    frames, pair = Frames(run, max_shown=120 if run.n <= 20 else 30), chosen_pair(options, run.n)
    x, y = path_points(run.scenario.M, run.x[0], run.y[0], run.w[frames.k])
    shares = LEVELS * 2 / run.n  # two of n terms change most in a slice
    curves = level_curves(run.scenario.M, x, y, shares, pair)
    plane = plane_of(run, pair, also=curves[0, 0 if run.n == 2 else -1])
    minimiser = xy(frames.per_frame(x[:, pair]))
    here = xy(frames.iterate(run.x[:, pair]))
    lines = np.array([joined(nested) for nested in curves])
    marks = [
        Mark("area", "lowest", *xy(frames.per_frame(curves[:, 0])), TARGET_WASH, opacity=0.8),
        Mark("line", "contours", *xy(frames.per_frame(lines)), TARGET, 1.2),
        plane.solution_mark(),
        Mark("dots", "target", *minimiser, TARGET, 9.5, symbol="diamond"),
        Mark("dots", "iterate", *here, ITERATE, 5),
    ]
    named = label("x(w)", *minimiser, TARGET, "n s ne", gap=12)
    whole = Scene(
        "Contours of g_w",
        plane.figure([plane.path_trace()]),
        [plane.start_mark(), *marks, *plane.labels(), named],
        handles=plane.handles,
        space=plane.space,
    )
    held = [curves[:, -1].min(axis=1), curves[:, -1].max(axis=1)]
    near = [*plane.backdrop_marks(), Mark("line", "weighted path", *xy(plane.path), TARGET, 2.5), *marks, named]
    follow = Scene("Contours of g_w", theme.blank(), lens=lens_on(frames, held, plane.sides, near, 1.15, share=1))
    levels = ", ".join(map(number, shares))
    story = (
        "Play, and the bowl slides toward the solution as w shrinks (Proposition 3.1)."
        if run.n == 2
        else f"This is the slice through x(w) along {names_of('x', pair)}, and the other directions are hidden. "
        "The path and the iterate are projected onto it."
    )
    board = frames.board(
        "The barrier g_w has exactly one minimiser, x(w).",
        f"{story} The contours lie {levels} times ‖w‖² above the minimum.",
        {"barrier": [replace(whole, label="Whole"), replace(follow, label="Follow")]},
        side=barrier_outline(run, frames.k, frames.per_frame),
    )
    return replace(board, top=pair_switches(pair, run.n))
