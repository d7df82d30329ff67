import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import wlcp
from tests.support.problems import integer_problem, seeds
from tests.support.rational import solution_vertices
from wlcp.answers.answer import answer_of
from wlcp.answers.assumptions import NoStart
from wlcp.answers.vertices import is_solution
from wlcp.method.scenario import Scenario
from wlcp.method.start import centred_start
from wlcp.problems.examples import EXAMPLES
from wlcp.problems.generators import fathi, murty_without_ties
from wlcp.problems.solving import run_algorithm
from wlcp.wording import solutions
from wlcp.wording.own_terms import Report


def rescaled(problem, seed):
    rows, columns = 10.0 ** np.random.default_rng(seed).integers(-9, 10, (2, problem.n))
    return Scenario.of(rows[:, None] * problem.M * columns, rows * problem.q), columns


@settings(max_examples=300)
@given(seeds, st.sampled_from([1, 2, 5]))
def test_verdicts_and_solutions_are_those_of_rational_arithmetic_in_any_units(seed, largest):
    problem = integer_problem(seed, (1, 2, 3, 4), largest)
    vertices = solution_vertices(problem.M.astype(int).tolist(), problem.q.astype(int).tolist())
    exact = np.array(vertices, dtype=float).reshape(-1, problem.n)
    for scenario, units in ((problem, 1), rescaled(problem, seed)):
        answer = answer_of(scenario)
        assert answer.solvable is bool(vertices)
        assert_allclose(np.unique((answer.vertices * units).round(9), axis=0), exact, atol=1e-9)
        assert {tuple(row) for row in answer.vertices == 0} == {tuple(row) for row in exact == 0}


@settings(max_examples=30)
@given(seeds, st.sampled_from([11, 25, 60]), st.floats(0, 1))
def test_a_large_monotone_problem_has_its_planted_solution_in_any_units(seed, n, share):
    random = np.random.default_rng(seed)
    factor, twist = random.normal(size=(n, round(share * n))), random.normal(size=(n, n)) * (seed % 2)
    M, kind = factor @ factor.T + twist - twist.T, random.integers(0, 3, n)
    x, y = ((kind == i) * random.uniform(1, 3, n) for i in range(2))
    problem = Scenario.of(M, y - M @ x)
    nearest = answer_of(problem).nearest(x + 1e-4)
    assert is_solution(problem.M, problem.q, nearest)
    assert np.linalg.norm(nearest - x - 1e-4) <= 1.001e-4 * np.sqrt(n)
    assert answer_of(rescaled(problem, seed)[0]).solvable is True


def test_a_large_problem_is_refuted_solved_or_left_undecided():
    blocks = {False: ([[1, -1], [-1, 1]], [1, -2]), None: ([[0, 1], [1, 0]], [-3, 4])}
    for verdict, (M, q) in blocks.items():
        problem = Scenario.of(np.kron(np.eye(6), M), np.tile(q, 6))
        assert answer_of(problem).solvable is answer_of(rescaled(problem, 1)[0]).solvable is verdict
    assert answer_of(murty_without_ties(30)).nearest().tolist() == [2**30] + [0] * 29
    assert answer_of(fathi(50)).is_unique
    assert answer_of(Scenario.of(np.ones((12, 12)), -np.ones(12))).is_unique is False


@pytest.mark.parametrize(
    ("M", "q", "words"),
    [
        ([[1, -1], [1, 1]], [1, -2], "The solution is unique."),
        ([[1, 1], [1, 1]], [-1, -1], "The solutions form a whole segment."),
        ([[1, -1], [-1, 1]], [1, -1], "The solutions form a whole ray."),
        ([[1, 2], [2, 1]], [-2, -2], "There are 3 solutions."),
        ([[-1, -1], [-1, -1]], [1, 1], "The solutions form a whole segment and 1 separate point."),
        ([[0, 1], [1, 0]], [-3, 4], "The problem has no solution."),
        (-np.eye(10), np.ones(10), "There are 1,024 solutions."),
    ],
)
def test_the_census(M, q, words):
    assert solutions.census(answer_of(Scenario.of(M, q))) == words


