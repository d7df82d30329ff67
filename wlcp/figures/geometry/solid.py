"""The feasible polyhedron and the path in three dimensions, to rotate."""

import numpy as np

from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.regions.plane import BOTH_PATHS, central_path, shrinkages
from wlcp.figures.kit.regions.solid import Solid, label_at
from wlcp.figures.kit.scene import Board, Picks, Scene, coordinates, mark_at
from wlcp.figures.kit.theme import REFERENCE, TARGET
from wlcp.figures.step.path import iterate_marks
from wlcp.method.path import path_through
from wlcp.method.run import Run


def solid_board(run: Run) -> Board:
    frames = Frames(run)
    faces = run.scenario.derivation.chart.terms.face
    notice = f"Drag to rotate. On each shaded face {faces}. Dashed edges are hidden, and dotted ones end the view."
    return frames.board(_headline(run), notice, {"solid": [solid_scene(frames)]})


def solid_scene(frames: Frames) -> Scene:
    run = frames.run
    weights = (shrinkages(run)[:, None] * run.w[0], run.w[frames.k])
    path, targets = (path_through(run, w) for w in weights)
    solid = Solid(run, np.vstack([run.x, path]))
    x, path, targets = solid.seen(run.x), solid.seen(path), solid.seen(targets)
    central = solid.seen(central_path(run))
    central = central[((central >= solid.low) & (central <= solid.low + solid.sides)).all(axis=1)]
    shapes = [
        mark_at("line", "central path", central, REFERENCE, 1.6, dash="dash"),
        mark_at("line", "weighted path", path, TARGET, 3),
        *iterate_marks(frames, x, targets),
    ]
    labels = [label_at(BOTH_PATHS if run.is_centred else "weighted path", solid.spots(path)[3:16], TARGET, gap=10)]
    if not run.is_centred:
        labels.append(label_at("central path", solid.spots(central)[:12], REFERENCE))
    picks = Picks(steps=frames.step_numbers, **coordinates(x[frames.k]))
    return solid.scene("The feasible polyhedron", [path, central], shapes, labels, picks=picks)


def _headline(run: Run) -> str:
    if run.answer.solvable is False:
        return "No point of this polyhedron is a solution, so the path has none to reach."
    if not run.monotone:
        return "M is not monotone, so the path need not reach a solution."
    return "The path runs through the interior and touches the boundary only at its end."
