"""The Step page's board: four linked panels, one headline and one sentence."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from wlcp.figures.geometry.solid import solid_scene
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.regions.solid import has_solid
from wlcp.figures.kit.scene import Block, Board, Scene, heading, sentence
from wlcp.figures.kit.shelf import shelf_scene
from wlcp.figures.step import readout
from wlcp.figures.step.forks import fork_scene
from wlcp.figures.step.gap import gap_scene
from wlcp.figures.step.objective import objective_scene
from wlcp.figures.step.pairs import MAX_PLANES, planes_scene, single_scene
from wlcp.figures.step.path import path_scenes
from wlcp.figures.step.prices import price_scene
from wlcp.figures.step.products import product_scenes
from wlcp.figures.step.proximity import proximity_scenes
from wlcp.method.run import Run
from wlcp.notation import amount, counted, vector
from wlcp.problems.examples import EXAMPLES, unchanged_example
from wlcp.programs.answer import optimum_near
from wlcp.programs.program import Program
from wlcp.wording import programs
from wlcp.wording.own_terms import Report
from wlcp.wording.widening import widening_note


def _path(frames: Frames) -> list[Scene]:
    run = frames.run
    chart = run.scenario.derivation.chart
    program = run.scenario.program
    prices = [price_scene(frames, program)] if program and chart.dimension == 2 and frames.wants("Prices") else []
    if prices and not frames.wants("Whole"):
        return prices
    scenes = path_scenes(frames) + prices if chart.dimension == 2 else [single_scene(frames)] if run.n == 1 else []
    if not chart.is_x and has_solid(run.scenario) and frames.wants("Solid"):
        scenes.append(replace(solid_scene(frames), label="Solid"))
    if not (chart.is_x and run.n == 2) and frames.wants("Forks"):
        scenes.append(fork_scene(frames))
    if chart.is_x and 2 < run.n <= MAX_PLANES and frames.wants("Planes"):
        scenes.append(planes_scene(frames))
    if run.scenario.matrix == EXAMPLES["contact"].scenario.matrix and frames.wants("Beam"):
        rows = np.minimum(np.arange(run.steps + 1), run.iterations)
        scenes.append(shelf_scene(run.scenario, run.x[rows], run.y[rows], frames.iterate))
    return scenes


def _prices(frames: Frames) -> list[Scene]:
    """The path panel, open at its prices if it has any."""
    return sorted(_path(frames), key=lambda scene: scene.label != "Prices")


def _gap(frames: Frames) -> list[Scene]:
    scenes = [gap_scene(frames)]
    if (program := frames.run.scenario.program) and frames.wants("Objective"):
        scenes.append(objective_scene(frames, program))
    return scenes


PANELS: dict[str, Callable[[Frames], Sequence[Scene]]] = {
    "path": _path,
    "products": product_scenes,
    "proximity": proximity_scenes,
    "gap": _gap,
}
LESSON_PANELS = PANELS | {"prices": _prices}


def step_board(run: Run, frames: Frames | None = None) -> Board:
    frames = frames or Frames(run)
    program = run.scenario.program if run.solution is not None else None
    headline, notice = _words(run, program)
    makers: dict[str, Callable[[Frames], list[Block]]] = {"Answer": partial(_answer_sheet, program)} if program else {}
    makers |= {"Now": readout.now_sheet, "Table": readout.iterate_sheet}
    makers |= {"Newton system": readout.newton_sheet} if run.steps else {}
    sheets = {name: sheet(frames) for name, sheet in makers.items() if frames.wants(f"{name} sheet")}
    panels = {name: scenes(frames) for name, scenes in PANELS.items()}
    board = frames.board(headline, notice, panels, (1.55, 1), [readout.narration(frames)], sheets)
    return replace(board, has_lead=True, algorithm=readout.algorithm_blocks(frames), focus=frames.failed_step)


def _words(run: Run, program: Program | None) -> tuple[str, str]:
    report = Report(run)
    if run.status != "converged" or report.warnings or not run.steps:
        return report.headline(), report.explanation()
    example, count = unchanged_example(run.scenario), counted(run.iterations, "iteration")
    notice = example.notice if example else widening_note(run.scenario)
    if not program:
        return f"A path to the solution, in {count}.", notice or report.explanation()
    optimum = optimum_near(program, run.x[-1])
    notice = notice or programs.binding_words(program, optimum)
    return programs.headline(program, optimum), f"It takes {count}. {notice}"


def _answer_sheet(program: Program, frames: Frames) -> list[Block]:
    optimum = optimum_near(program, frames.run.x[frames.run.iterations])
    title = heading(f"The optimum is {amount(optimum.objective, 9)}")
    lines = map(sentence, programs.answer_lines(program, optimum))
    return [title, *lines, sentence(programs.price_words(optimum), ["quiet"])]


def panels_board(names: Sequence[str], run: Run) -> Board:
    """A few panels, one above the other, with only the sentence on the current step."""
    frames = Frames(run)
    panels = {name: LESSON_PANELS[name](frames) for name in names}
    narration = readout.narration if "proximity" in names else readout.plain_narration
    headline = Report(run).headline(cites_theorem=False)  # a lesson may come before the theorem
    board = frames.board(headline, "", panels, (1,) if len(names) < 3 else (1, 1), [narration(frames)])
    return replace(board, focus=frames.failed_step)


def build_board(run: Run) -> Board:
    """The path panel alone, under the answer."""
    frames = Frames(run, only=("Whole",) if run.scenario.derivation.chart.dimension == 2 else None)
    report, program, notice = Report(run), run.scenario.program, ""
    headline = report.headline(cites_theorem=False)
    if program and run.solution is not None:
        optimum = optimum_near(program, run.x[run.iterations])
        headline, notice = programs.headline(program, optimum), programs.binding_words(program, optimum)
    elif run.solution is not None:
        headline, notice = f"It has the solution x* = {vector(run.solution, 4, 4)}.", headline
        notice = notice if run.status == "converged" else "The run does not reach it."
    return frames.board(headline, notice, {"path": _path(frames)[:1]}, (1,), [])
