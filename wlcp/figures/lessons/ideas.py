"""One picture at a time, in words that need nothing from a later lesson."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from wlcp.experiments import rivals
from wlcp.experiments.restart import restart
from wlcp.figures.experiments.overlays import Overlay
from wlcp.figures.geometry.neighbourhood import v_space_scene
from wlcp.figures.kit import theme
from wlcp.figures.kit.claims import claim_blocks
from wlcp.figures.kit.frames import Frames, WholeFrames
from wlcp.figures.kit.regions.plane import Plane
from wlcp.figures.kit.regions.polygon import polygon_for
from wlcp.figures.kit.scene import Board, Mark, Scene, Series, Text, curve_label, label, sentence, xy
from wlcp.figures.kit.shelf import shelf_scene
from wlcp.figures.kit.theme import INK, ITERATE, REFERENCE
from wlcp.figures.lessons.beside import with_shelf
from wlcp.figures.lessons.complementarity import complementarity_board
from wlcp.figures.proof import motivations
from wlcp.figures.proof.walk import Walk
from wlcp.figures.step.board import panels_board
from wlcp.method.algorithm import no_progress
from wlcp.method.run import Run
from wlcp.method.theory import VIOLATED, steady_radii
from wlcp.notation import counted, number
from wlcp.programs.answer import answer_for
from wlcp.proofs import direction
from wlcp.proofs.line import evaluate
from wlcp.wording import endings, programs
from wlcp.wording.captions import caption, problem_caption


def shelf_board(run: Run) -> Board:
    """The exact solution, as a shelf and, for n ≤ 2, as a point."""
    x = run.x[run.iterations] if run.solution is None else run.solution
    shelf = {"shelf": [shelf_scene(run.scenario, x[None], run.answer.slack(x)[None])]}
    if run.n > 2:
        return Board("The forces and clearances at the solution.", "", shelf, caption=problem_caption(run.scenario))
    board = complementarity_board(run)
    return replace(board, notice="", panels=shelf | dict(board.panels), columns=(1, 1))


def shelf_run_board(run: Run) -> Board:
    return replace(with_shelf(panels_board(["path"], run), run), columns=(1, 1.15))


def optimum_board(run: Run) -> Board:
    """A program's polygon and its answer, before any algorithm."""
    program, polygon = run.scenario.program, polygon_for(run, to_scale=True)
    handles = [handle for handle in polygon.handles if handle.name != "x0"]
    assert program and polygon.objective
    marks = [polygon.solution_mark(), *polygon.shape.zones(), *polygon.objective.marks(), *polygon.shape.labels()]
    figure = polygon.figure([])
    # That line would push the names of two edges toward the corner where they meet.
    figure["data"] = [trace for trace in figure["data"] if trace["name"] != "optimal level"]
    scene = Scene("Where every rule holds", figure, marks, handles=handles, space="x")
    headline = programs.headline(program, answer_for(program))
    return Board(headline, "", {"optimum": [scene]}, caption=problem_caption(run.scenario))


def spiral_board(run: Run) -> Board:
    headline = (
        f"With n = {run.n} and θ = {number(run.theta)}, the first move gives σ = {number(run.sigma_after_move[1])}."
    )
    scene = replace(motivations.spiral(Frames(run, 30)), title="The move of each weight, laid end to end")
    return Board(headline, "", {"picture": [scene]}, caption=caption(run))


def sigma_map_board(run: Run) -> Board:
    frames, radii = WholeFrames(run, 400), steady_radii(run.theta, run.w[0])
    promise = f"the proof keeps σ below {number(radii[0])}" if radii else "the proof promises nothing"
    is_covered = run.monotone and run.paper_direction
    headline = (
        f"At θ = {number(run.theta)} {promise}." if is_covered else f"The curve is no bound here: {run.uncovered}."
    )
    return frames.board(headline, "", {"picture": [motivations.sigma_map(frames)]})


