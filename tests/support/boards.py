"""Reading what a board holds."""

import json

import numpy as np
import pytest

from wlcp.figures.kit.payload import pack
from wlcp.figures.kit.scene import Series
from wlcp.figures.studies import study_of
from wlcp.figures.views import VIEWS
from wlcp.method.algorithm import no_progress


def board_of(key, run):
    with np.errstate(all="ignore"):
        return VIEWS[key].make(run, no_progress).board


def example_for(key):
    """One on which that view has a figure."""
    return next((need.example for need in VIEWS[key].needs if need.example != "opening"), "opening")


def at(value, step):
    return (
        value.rows[min((step + value.lead) // value.stride, len(value.rows) - 1)]
        if isinstance(value, Series)
        else value
    )


def mark(scene, name, step=0):
    found = next(each for each in scene.marks if each.name == name)
    return np.stack(np.broadcast_arrays(at(found.x, step), at(found.y, step)), axis=-1) * at(found.scale or 1, step)


def trace(scene, name):
    found = next(each for each in scene.figure["data"] if each["name"] == name)
    return np.column_stack([found["x"], found["y"]])


def labels(scene):
    return [each.text for each in scene.marks if isinstance(each.text, str)]


def assert_drawable(run, views):
    """Each view has its figure, or says what it needs. Returns how many have a figure."""
    fitting = [view for view in views if not view.unmet(run)]
    for view in fitting:
        board = board_of(view.key, run)
        sent = json.loads(pack(board).text, parse_constant=pytest.fail)["board"]
        assert sent["panels"] and "nan" not in sent["headline"] + sent["notice"], view.key
        for scene in (scene for scenes in board.panels.values() for scene in scenes):
            for axis in ("xaxis", "yaxis"):
                low, high = scene.figure["layout"][axis]["range"]
                assert np.isfinite(high - low) and high != low, (view.key, scene.title, axis)
    for view in (view for view in views if view not in fitting):
        board = study_of(view, run.scenario, run).board
        assert "This view needs" in board.headline and not board.panels, view.key
    return len(fitting)
