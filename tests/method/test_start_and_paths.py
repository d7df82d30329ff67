import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from tests.support.problems import example_run, monotone_problems, seeds
from wlcp.method.barrier import level_curves
from wlcp.method.path import path_points, path_through
from wlcp.method.scenario import Scenario
from wlcp.method.start import centred_start, start_with_weights
from wlcp.problems.generators import random_monotone
from wlcp.problems.solving import run_algorithm


@given(monotone_problems, st.integers(-9, 9), st.integers(-9, 9))
def test_a_centred_start_is_found_at_any_scale(problem, matrix_scale, offset_scale):
    scaled = Scenario.of(problem.M * 10.0**matrix_scale, problem.q * 10.0**offset_scale)
    x = centred_start(scaled)
    products = x * scaled.slack(x)
    assert scaled.is_interior(x)
    assert products.max() / products.min() < 1.001


@given(seeds, st.integers(2, 6))
def test_rounding_dust_in_place_of_zeros_does_not_throw_the_start_off(seed, n):
    clean = random_monotone(n, seed, rank=1, skew=0)
    dust = np.random.default_rng(seed).normal(size=(n, n)) * 1e-17
    run = run_algorithm(Scenario.of(clean.M + dust, clean.q, theta="adaptive"))
    assert run.status == "converged"
    assert 0.01 < run.gaps[0] < 1e4


@given(monotone_problems)
def test_a_points_own_weights_lead_back_to_it(problem):
    x = np.array(problem.x0)
    assert_allclose(start_with_weights(problem, x * problem.slack(x)), x, rtol=1e-6)


def test_path_points_match_the_closed_form_in_one_variable():
    w = np.geomspace(1e3, 1e-9, 25)[:, None]
    x, y = path_points(np.array([[2.0]]), np.array([4.0]), np.array([5.0]), w)
    expected = (3 + np.sqrt(9 + 8 * w**2)) / 4
    assert_allclose(x, expected, rtol=1e-10)
    assert_allclose(y, w**2 / expected, rtol=1e-9)


def test_the_weights_choose_the_limit():
    run = run_algorithm(Scenario.of([[1, 1], [1, 1]], [-1, -1], [1, 2]))
    assert_allclose(path_through(run, 1e-4 * run.w[0]), [1 / 3, 2 / 3], atol=1e-6)


def test_a_path_point_that_does_not_exist_is_nan():
    x, _ = path_points(np.array([[-1.0]]), np.array([0.5]), np.array([1.5]), np.array([2.0]))  # x(2 − x) ≤ 1
    assert np.isnan(x).all()


def test_level_curves_are_level_for_the_papers_barrier():
    run, levels = example_run(), np.array([0.01, 0.3])
    w = run.w[[0, 40]]
    curves = level_curves(run.scenario.M, *path_points(run.scenario.M, run.x[0], run.y[0], w), levels)
    products, weights = curves * run.scenario.slack(curves), w[:, None, None] ** 2
    barrier = (products - weights * np.log(products / weights)).sum(axis=-1)
    assert_allclose(barrier / weights.sum(axis=-1) - 1, np.broadcast_to(levels[:, None], barrier.shape), rtol=1e-4)
