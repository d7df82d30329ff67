"""The contours of the barrier g_w around its one minimiser x(w), as w shrinks."""

from dataclasses import replace

import numpy as np

from wlcp.figures import theme
from wlcp.figures.frames import Frames
from wlcp.figures.geometry.outlines import barrier_outline
from wlcp.figures.plane import Plane, joined
from wlcp.figures.scene import Board, Mark, Scene, label, xy
from wlcp.figures.step.path import lens_on
from wlcp.figures.theme import ITERATE, TARGET, TARGET_WASH
from wlcp.method.barrier import level_curves
from wlcp.method.path import path_points
from wlcp.method.run import Run
from wlcp.notation import number

LEVELS = np.array([0.01, 0.06, 0.2, 0.5])  # above the minimum, in units of ‖w‖²


def barrier_board(run: Run) -> Board:
    frames = Frames(run, most=120)
    x, y = path_points(run.scenario.M, run.x[0], run.y[0], run.w[frames.k])
    curves = level_curves(run.scenario.M, x, y, LEVELS)
    plane = Plane(run, also=curves[0, 0])
    minimiser = xy(frames.per_frame(x))
    here = xy(frames.iterate(run.x))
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
        space="x",
    )
    held = [curves[:, -1].min(axis=1), curves[:, -1].max(axis=1)]
    near = [*plane.backdrop_marks(), Mark("line", "weighted path", *xy(plane.path), TARGET, 2.5), *marks, named]
    follow = Scene("Contours of g_w", theme.blank(), lens=lens_on(frames, held, plane.box, near, 1.15, share=1))
    levels = ", ".join(map(number, LEVELS))
    board = frames.board(
        "The barrier g_w has exactly one minimiser, x(w).",
        "Play, and the bowl slides toward the solution as w shrinks (Proposition 3.1). "
        f"The contours lie {levels} times ‖w‖² above the minimum.",
        {"barrier": [replace(whole, label="Whole"), replace(follow, label="Follow")]},
        side=barrier_outline(run, frames.k, frames.per_frame),
    )
    return replace(board, is_wordy=True)
