"""A scene on axes that are not its own: those that it shares with a pinned run."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.scene import Mark, Scene, Series
from wlcp.figures.kit.theme import Axis

_FEW = 4  # points of a line or a band that is drawn from edge to edge


def reframed(scene: Scene, x_axis: Axis, y_axis: Axis) -> Scene:
    """Whatever reached an edge of the old axes, such as a bound's line or its label, reaches that of the new.

    The browser does the same in holding.js when axes hold still. A test holds the two to one table.
    """
    layout = scene.figure["layout"]

    def carried(x: Any, y: Any, is_sticky: bool | None = None) -> dict[str, Any]:
        return {
            "x": _carried(x, layout["xaxis"], x_axis, bool(is_sticky)),
            "y": _carried(y, layout["yaxis"], y_axis, bool(is_sticky)),
        }

    traces = [trace | carried(trace["x"], trace["y"]) for trace in scene.figure["data"]]
    marks = [
        replace(mark, **carried(mark.x, mark.y, mark.sticky)) if mark.kind == "label" else mark for mark in scene.marks
    ]
    return replace(scene, figure={"data": traces, "layout": layout | {"xaxis": x_axis, "yaxis": y_axis}}, marks=marks)


def in_units(marks: Sequence[Mark], factor: float) -> list[Mark]:
    """The moving marks, with their heights multiplied."""
    return [
        replace(mark, y=replace(mark.y, rows=mark.y.rows * factor)) if isinstance(mark.y, Series) else mark
        for mark in marks
    ]


def _carried(values: Any, old: Axis, new: Axis, is_sticky: bool) -> Any:
    is_unmoved = old["range"] == new["range"] and not is_sticky
    if is_unmoved or isinstance(values, Series) or np.size(values) > _FEW:
        return values
    before = np.ravel(values).astype(float)
    after = before.copy()
    for old_edge, new_edge in zip(theme.ends(old), theme.ends(new), strict=True):
        if old_edge != 0:  # zero is data, even on an edge
            after[np.isclose(before, old_edge, rtol=1e-6, atol=0)] = new_edge
    return after.clip(min(theme.ends(new)), max(theme.ends(new))) if is_sticky else after
