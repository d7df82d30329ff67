"""The shelf beside another figure, and the corner that the weights round off."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.regions.plane import round_up
from wlcp.figures.kit.scene import Board, Mark, Scene, Series, Text, label, xy
from wlcp.figures.kit.shelf import shelf_scene
from wlcp.figures.kit.theme import INK, ITERATE, TARGET
from wlcp.figures.step import readout
from wlcp.method.run import Run
from wlcp.notation import indexed

_MAX_POSTS = 3


def with_shelf(board: Board, run: Run) -> Board:
    """The shelf shows the iterate of the board's current step."""
    steps, position = np.arange(board.steps + 1), board.position
    phase = board.phase.choice if isinstance(board.phase, Text) else None
    k = np.zeros_like(steps)
    if isinstance(position, Text) and isinstance(counter := position.values.get("k"), Series):
        is_moving = phase.at(steps) == 1 if isinstance(phase, Series) else False
        k = np.minimum(counter.at(steps) - is_moving, run.iterations)
    shelf = shelf_scene(run.scenario, run.x[k], run.y[k], has_springs=True)
    return replace(board, panels={"shelf": [shelf], **board.panels}, columns=(1, 1))


def with_axis_names(board: Board, names: Sequence[str]) -> Board:
    """In place of x₁ and x₂, on every plane."""

    def named(scene: Scene) -> Scene:
        layout = scene.figure["layout"]
        if scene.space != "x":
            return scene
        axes = {
            axis: layout[axis] | {"title": {"text": name}}
            for axis, name in zip(("xaxis", "yaxis"), names, strict=False)
        }
        return replace(scene, figure=scene.figure | {"layout": layout | axes})

    return replace(board, panels={name: list(map(named, scenes)) for name, scenes in board.panels.items()})


def corner_board(run: Run) -> Board:
    frames, shown = Frames(run, 300), range(min(run.n, _MAX_POSTS))
    right, top = (round_up(1.3 * values[0, : len(shown)].max()) for values in (run.x, run.y))
    along = right * np.r_[np.geomspace(1e-14, 1e-4, 20, endpoint=False), np.geomspace(1e-4, 1, 140)]
    marks = []
    for i in shown:
        pair = np.column_stack([run.x[:, i], run.y[:, i]])
        name = f"{indexed('x', i)}{indexed('y', i)} = {indexed('w', i)}²"
        on_curve = frames.target(run.w[:, i, None] ** 2 / (right * np.array([0.9, 0.6])))
        marks += [
            Mark("line", "hyperbolas", along, frames.target(run.w[:, i, None] ** 2 / along), TARGET, 2),
            Mark("dots", "iterate", *xy(frames.iterate(pair)), ITERATE, 5),
            label(f"post {i + 1}", *xy(frames.iterate(pair)), ITERATE, "ne e n", gap=9),
            label(name, right * np.array([0.9, 0.6]), on_curve, TARGET, "n s", optional=True),
        ]
    marks.append(label("xy = 0", 0, 0.9 * top, INK, "e", optional=True))
    axes = theme.axis("force xᵢ", -0.02 * right, right), theme.axis("clearance yᵢ", -0.03 * top, top)
    figure = theme.figure([theme.curve("corner", [0, 0, right], [top, 0, 0], INK, 3)], *axes)
    scene = Scene("The corner, rounded off", figure, marks)
    return frames.board(
        "As the weights shrink, the curves close in on the corner.",
        "",
        {"corner": [scene]},
        side=[readout.plain_narration(frames)],
    )
