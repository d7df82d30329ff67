"""Lemke's method."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from tests.support.problems import monotone_problem, seeds
from wlcp.answers.lemke import lemke
from wlcp.answers.vertices import is_solution
from wlcp.problems.generators import murty_without_ties
from wlcp.problems.solving import run_algorithm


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
