"""The Step page's board: four linked panels, one headline and one sentence."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from wlcp.figures.frames import Frames
from wlcp.figures.scene import Board, Scene
from wlcp.figures.shelf import shelf_scene
from wlcp.figures.step import readout
from wlcp.figures.step.forks import fork_scene
from wlcp.figures.step.gap import gap_scene
from wlcp.figures.step.pairs import MOST_PLANES, planes_scene, single_scene
from wlcp.figures.step.path import path_scenes
from wlcp.figures.step.products import product_scenes
from wlcp.figures.step.proximity import proximity_scenes
from wlcp.method import accuracy, endings
from wlcp.method.run import Run
from wlcp.notation import counted
from wlcp.problems.examples import EXAMPLES, unchanged_example


def _path(frames: Frames) -> list[Scene]:
    run = frames.run
    scenes = path_scenes(frames) if run.n == 2 else [single_scene(frames)] if run.n == 1 else []
    if run.n != 2 and frames.wants("Forks"):
        scenes.append(fork_scene(frames))
    if 2 < run.n <= MOST_PLANES and frames.wants("Planes"):
        scenes.append(planes_scene(frames))
    if run.scenario.matrix == EXAMPLES["contact"].scenario.matrix and frames.wants("Beam"):
        rows = np.minimum(np.arange(run.steps + 1), run.iterations)
        scenes.append(shelf_scene(run.scenario, run.x[rows], run.y[rows], frames.iterate))
    return scenes


PANELS: dict[str, Callable[[Frames], Sequence[Scene]]] = {
    "path": _path,
    "products": product_scenes,
    "proximity": proximity_scenes,
    "gap": lambda frames: [gap_scene(frames)],
}


def step_board(run: Run, frames: Frames | None = None) -> Board:
    frames = frames or Frames(run)
    example = unchanged_example(run.scenario)
    went_well = run.status == "converged" and not accuracy.warnings(run)
    notice = example.notice if example and went_well else endings.explanation(run)
    headline = endings.headline(run)
    if went_well and run.steps:
        headline = f"A path to the solution, in {counted(run.iterations, 'iteration')}."
    makers = {"Now": readout.now_sheet, "Table": readout.iterate_sheet}
    makers |= {"Newton system": readout.newton_sheet} if run.steps else {}
    sheets = {name: sheet(frames) for name, sheet in makers.items() if frames.wants(name)}
    panels = {name: scenes(frames) for name, scenes in PANELS.items()}
    board = frames.board(headline, notice, panels, (1.55, 1), [readout.narration(frames)], sheets)
    return replace(board, has_lead=True, algorithm=readout.algorithm_blocks(frames), focus=frames.failed_step)


def panels_board(names: Sequence[str], run: Run) -> Board:
    """A few panels, one above the other, with only the sentence on the current step."""
    frames = Frames(run)
    panels = {name: PANELS[name](frames) for name in names}
    narration = readout.narration if "proximity" in names else readout.plain_narration
    headline = endings.headline(run, cites_theorem=False)  # a lesson may come before the theorem
    board = frames.board(headline, "", panels, (1,) if len(names) < 3 else (1, 1), [narration(frames)])
    return replace(board, focus=frames.failed_step)
