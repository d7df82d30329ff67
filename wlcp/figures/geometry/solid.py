"""The feasible polyhedron and the path in three dimensions, to rotate."""

from dataclasses import replace

import numpy as np

from wlcp.answers.polyhedron import box_sides, polyhedron
from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.regions.plane import round_up, shrinkages, spread_along, starred_solution
from wlcp.figures.kit.scene import Board, Mark, Picks, Scene, coordinates, label, mark_at
from wlcp.figures.kit.theme import INK, ITERATE, REFERENCE, TARGET
from wlcp.figures.step.path import iterate_marks
from wlcp.lcp import Array
from wlcp.method.path import path_through
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.notation import number
from wlcp.programs.extent import extent

_MAX_SIDES = 30  # every three of them are tried for a corner


def has_solid(scenario: Scenario) -> bool:
    chart = scenario.derivation.chart
    return chart.dimension == 3 and len(chart.sides) <= _MAX_SIDES


def solid_board(run: Run) -> Board:
    frames = Frames(run)
    faces = run.scenario.derivation.chart.terms.face
    notice = f"Drag to rotate. On each shaded face {faces}. Dotted edges are where the view ends."
    return frames.board(_headline(run), notice, {"solid": [solid_scene(frames)]})


def solid_scene(frames: Frames) -> Scene:
    """Points are measured from the low corner of the box, which is what the player turns."""
    run, chart = frames.run, frames.run.scenario.derivation.chart
    t = shrinkages(run)[:, None]
    found = [
        run.x,
        starred_solution(run),
        *(path_through(run, w) for w in (t * run.w[0], t * run.central_weights, run.w[frames.k])),
    ]
    everything = chart.seen(np.vstack(found))
    low, high = (np.zeros(3), 1.2 * np.nanmax(everything, axis=0)) if chart.is_x else extent(chart, everything)
    box = np.array([round_up(1.04 * side) for side in high - low])
    x, limit, path, central, targets = (chart.seen(points) - low for points in found)
    sides = np.vstack([chart.half_spaces, box_sides(low - 1e-6 * box, low + box)])
    region = polyhedron(sides)
    shapes, names = [], []
    for side in range(len(sides)):
        if not len(face := region.face(side) - low):
            continue
        is_real = side < len(chart.sides)  # the rest are where the box cuts the set off
        rim = np.vstack([face, face[:1]])
        shapes.append(
            mark_at("line", "edges", rim, REFERENCE, 1.2 if is_real else 0.6, dash=None if is_real else "dot")
        )
        if is_real:
            shapes.append(mark_at("area", "face", face, ITERATE, opacity=0.09))
            name = _label(chart.sides[side].name, face.mean(axis=0), REFERENCE, "c n s e w")
            names.append(replace(name, optional=not chart.is_x))
    for i, tip in enumerate(np.diag(box)):
        shapes.append(mark_at("arrows", "axis", np.zeros(3), INK, 1.3, **coordinates(tip, "to_")))
        names.append(_label(f"{chart.names[i]} ({number(low[i])} to {number(low[i] + box[i])})", tip, INK))
    marks = [
        *shapes,
        mark_at("line", "central path", central, REFERENCE, 1.6, dash="dash"),
        mark_at("line", "weighted path", path, TARGET, 3),
        mark_at("dots", "solution", limit, INK, 8, symbol="star"),
        mark_at("dots", "start", x[0], ITERATE, 8, symbol="ring"),
        *iterate_marks(frames, x, targets),
        _label(chart.terms.start, x[0], ITERATE, gap=12),
        _label(chart.terms.goal, limit, INK, gap=11),
        _label("weighted path", spread_along(path, box)[6:16], TARGET, gap=10),
    ]
    if run.sigma_c > 1.05:
        marks.append(_label("central path", spread_along(central, box)[:10], REFERENCE))
    marks += names
    picks = Picks(steps=frames.step_numbers, **coordinates(x[frames.k]))
    return Scene("The feasible polyhedron", theme.blank(), marks, picks=picks, orbit=box.tolist())


def _headline(run: Run) -> str:
    if run.answer.solvable is False:
        return "No point of this polyhedron is a solution, so the path has none to reach."
    if not run.monotone:
        return "M is not monotone, so the path need not reach a solution."
    return "The path runs through the interior and touches the boundary only at its end."


def _label(text: str, points: Array, colour: str, sides: str = "n s e w ne nw se sw", gap: float = 6) -> Mark:
    return label(text, colour=colour, sides=sides, gap=gap, **coordinates(points))
