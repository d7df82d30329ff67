"""A part's sliders: how they look, and the values at which a file holds their boards."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from wlcp.editor import changes
from wlcp.editor.controls import sliders_of
from wlcp.editor.workspace import Workspace
from wlcp.lessons.model import Part
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario

SOLVED_VALUES = 12
_USUAL_THETAS = (0.01, 0.9)  # below these, a run has thousands of iterations that look alike


def slider_looks(part: Part) -> dict[str, dict[str, Any]]:
    """Each slider's label and ends, which stay the same wherever it is dragged."""
    usual = sliders_of(part.shown(True).scenario, None)
    return {
        control.name: {
            "label": control.label or usual[control.name]["label"],
            "ends": control.ends or usual[control.name]["ends"],
        }
        for control in part.controls
        if control.name in usual
    }


def solved_sliders(part: Part, run: Run | None) -> Iterator[tuple[str, dict[float, Scenario]]]:
    """Each slider's label, and the scenario at each of its values, from left to right. One is the part's own."""
    scenario, looks = part.shown(True).scenario, slider_looks(part)
    for control in (each for each in part.controls if each.name in looks):
        slider = sliders_of(scenario, run)[control.name] | looks[control.name]
        if control.name == "theta" and not control.ends:
            slider["ends"] = _USUAL_THETAS
        moved = {value: _moved(scenario, slider, value) for value in _values(slider)}
        yield slider["label"], {value: each for value, each in moved.items() if each}


def _values(slider: Mapping[str, Any]) -> list[float]:
    """Round numbers, evenly spread on the slider's scale. Its own value takes the place of the nearest."""
    (first, last), scale, own = slider["ends"], slider["scale"], slider["value"]
    if scale == "log":
        spread = np.geomspace(first, last, SOLVED_VALUES)
    elif scale in ("root", "whole"):
        spread = np.linspace(first**0.5, last**0.5, SOLVED_VALUES) ** 2
    else:
        spread = np.linspace(first, last, SOLVED_VALUES)
    values = [round(value) for value in spread] if scale == "whole" else _rounded(spread)
    values.remove(min(values, key=lambda value: abs(value - own)))
    return sorted({*values, own}, reverse=first > last)


def _rounded(values: np.ndarray) -> list[float]:
    """Each to a tenth or so of the distance to its neighbours."""
    places = np.ceil(-np.log10(np.abs(np.gradient(values)) / 2)).astype(int)
    return [round(value, place) + 0.0 for value, place in zip(values.tolist(), places.tolist(), strict=True)]


def _moved(scenario: Scenario, slider: Mapping[str, Any], value: float) -> Scenario | None:
    """By the change that the live slider sends. None if the app would refuse it."""
    if value == slider["value"]:
        return scenario
    workspace = Workspace(scenario)
    if "cell" in slider:
        changes.apply(workspace, {"kind": "move", "cells": [[*slider["cell"], value]]})
    else:
        changes.apply(workspace, slider["change"] | {"value": value})
    return None if workspace.error else workspace.scenario