def monotone_board(run: Run) -> Board:
    """The two lines of the proof that use monotonicity, beside the plane."""
    walk, plane = Walk(run), Plane(run, headroom=1.3)
    lines = [
        replace(
            direction.SOLVABLE[0],
            reason="for the worst direction h. It makes the Newton system solvable",
            lights="feasible region",
        ),
        replace(direction.NORMS[2], reason="for this step. It keeps the step's miss small", lights="newton"),
    ]
    results = [evaluate(line, walk.facts, len(walk.k)) for line in lines]
    frames = walk.frames
    tips = xy(frames.target(run.x))
    marks = [
        plane.solution_mark(),
        plane.start_mark(),
        Mark("dots", "iterates", *xy(run.x[frames.k]), ITERATE, 2.4),
        Mark("arrows", "newton", *xy(frames.previous(run.x)), INK, 2.5, to_x=tips[0], to_y=tips[1]),
        plane.start_label(),
        *plane.labels(),
    ]
    scene = Scene("The run", plane.figure([]), marks, handles=plane.handles, space="x")
    headline = f"M is {'' if run.monotone else 'not '}monotone. The run {endings.brief(run)}."
    board = frames.board(headline, "", {"path": [scene]}, side=claim_blocks(lines, results, walk.hypotheses, Series))
    failing = np.flatnonzero(results[1].verdicts == VIOLATED)
    return replace(board, focus=int(failing[0]) if len(failing) else None)


def restart_board(run: Run, options: Mapping[str, str]) -> Board:
    again = restart(run, options.get("old_q"))
    runs = {"from x⁰ again": (again.cold, INK, "dash"), f"from old iterate {again.k}": (again.warm, ITERATE, "solid")}
    x = theme.count_axis("iteration k", max(again.cold.steps, again.warm.steps))
    traces, marks = [theme.curve("ε", theme.ends(x), [run.scenario.eps] * 2, REFERENCE, 1.3)], []
    for name, (each, colour, dash) in runs.items():
        k = Frames(each, 300).k
        traces.append(theme.curve(name, k, each.gaps[k], colour, 2.2, dash))
        marks.append(curve_label(name, k, each.gaps[k], colour, "ne sw e"))
    y = theme.log_axis("xᵀy", again.cold.gaps, again.warm.gaps, run.scenario.eps)
    plane = Plane(run, headroom=1.3)
    points = [
        Mark("dots", "iterates", *xy(again.old.x[Frames(again.old, 200).k]), REFERENCE, 2.2),
        plane.solution_mark(),
        plane.start_mark(),
        Mark("dots", "warm", *xy(again.warm.x[0]), ITERATE, 5.5),
        plane.start_label(),
        label(f"iterate {again.k}", *xy(again.warm.x[0]), ITERATE, "e ne se", gap=10),
        *plane.labels(),
    ]
    panels = {
        "path": [Scene("The old iterates", plane.figure([]), points, handles=plane.handles, space="x")],
        "gap": [Scene("The new problem", theme.figure(traces, x, y), marks)],
    }
    counts = f"{counted(again.warm.iterations, 'iteration')}, against {again.cold.iterations} from x⁰"
    headline = f"After q changes by up to {number(again.change)}: {counts}."
    return Board(headline, "", panels, (1, 1), caption=caption(run))


def discs_board(run: Run) -> Board:
    frames = Frames(run, max_shown=120)
    words = Text(["σ = {sigma}"], {"sigma": frames.halves(run.sigma_after_move, run.sigma_after_step)})
    side = [sentence(words, ["idle"], lead=True)]
    scene = v_space_scene(frames, [0, 1])
    marks = [mark for mark in scene.marks if mark.text != "σ = 1/2"]  # on a phone it would cover its disc
    scene = replace(scene, title="In v-space. The shaded disc is σ ≤ 1/2.", marks=marks)
    return frames.board("v chases its target w.", "", {"v-space": [scene]}, side=side)


def lift_board(run: Run) -> Board:
    runs = rivals.run_all(run, ["yours", "lift"], no_progress)
    overlay = Overlay(run, runs)
    panels = ({"path": [overlay.iterates()]} if run.n == 2 else {}) | {"gap": [overlay.gap()]}
    headline = f"Lifting first {rivals.result('lift', runs['lift'])}. Keeping the ratio {endings.brief(run)}."
    return Board(headline, "", panels, (1,) * len(panels), caption=caption(run))
