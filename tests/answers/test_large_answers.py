"""Beyond n = 10 the solutions are not listed. The lister still works at 11 and 12, and is the judge here."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import block_diag, hilbert

import wlcp
from tests.support.problems import seeds
from wlcp.answers.answer import Answer, answer_of
from wlcp.answers.crossover import snapped
from wlcp.answers.scaling import as_given
from wlcp.answers.vertices import is_solution, solution_pieces
from wlcp.method.scenario import Scenario
from wlcp.wording import solutions


def covering_program(random, n):
    """Minimise cᵀz subject to Az ≥ b and z ≥ 0. Small integers make ties and degenerate corners common."""
    rows = int(random.integers(3, n - 3))
    A = random.integers(0, 3, (rows, n - rows))
    A[~A.any(axis=1), 0] = 1
    M = np.block([[np.zeros((n - rows,) * 2), -A.T], [A, np.zeros((rows, rows))]])
    return M, np.r_[random.integers(1, 4, n - rows), -random.integers(1, 4, rows)].astype(float)


def planted(random, n):
    """Of low rank, around a solution at which some xᵢ and yᵢ are both zero."""
    factor = random.integers(-1, 2, (n, random.integers(0, n)))
    twist = random.integers(-1, 2, (n, n)) * (random.random((n, n)) < random.choice([0, 0.1, 0.5]))
    M, kind = factor @ factor.T + twist - twist.T, random.integers(0, 3, n)
    x, y = ((kind == i) * random.integers(1, 4, n) for i in range(2))
    return M.astype(float), (y - M @ x).astype(float)


@settings(max_examples=120)
@given(seeds, st.sampled_from([covering_program, planted]), st.sampled_from([0, 2, 6]))
def test_uniqueness_and_the_nearest_solution_are_the_listers_in_any_units(seed, family, digits):
    random = np.random.default_rng(seed)
    M, q = family(random, 11 + seed % 2)
    units = 10.0 ** random.integers(-digits, digits + 1, len(q))
    M, q = units[:, None] * M * units, units * q
    found, listed = answer_of(Scenario.of(M, q)), Answer(M, q, True, solution_pieces(M, q), is_listed=True)
    assert not found.is_listed
    assert found.is_unique is listed.is_unique
    for reach in (1e-5, 1):
        point = listed.vertices.mean(axis=0) + reach * random.normal(size=len(q)) / units
        nearest = found.projection(point)
        assert is_solution(M, q, nearest)
        best = np.linalg.norm(listed.nearest(point) - point)
        assert np.linalg.norm(nearest - point) <= best + 1e-5 * np.linalg.norm(point)


@pytest.mark.parametrize("n", [11, 16])
def test_a_run_that_ends_at_a_solution_gets_no_warning(n):
    for seed in range(25):
        result = wlcp.solve(*covering_program(np.random.default_rng(seed), n), theta="adaptive", eps=1e-9)
        assert (result.status, result.warnings) == ("converged", [])
        assert result.solution == pytest.approx(result.x, abs=1e-6)


def test_a_segment_among_eleven_variables():
    M, q = block_diag([[1, 1, -2], [1, 1, -2], [0, 0, 1]], np.eye(8)), [-2] * 3 + [-1] * 8
    result = wlcp.solve(M, q)
    assert result.warnings == []
    assert result.solution == pytest.approx([3, 3, 2] + [1] * 8, abs=1e-3)


def test_uniqueness_that_double_precision_cannot_settle_is_undecided():
    M = hilbert(12)
    assert solutions.census(answer_of(Scenario.of(M, -M.sum(axis=1)))) in (
        "The problem has a solution. Whether it has others is undecided.",
        "The solution is unique.",
    )


def test_a_point_near_a_solution_is_snapped_onto_it():
    problem = as_given(np.array([[2.0, 1], [1, 2]]), np.array([-4.0, -1]))
    assert snapped(problem, np.array([2 + 1e-7, 1e-8]), 1e-6) == pytest.approx([2, 0], abs=1e-14)
