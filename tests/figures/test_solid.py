"""A region in three dimensions."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.support.boards import board_of, labels
from tests.support.programs import watched
from wlcp.figures.kit.regions.plane import BOTH_PATHS
from wlcp.problems.outcome import outcome_of

CUBE = "max 100x1 + 10x2 + x3 st x1 <= 1, 20x1 + x2 <= 100, 200x1 + 20x2 + x3 <= 10000, x1, x2, x3 >= 0"


def scene_of(run):
    return board_of("step", run).panels["path"][0]


def points(scene, name):
    return [np.column_stack([each.x, each.y, each.z]) for each in scene.marks if each.name == name]


@pytest.mark.parametrize("is_centred", [False, True])
def test_a_closed_region_is_whole_from_any_start(is_centred):
    run = outcome_of(watched(CUBE).scenario.changed(x0=None)) if is_centred else watched(CUBE)
    scene = scene_of(run)
    corners = {tuple(each) for each in np.vstack(points(scene, "edges")).round(6).tolist()}
    floor = {(0, 0): 10000, (1, 0): 9800, (0, 100): 8000, (1, 80): 8200}
    assert corners == {(*place, height) for place, top in floor.items() for height in (0, top)}
    assert len(points(scene, "edges")) == 12 and not points(scene, "cut")
    assert {"x₁ (0 to 1)", "x₂ (0 to 100)", "x₃ (0 to 10,000)"} <= set(labels(scene))
    assert (BOTH_PATHS in labels(scene), "central path" in labels(scene)) == (is_centred, not is_centred)


def test_the_central_path_leads_from_the_analytic_centre():
    scene = scene_of(watched("max x + y + z st 0 <= x <= 2, 0 <= y <= 4, 0 <= z <= 6"))
    assert_allclose(points(scene, "central path")[0][[0, -1]], [[1, 2, 3], [2, 4, 6]], atol=0.02)


def test_an_open_region_says_where_it_is_cut_off():
    scene = scene_of(watched("min x + 2y + 3z st x + y + z >= 1, x, y, z >= 0"))
    assert len(points(scene, "edges")) == 6 and len(points(scene, "cut")) == 9


@pytest.mark.parametrize("goal", ["x + y + z", "-x + y - z", "x - y + z", "-x - y + z"])
def test_it_opens_with_the_optimum_in_front(goal):
    scene = scene_of(watched(f"max {goal} st 0 <= x <= 1, 0 <= y <= 1, 0 <= z <= 1"))
    yaw, pitch = scene.orbit.yaw, scene.orbit.pitch
    toward = np.array([-np.sin(yaw) * np.cos(pitch), -np.cos(yaw) * np.cos(pitch), np.sin(pitch)])
    assert ((points(scene, "solution")[0][0] - 0.5) * toward).max() > 0
