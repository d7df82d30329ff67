"""A scene on axes that are not its own: those that it shares with a pinned run."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.scene import Mark, Scene, Series
from wlcp.figures.kit.theme import Axis


def reframed(scene: Scene, x_axis: Axis, y_axis: Axis) -> Scene:
    """Whatever reached an edge of the old axes, such as a bound's line or its label, reaches that of the new."""
    layout = scene.figure["layout"]
    moves = {"x": (layout["xaxis"], x_axis), "y": (layout["yaxis"], y_axis)}
    moves = {key: (old, new) for key, (old, new) in moves.items() if old["range"] != new["range"]}
    traces = [
        trace | {key: _carried(trace[key], *moves[key]) for key in moves} if len(trace["x"]) <= 4 else trace
        for trace in scene.figure["data"]
    ]
    marks = [_carried_label(mark, moves) if mark.kind == "label" else mark for mark in scene.marks]
    return replace(scene, figure={"data": traces, "layout": layout | {"xaxis": x_axis, "yaxis": y_axis}}, marks=marks)


def in_units(marks: Sequence[Mark], factor: float) -> list[Mark]:
    """The moving marks, with their heights multiplied."""
    return [
        replace(mark, y=replace(mark.y, rows=mark.y.rows * factor)) if isinstance(mark.y, Series) else mark
        for mark in marks
    ]


def _carried_label(mark: Mark, moves: dict[str, tuple[Axis, Axis]]) -> Mark:
    changes: dict[str, Any] = {}
    for key, (old, new) in moves.items():
        if not isinstance(values := getattr(mark, key), Series) and np.size(values) <= 2:
            changes[key] = _carried(values, old, new)
            if mark.sticky:
                changes[key] = changes[key].clip(*sorted(theme.ends(new)))
    return replace(mark, **changes)


def _carried(values: Any, old: Axis, new: Axis) -> np.ndarray:
    edges = dict(zip(theme.ends(old), theme.ends(new), strict=True))
    edges.pop(0, None)  # zero is data, even on an edge
    return np.array([edges.get(value, value) for value in np.ravel(values).tolist()], dtype=float)
