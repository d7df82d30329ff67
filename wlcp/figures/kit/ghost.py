"""A pinned run as a ghost under another run's board."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.scene import Board, Mark, Scene, Series, curve_label
from wlcp.figures.kit.shared_axes import in_units, reframed
from wlcp.figures.kit.theme import GHOST, ITERATE, TARGET, Axis, Trace

_OF_A_RUN = (ITERATE, TARGET)  # the colours of what a run does, as against bounds and references
_LEFT_OUT = ("envelope", "targets", "target", "before", "fan", "face", "lowest", "iterates", "trail")


def with_ghost(board: Board, pinned: Board, words: str) -> Board:
    """`words` say which run is pinned. A panel that has no counterpart stays as it is."""
    # Thinned boards step through different iterations, so only their whole curves compare.
    in_step = not (board.is_thinned or pinned.is_thinned)
    panels = {
        name: [over_ghost(scene, pinned.panels.get(name, ()), in_step) for scene in scenes]
        for name, scenes in board.panels.items()
    }
    return replace(board, panels=panels, notice=f"{board.notice} {words}".strip(), caption=f"{board.caption}.  {words}")


def over_ghost(scene: Scene, others: Sequence[Scene], in_step: bool, name: str = "pinned") -> Scene:
    other = next((each for each in others if _kind(each) == _kind(scene)), None)
    if other is None:
        return scene
    factor = other.unit / scene.unit if scene.unit and other.unit else 1
    traces = [_faded_trace(trace) for trace in other.figure["data"] if _is_of_the_run(trace)]
    marks = _faded_marks(in_units(other.marks, factor), in_step)
    own, its = scene.figure["layout"], other.figure["layout"]
    scene = reframed(scene, _covering(own["xaxis"], its["xaxis"], 1), _covering(own["yaxis"], its["yaxis"], factor))
    named = [trace for trace in traces if trace["name"] != "pinned edges"][:1]
    labels = [curve_label(name, trace["x"], trace["y"], theme.REFERENCE, optional=True) for trace in named]
    data = scene.figure["data"]
    ground = [trace for trace in data if "fill" in trace or trace["type"] != "scatter"]
    rest = [trace for trace in data if not any(trace is each for each in ground)]
    lens = scene.lens
    if lens and other.lens:
        lens = replace(lens, marks=_under(lens.marks, _faded_marks(other.lens.marks, in_step)))
    figure = scene.figure | {"data": [*ground, *traces, *rest]}
    return replace(scene, figure=figure, marks=[*_under(scene.marks, marks), *labels], lens=lens)


def _kind(scene: Scene) -> tuple[object, ...]:
    axes = [scene.figure["layout"][name] for name in ("xaxis", "yaxis")]
    return scene.label, *((axis["type"], axis["title"]["text"]) for axis in axes)


def _is_of_the_run(trace: Trace) -> bool:
    colour = trace.get("line", {}).get("color")
    return trace["name"] == "edges" or (colour in _OF_A_RUN and trace["name"] not in _LEFT_OUT)


def _faded_trace(trace: Trace) -> Trace:
    width = 1 if trace["name"] == "edges" else 3.5
    return theme.curve(f"pinned {trace['name']}", trace["x"], trace["y"], GHOST, width)


def _faded_marks(marks: Sequence[Mark], in_step: bool) -> list[Mark]:
    def fits(mark: Mark) -> bool:
        moves = any(isinstance(value, Series) for value in vars(mark).values())
        is_shape = mark.kind in ("line", "dots", "bars", "arrows")
        return is_shape and mark.colour in _OF_A_RUN and mark.name not in _LEFT_OUT and (in_step or not moves)

    return [
        replace(mark, name=f"pinned {mark.name}", colour=GHOST, breadth=mark.breadth and mark.breadth + 0.16)
        for mark in marks
        if fits(mark)
    ]


def _under(marks: Sequence[Mark], ghosts: list[Mark]) -> list[Mark]:
    """Ghosts go above the shaded areas and below all else."""
    areas, rest = ([mark for mark in marks if (mark.kind == "area") is wanted] for wanted in (True, False))
    return [*areas, *ghosts, *rest]


def _covering(own: Axis, other: Axis, factor: float) -> Axis:
    ends = np.r_[own["range"], np.multiply(other["range"], factor)]
    wanted = [float(ends.min()), float(ends.max())][:: 1 if own["range"][0] < own["range"][1] else -1]
    wider = other if np.ptp(other["range"]) > np.ptp(own["range"]) else own  # its ticks suit the larger span
    return wider | {"range": wanted}
