import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from tests.support.problems import example_run, integer_problem, monotone_problem, monotone_problems, seeds
from wlcp.answers.assumptions import Infeasible, NoInterior, interior_point
from wlcp.answers.lemke import lemke
from wlcp.answers.monotonicity import curvature
from wlcp.answers.polyhedron import feasible_set
from wlcp.answers.vertices import is_solution
from wlcp.method.barrier import level_curves
from wlcp.method.path import path_points, path_through
from wlcp.method.scenario import Scenario
from wlcp.method.start import centred_start, start_with_weights
from wlcp.problems.examples import EXAMPLES
from wlcp.problems.generators import murty_without_ties, random_monotone
from wlcp.problems.solving import run_algorithm


@pytest.mark.parametrize(
    ("M", "monotone"),
    [
        ([[0, -5], [5, 0]], True),
        ([[1, 3], [0, 1]], False),
        ([[1e8, 0], [0, -1e-3]], False),
        ([[1, 0], [0, -1e-30]], False),
        ([[0, 1e-9], [0, 1e9]], False),
        ([[1e8, 0, 0], [0, 1e-8, 2e-8], [0, 2e-8, 1e-8]], False),
        ([[0, 0.1 + 0.2], [-0.3, 0]], True),
        ([[1, 1e9 + 1], [1 - 1e9, 1]], True),
    ],
)
def test_monotone_is_about_the_symmetric_part(M, monotone):
    assert curvature(np.array(M, dtype=float)).monotone is monotone


@given(seeds)
def test_no_choice_of_units_changes_whether_a_matrix_is_monotone(seed):
    for M in (integer_problem(seed, (2, 3, 4), 2).M, monotone_problem(seed).M):
        units = 10.0 ** np.random.default_rng(seed).integers(-12, 13, len(M))
        scaled = units[:, None] * M * units
        bend = curvature(scaled)
        assert bend.monotone is bool(np.linalg.eigvalsh(M + M.T)[0] > -1e-9 * np.abs(M).max() - 1e-300)
        assert bend.monotone or bend.h @ (scaled + scaled.T) @ bend.h < 0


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


@given(seeds)
def test_a_start_or_a_true_certificate_comes_of_any_small_problem(seed):
    random = np.random.default_rng(seed)
    n = random.integers(1, 5)
    problem = Scenario.of(random.integers(-2, 3, (n, n)), random.integers(-2, 3, n))
    try:
        assert problem.is_interior(interior_point(problem))
    except Infeasible as failure:
        assert failure.u.min() >= 0
        assert (failure.u @ problem.M).max() <= 1e-9
        assert failure.u @ problem.q < 0
    except NoInterior as failure:
        from scipy.optimize import linprog

        rows, offsets = np.vstack([np.eye(n), problem.M]), np.r_[np.zeros(n), problem.q]
        highest = [linprog(-row, A_ub=-problem.M, b_ub=problem.q) for row in rows]
        stuck = [i for i, best in enumerate(highest) if best.success and offsets[i] - best.fun < 1e-9]
        assert stuck == failure.zero_x + [n + i for i in failure.zero_y]


def test_the_corners_of_the_opening_region():
    region = feasible_set(EXAMPLES["opening"].scenario, np.array([5.0, 3.0]))
    assert sorted(region.vertices.round(9).tolist()) == [[0.5, 1.5], [2, 0], [2, 3], [5, 0], [5, 3]]
    assert len(region.face(0)) == 0  # x₁ = 0 is out of reach


def test_level_curves_are_level_for_the_papers_barrier():
    run, levels = example_run(), np.array([0.01, 0.3])
    w = run.w[[0, 40]]
    curves = level_curves(run.scenario.M, *path_points(run.scenario.M, run.x[0], run.y[0], w), levels)
    products, weights = curves * run.scenario.slack(curves), w[:, None, None] ** 2
    barrier = (products - weights * np.log(products / weights)).sum(axis=-1)
    assert_allclose(barrier / weights.sum(axis=-1) - 1, np.broadcast_to(levels[:, None], barrier.shape), rtol=1e-4)


@given(seeds)
def test_lemke_and_the_interior_method_agree(seed):
    problem = monotone_problem(seed)
    problem = problem.changed(M=problem.M + 0.1 * np.eye(problem.n), eps=1e-12, theta="adaptive")  # a unique solution
    pivoting = lemke(problem.M, problem.q)
    assert pivoting.status == "solved"
    assert_allclose(run_algorithm(problem).x[-1], pivoting.x[-1], atol=1e-4)


@pytest.mark.parametrize("n", [3, 6, 10])
@pytest.mark.parametrize("way", [1, -1])
def test_lemke_visits_two_to_the_n_distinct_points_on_murtys_family_in_either_order(n, way):
    problem = murty_without_ties(n)
    pivoting = lemke(problem.M[::way, ::way], problem.q[::way])
    assert pivoting.pivots == len(np.unique(pivoting.x.round(6), axis=0)) == 2**n


def test_lemke_is_not_defeated_by_units():
    assert_allclose(lemke(np.diag([1, 1e-12]), np.array([-5, -5e-6])).x[-1], [5, 5e6])


def test_lemke_does_not_cycle_on_kostrevas_degenerate_example():
    pivoting = lemke(np.array([[1.0, 2, 0], [0, 1, 2], [2, 0, 1]]), -np.ones(3))
    assert_allclose(pivoting.x[-1], 1 / 3)


def test_lemke_ends_on_a_ray_when_nothing_is_feasible():
    assert lemke(np.array([[1.0, -1], [-1, 1]]), np.array([1.0, -2])).status == "ray"


def test_lemke_finds_only_true_solutions():
    M, q = np.array([[0, 2e9, 1], [-2e9, 0, -0.002], [-1, 0.002, 0]]), np.array([-1e6, 1e3, 1e-6])
    pivoting = lemke(M, q)
    assert pivoting.status == "solved"
    assert is_solution(M, q, pivoting.x[-1])


@given(seeds, st.sampled_from([3, 4, 14]))
def test_lemkes_ending_is_true_in_any_units(seed, n):
    problem, units = monotone_problem(seed, n), 10.0 ** np.random.default_rng(seed).integers(-8, 9, n)
    M, q = units[:, None] * problem.M * units, units * problem.q
    pivoting = lemke(M, q)
    assert is_solution(M, q, pivoting.x[-1]) if pivoting.status == "solved" else pivoting.status == "rounding"
