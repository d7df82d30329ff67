"""Monotonicity, the interior and the feasible set."""

import numpy as np
import pytest
from hypothesis import given

from tests.support.problems import integer_problem, monotone_problem, seeds
from wlcp.answers.assumptions import Infeasible, NoInterior, interior_point
from wlcp.answers.monotonicity import curvature
from wlcp.answers.polyhedron import feasible_set
from wlcp.method.scenario import Scenario
from wlcp.problems.examples import EXAMPLES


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
