"""What the figures of a program contain."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.support.boards import assert_drawable, board_of, labels, mark, trace
from tests.support.programs import random_program
from wlcp.editor.controls import control_state
from wlcp.editor.workspace import Workspace
from wlcp.figures.kit.payload import pack
from wlcp.figures.studies import study_of
from wlcp.figures.views import STEP, VIEWS
from wlcp.limits import InputError
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.conversions import scenario_of
from wlcp.problems.diagnosis import examine
from wlcp.problems.examples import EXAMPLES
from wlcp.problems.outcome import outcome_of
from wlcp.programs.printing import source
from wlcp.readers.pipeline import read_text
from wlcp.readers.programs.algebraic import read_algebraic

POLYGON = EXAMPLES["polygon"].scenario


def step_board_of(text):
    scenario = read_text(text).scenario
    return study_of(STEP, scenario, outcome_of(scenario)).board


def first_scene(board):
    return next(iter(board.panels.values()))[0]


def points(array):
    return {tuple(point) for point in np.round(array[np.isfinite(array).all(axis=1)], 6).tolist()}


def test_the_polygon_has_its_corners_optimum_level_lines_and_names():
    board = board_of("step", run := outcome_of(POLYGON))
    scene = board.panels["path"][0]
    assert board.headline == "The optimum is 36, at a = 2, b = 6."
    assert points(trace(scene, "feasible region")) == {(0, 0), (4, 0), (4, 3), (2, 6), (0, 6)}
    assert_allclose(mark(scene, "solution"), [[2, 6]])
    assert_allclose(mark(scene, "iterate", 0), [3.2, 1.2])
    assert_allclose(trace(scene, "optimal level") @ [3, 5], 36)
    heights = (trace(scene, "level lines") @ [3, 5]).reshape(-1, 3)
    assert_allclose(heights[:, 0], heights[:, 1], atol=1e-6)
    assert {"a ≤ 4", "2b ≤ 12", "3a + 2b ≤ 18", "3a + 5b = 36"} <= set(labels(scene))
    assert [each.name for each in scene.handles] == [*(f"constraint{i}" for i in range(1, 6)), "objective", "x0"]
    (names,) = [each.names for each in board.panels["products"][0].marks if each.kind == "names"]
    assert run.products[0, names.index("a ≤ 4")] == pytest.approx((4 - 3.2) * 1.5)


def test_the_central_path_leads_from_the_analytic_centre():
    path = trace(first_scene(step_board_of("max x + 2y st 0 <= x <= 4, 0 <= y <= 2")), "central path")
    assert_allclose(path[[0, -1]], [[2, 1], [4, 2]], atol=0.01)


@pytest.mark.parametrize("key", ["polygon", "nearest-point", "redundant"])
def test_an_example_is_what_its_own_text_reads_as(key):
    scenario = EXAMPLES[key].scenario
    assert scenario_of(read_algebraic(source(scenario.program)).program, scenario.x0) == scenario


def test_repeating_a_redundant_constraint_bends_the_central_path():
    scene = board_of("step", outcome_of(EXAMPLES["redundant"].scenario)).panels["path"][0]
    bent, straight = trace(scene, "central path"), mark(scene, "central path without repeats")
    for x, repeats in ((straight[0, 0], 1), (bent[0, 0], 8)):  # each begins at its analytic centre
        assert 1 / x == pytest.approx(1 / (4 - x) + repeats / (4.5 - x), rel=0.01)
    assert "x ≤ 4.5 (×8)" in labels(scene)


def test_a_whole_optimal_edge_and_a_spare_side_are_drawn_as_such():
    scene = first_scene(step_board_of("max x + y st x + y <= 4, x <= 9, x, y >= 0"))
    assert points(trace(scene, "solutions")) == {(4, 0), (0, 4)}
    assert_allclose(trace(scene, "spare sides")[:2, 0], 9)


@pytest.mark.parametrize("objective", ["(x-3)^2 + 2(y-2)^2 + x*y", "(x - y)^2 + x", "(x + y - 9)^2"])
def test_a_quadratic_objectives_level_lines_are_level(objective):
    text = f"min {objective} st x + y <= 3, x, y >= 0"
    line = trace(first_scene(step_board_of(text)), "optimal level")
    values = read_algebraic(text).program.objective(line[np.isfinite(line).all(axis=1)])
    assert_allclose(values, values[0], atol=1e-6)


def test_equalities_leave_a_polygon_in_the_first_variables():
    scene = first_scene(step_board_of("min -2x1 - 3x2 st x1 + x2 + s1 = 5, x1 + 3x2 + s2 = 9, all variables >= 0"))
    assert points(trace(scene, "feasible region")) == {(0, 0), (5, 0), (3, 2), (0, 3)}
    assert scene.figure["layout"]["xaxis"]["title"]["text"] == "x₁" and "s₁ ≥ 0" in labels(scene)


def test_three_dimensions_turn_and_more_show_the_dual_bound():
    assert first_scene(step_board_of("max x + y + z st x + 2y + 3z <= 6, x, y, z >= 0")).orbit
    board = step_board_of("max a + b + c + d st a + 2b + 3c + 4d <= 6, all variables >= 0")
    own, bound = (trace(board.panels["gap"][1], name)[:, 1] for name in ("objective", "dual bound"))
    assert first_scene(board).label == "Forks" and (own < 6).all() and (bound > 6).all() and bound[-1] - own[-1] < 1e-4


def test_no_optimum_shows_the_clash_or_the_ray():
    clash = step_board_of("max x + y st x + y <= 1, x - y <= 7, x + 2y >= 4, x, y >= 0")
    assert clash.notice == "x + y ≤ 1, x + 2y ≥ 4 and x ≥ 0 cannot all hold."
    assert [each["name"] for each in first_scene(clash).figure["data"]].count("clashing") == 3
    ray = step_board_of("max x + y st x - y <= 1, x, y >= 0")
    (arrow,) = [each for each in first_scene(ray).marks if each.name == "ray"]
    assert ray.headline == "The program is unbounded." and 0 <= arrow.to_x - arrow.x <= arrow.to_y - arrow.y + 1e-9


def test_the_widened_region_closes_in():
    wide = examine(Scenario.of([[1, -1], [-1, 1]], [1, -1])).findings[0].remedies[0].scenario
    board = board_of("step", run := outcome_of(wide))
    rim = next(each for each in board.panels["path"][0].marks if each.name == "widened")
    for step in (0, 30, board.steps):
        widths = np.abs(rim.y.at(step) - rim.x.at(step) - 1)
        assert widths.max() == pytest.approx(run.x[step // 2, 2], rel=0.01, abs=1e-3)
    assert "artificial variable" in board.notice


def test_any_small_program_can_be_drawn():
    drawn = 0
    for seed in range(160):
        try:
            scenario = scenario_of(random_program(seed, seed % 2))
        except InputError:
            continue
        if scenario.derivation.chart.dimension > 3:
            continue
        outcome, drawn = outcome_of(scenario), drawn + 1
        assert pack(study_of(STEP, scenario, outcome).board) and control_state(Workspace(scenario), outcome)["program"]
        if isinstance(outcome, Run) and outcome.steps and seed % 4 == 0:
            views = [VIEWS[key] for key in ("fan", "solid", "steer", "lemke", "5.2", "barrier")]
            assert assert_drawable(outcome, views) >= 5
    assert drawn > 60


def test_forks_has_a_programs_names_slacks_and_prices_and_the_bound_stays_in_view():
    board = step_board_of("max a + b + c + 2d st room: a + 2b + 3c + d <= 6, all variables >= 0")
    forks = first_scene(board)
    (names,) = [each.names for each in forks.marks if each.kind == "names"]
    assert names == ["a ≥ 0", "b ≥ 0", "c ≥ 0", "d ≥ 0", "room"]
    assert labels(forks) == ["● slack", "○ price", *["slack→0"] * 3, "price→0", "slack→0"]
    assert_allclose(mark(forks, "iterate", board.steps)[:, 1], [0, 0, 0, 6, 0], atol=1e-3)
    assert_allclose(mark(forks, "y", board.steps)[:, 1], [1, 3, 5, 0, 2], atol=1e-3)
    assert [scene.label for scene in board.panels["gap"]] == ["Gap", "Objective"]
    assert all(any("Theorem 5.6 allows" in text for text in labels(scene)) for scene in board.panels["gap"])


def test_millions_are_written_out():
    board = step_board_of("max 300a + 500b st 2a + 5b <= 24000, 3a + 4b <= 22000, a, b >= 0")
    assert board.headline == "The optimum is 2,600,000, at a = 2000, b = 4000."
    assert "300a + 500b = 2,600,000" in labels(first_scene(board))
