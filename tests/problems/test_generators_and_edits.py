"""Problems made from a family, and from another problem."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from tests.support.problems import seeds
from wlcp.problems.edits import resized, with_interior_start
from wlcp.problems.examples import OPENING
from wlcp.problems.generators import fathi, random_monotone
from wlcp.problems.solving import run_algorithm


@given(seeds, st.integers(2, 9), st.floats(0, 1), st.integers(0, 3), st.floats(1, 100))
def test_a_random_problem_is_as_asked(seed, n, share, skew, spread):
    rank = round(share * n)
    problem = random_monotone(n, seed, rank, skew, spread)
    run = run_algorithm(problem.changed(eps=1e3))
    assert problem == random_monotone(n, seed, rank, skew, spread)
    assert run.monotone
    assert np.linalg.matrix_rank(problem.M + problem.M.T) == rank
    assert np.abs(problem.M - problem.M.T).max() <= 2 * skew
    assert not (np.r_[problem.M.ravel(), problem.q] % 1).any()
    assert run.sigma_c == pytest.approx(spread, rel=1e-6)


def test_fathis_matrix():
    assert fathi(3).matrix == ((1, 2, 2), (2, 5, 6), (2, 6, 9))


def test_an_edit_moves_an_outside_start_to_the_same_weights():
    scenario, note = with_interior_start(OPENING.scenario.changed(q=[1, -9]), np.array([16.0, 3]))
    x = np.array(scenario.x0)
    assert_allclose(x * scenario.slack(x), [16, 3])
    assert "same weights" in note


def test_resizing_loses_no_entry():
    small = resized(OPENING.scenario, 1, OPENING.scenario)
    assert resized(small, 2, OPENING.scenario) == OPENING.scenario
    assert resized(small, 3, OPENING.scenario).matrix == ((1, -1, 0), (1, 1, 0), (0, 0, 1))
