"""The feasible polyhedron and the path for n = 3, to rotate."""

import numpy as np

from wlcp.figures import theme
from wlcp.figures.frames import Frames
from wlcp.figures.plane import round_up, shrinkages, spread_along, starred_solution
from wlcp.figures.scene import Board, Mark, Picks, Scene, coordinates, label, mark_at
from wlcp.figures.step.path import iterate_marks
from wlcp.figures.theme import INK, ITERATE, REFERENCE, TARGET
from wlcp.method.path import path_through
from wlcp.method.polyhedron import feasible_set
from wlcp.method.run import Run
from wlcp.method.scenario import Array
from wlcp.notation import indexed, number


def solid_board(run: Run) -> Board:
    frames = Frames(run)
    t = shrinkages(run)[:, None]
    path, central = (path_through(run, t * w) for w in (run.w[0], run.central_weights))
    limit = starred_solution(run)
    box = np.array([round_up(1.25 * top) for top in np.nanmax(np.vstack([run.x, central, limit]), axis=0)])
    region = feasible_set(run.scenario, box)
    shapes, names = [], []
    for side in range(9):
        face = region.face(side)
        if not len(face):
            continue
        is_real = side < 6  # the rest are where the box cuts the set off
        rim = np.vstack([face, face[:1]])
        shapes.append(
            mark_at("line", "edges", rim, REFERENCE, 1.2 if is_real else 0.6, dash=None if is_real else "dot")
        )
        if is_real:
            shapes.append(mark_at("area", "face", face, ITERATE, opacity=0.09))
            names.append(_label(f"{indexed('xy'[side // 3], side % 3)} = 0", face.mean(axis=0), REFERENCE, "c n s e w"))
    for i, tip in enumerate(np.diag(box)):
        shapes.append(mark_at("arrows", "axis", np.zeros(3), INK, 1.3, **coordinates(tip, "to_")))
        names.append(_label(f"{indexed('x', i)} (0 to {number(box[i])})", tip, INK))
    marks = [
        *shapes,
        mark_at("line", "central path", central, REFERENCE, 1.6, dash="dash"),
        mark_at("line", "weighted path", path, TARGET, 3),
        mark_at("dots", "solution", limit, INK, 8, symbol="star"),
        mark_at("dots", "start", run.x[0], ITERATE, 8, symbol="ring"),
        *iterate_marks(frames, path_through(run, run.w[frames.k])),
        _label("x⁰", run.x[0], ITERATE, gap=12),
        _label("solution", limit, INK, gap=11),
        _label("weighted path", spread_along(path, box)[6:16], TARGET, gap=10),
        _label("central path", spread_along(central, box)[:10], REFERENCE),
        *names,
    ]
    scene = Scene(
        "The feasible polyhedron",
        theme.blank(),
        marks,
        picks=Picks(steps=frames.step_numbers, **coordinates(run.x[frames.k])),
        orbit=box.tolist(),
    )
    notice = "Drag to rotate. On each shaded face one xᵢ or yᵢ is zero. Dotted edges are where the view ends."
    return frames.board(_headline(run), notice, {"solid": [scene]})


def _headline(run: Run) -> str:
    if run.answer.solvable is False:
        return "No point of this polyhedron is a solution, so the path has none to reach."
    if not run.monotone:
        return "M is not monotone, so the path need not reach a solution."
    return "The path runs through the interior and touches the boundary only at its end."


def _label(text: str, points: Array, colour: str, sides: str = "n s e w ne nw se sw", gap: float = 6) -> Mark:
    return label(text, colour=colour, sides=sides, gap=gap, **coordinates(points))