def test_the_nearest_point_of_a_segment_and_of_a_ray():
    segment, ray = answer_of(EXAMPLES["many-solutions"].scenario), answer_of(Scenario.of([[1, -1], [-1, 1]], [1, -1]))
    assert_allclose(segment.nearest(np.array([0.5, 1.0])), [0.25, 0.75])
    assert segment.nearest(np.array([9.0, 1])).tolist() == [1, 0]
    assert_allclose(ray.nearest(np.array([100.0, 100])), [99.5, 100.5])


@pytest.mark.parametrize(
    ("M", "q", "solution", "words"),
    [
        ([[2, 1], [1, 2]], [-0.004, -0.001], [0.002, 0], "is large for this problem's units"),
        ([[2e6, 1e6], [1e6, 2e6]], [-4, -1], [2e-6, 0], "is large for this problem's units"),
        ([[1, 0], [0, 1]], [-5, -0.001], [5, 0.001], "is large for this problem's units"),
        ([[0, 1], [1, 0]], [-0.003, 0.004], None, "no solution"),
        ([[2, 1], [1, 2]], [1, 3], [0, 0], None),
        ([[1]], [0], [0], None),
    ],
)
def test_a_run_that_converges_far_from_every_solution_warns(M, q, solution, words):
    result = wlcp.solve(M, q)
    assert (result.status, result.solvable) == ("converged", solution is not None)
    assert (None if result.solution is None else result.solution.tolist()) == solution
    assert [words in warning for warning in result.warnings] == ([True] if words else [])
    assert result.explanation.startswith("Solved") is (words is None)


def test_no_example_warns():
    assert not any(Report(run_algorithm(example.scenario)).warnings for example in EXAMPLES.values())


def test_each_failure_is_given_its_true_cause():
    unsolvable = wlcp.solve([[0, 1], [1, 0]], [-3, 4])
    assert unsolvable.explanation.startswith("Feasible, but it has no solution.")
    assert "With a monotone M" in unsolvable.explanation
    singular = wlcp.solve([[1, 2], [2, 1]], [-2, -2], [1, 1])
    assert singular.status == "numerical_limit"
    assert "singular, in exact arithmetic too" in singular.explanation
    assert "precision" not in singular.explanation
    # Here √(x/y) is irrational, so the scaled system is singular only up to rounding.
    assert "singular" in wlcp.solve([[1, 3], [2, 1]], [-2, -2], [1, 1]).explanation


def test_a_problem_with_no_interior_still_has_its_answer():
    result = wlcp.solve([[0, 0, -1, 1], [0, 0, -1, 1], [1, 1, 0, 0], [-1, -1, 0, 0]], [2, 3, -100, 100])
    assert (result.status, result.solution.tolist()) == ("no_interior", [100, 0, 2, 0])
    assert "x* = (100, 0, 2, 0)" in result.explanation


def test_a_start_that_fails_is_replaced_and_a_typed_one_is_not():
    found = wlcp.solve([[-2]], [5])
    assert found.status == "converged"
    assert found.iterations >= 10
    assert "moved toward the solution" in found.explanation
    typed = wlcp.solve([[-2]], [5], centred_start(Scenario.of([[-2]], [5])))
    assert typed.status != "converged"


def test_a_greedy_theta_is_not_blamed_on_the_start():
    problem = Scenario.of([[1, -1], [1, 1]], [1, -2], theta=0.95)
    run = run_algorithm(problem)
    assert (run.status, run.x[0].tolist()) == ("left_interior", centred_start(problem).tolist())


def test_nearly_every_made_up_problem_with_a_solution_and_an_interior_converges():
    runs = []
    for seed in range(400):
        problem = integer_problem(seed, (2, 3))
        try:
            runs += [run_algorithm(problem)] if answer_of(problem).solvable else []
        except NoStart:
            continue
    assert len(runs) > 150
    assert np.mean([run.status != "converged" for run in runs]) <= 0.05
    for run in runs:
        assert run.iterations >= 10 if run.start_note else (run.x[0] == centred_start(run.scenario)).all()
