import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.support.boards import at, board_of, labels, mark
from tests.support.lessons import course_at
from tests.support.problems import example_run
from wlcp.figures.views import view_named
from wlcp.method.algorithm import no_progress
from wlcp.method.scenario import Scenario
from wlcp.problems.solving import run_algorithm


@pytest.mark.parametrize(("m11", "is_longer"), [(1, False), (-1, True)])
def test_the_difference_is_longer_than_the_sum_only_without_monotonicity(m11, is_longer):
    run = run_algorithm(Scenario.of([[m11, -2], [2, 1]], [5, -1], [1, 1]))
    d_x = (run.x[1] - run.x[0]) * np.sqrt(run.y[0] / run.x[0])
    d_y = (run.y[1] - run.y[0]) * np.sqrt(run.x[0] / run.y[0])
    ratio = np.linalg.norm(d_x - d_y) / np.linalg.norm(d_x + d_y)
    board = board_of("miss", run)
    (scene,) = board.panels["picture"]
    assert 2 * np.linalg.norm(mark(scene, "q_v")[0] - [0.5, 0]) == pytest.approx(ratio)
    assert (ratio > 1) == ("not monotone" in board.headline) == is_longer
    assert f"{ratio:.2g} times the sum" in board.headline and {"sum", "difference"} <= set(labels(scene))


def test_the_square_root_lands_below_its_target_and_the_classical_step_above():
    (scene,) = board_of("square-root", run_algorithm(course_at("one-iteration", 2).part.scenario)).panels["picture"]
    assert (mark(scene, "root")[:, 1] < 0).all() and (mark(scene, "classical")[:, 1] > 0).any()


def test_the_step_by_hand_is_seen_to_land_below_its_target():
    run = run_algorithm(Scenario.of([[6]], [-2], [1], theta=0.25))
    lens = board_of("landing", run).panels["landing"][0].lens
    here, target = mark(lens, "iterate", 2).ravel(), mark(lens, "target", 2).ravel()
    assert_allclose(here, [0.8, 2.8])
    assert target.prod() == pytest.approx(1.5**2) and here.prod() < target.prod()


def test_a_programs_answer_stands_before_any_algorithm():
    board = board_of("optimum", run_algorithm(course_at("programs").part.scenario))
    (scene,) = board.panels["optimum"]
    assert_allclose(mark(scene, "solution").ravel(), [3, 2])
    assert board.steps == 0 and "12" in board.headline
    assert {handle.name for handle in scene.handles} == {"objective", *(f"constraint{i}" for i in range(1, 6))}


def test_each_spring_is_as_long_as_its_clearance():
    run = example_run("contact")
    (shelf,) = view_named("shelf gap").make(run, no_progress).board.panels["shelf"]
    springs = [each for each in shelf.marks if each.name == "clearance"]
    assert_allclose([np.ptp(at(each.y, 40)) for each in springs], run.y[20])
    assert all(np.ptp(each.x) > 0 for each in springs)
