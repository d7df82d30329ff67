import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import wlcp
from tests.support.problems import example_run, monotone_problems
from wlcp.method.directions import newton_step
from wlcp.method.scenario import Scenario
from wlcp.problems.solving import run_algorithm
from wlcp.wording.own_terms import Report

# Runs of Algorithm 4.1 computed independently, with 60 digits.
REFERENCE = json.loads(Path(__file__).with_name("reference.json").read_text())


@pytest.mark.parametrize(
    "case", REFERENCE, ids=lambda case: f"{case['name']}-{'-'.join(map(str, case['options'].values()))}"
)
def test_matches_the_sixty_digit_run(case):
    result, expected = wlcp.solve(case["M"], case["q"], case["x0"], **case["options"]), case["expect"]
    assert (result.status, result.iterations, result.bound) == (
        expected["status"],
        expected["iterations"],
        expected["bound"],
    )
    for key in expected.keys() & {"theta", "sigma_c", "sigma_max", "x"}:
        assert_allclose(getattr(result, key), expected[key], rtol=1e-7, atol=1e-7)
    table = result.table()
    for k, step in enumerate(expected.get("first_steps", []), 1):
        for key, value in step.items():
            columns = [f"{key}{i + 1}" for i in range(len(value))] if isinstance(value, list) else key
            assert_allclose(np.array(table.loc[k, columns], dtype=float), value, rtol=1e-9, atol=1e-12)


@given(monotone_problems, st.sampled_from([0.25, 0.5, 1, 2]))
def test_the_scaled_step_solves_the_unscaled_system_11(problem, p):
    x = np.array(problem.x0)
    y = problem.slack(x)
    w, slope = 0.9 * np.sqrt(x * y), p * (x * y) ** (p - 1)
    system = np.block([[problem.M, -np.eye(problem.n)], [np.diag(y * slope), np.diag(x * slope)]])
    expected = np.linalg.solve(system, np.r_[np.zeros(problem.n), w ** (2 * p) - (x * y) ** p])
    assert_allclose(np.concatenate(newton_step(problem.M, x, y, w, p)), expected, rtol=1e-7, atol=1e-10)


def test_one_singular_system_does_not_spoil_a_stack():
    x, y = np.array([[1.0], [1.0]]), np.array([[1.0], [2.0]])
    dx, _ = newton_step(np.array([[-1.0]]), x, y, np.ones((2, 1)), 1.0)
    assert_allclose(dx[:, 0], [np.nan, -1])


@given(monotone_problems)
def test_the_adaptive_rule_sits_on_one_half(problem):
    run = run_algorithm(problem.changed(theta="adaptive"))
    assert run.status == "converged"
    assert_allclose(run.sigma_after_move[1:], 0.5)
    assert not run.beyond_half.any()


def test_a_step_outside_is_kept_and_not_counted():
    run = example_run("too-greedy")
    assert (run.status, run.steps, run.iterations) == ("left_interior", 4, 3)
    assert run.y[-1, 1] < 0
    assert Report(run).headline() == "Iteration 4 left the interior: y₂ = −0.00111."


def test_a_run_predicted_to_pass_the_limit_takes_no_step():
    run = example_run(theta=1e-5)
    assert (run.status, run.steps) == ("iteration_limit", 0)
    assert "20,000" in Report(run).headline()
    assert "607,736 iterations" in Report(run).explanation()  # ln(19e4) / (−2 ln(1 − 1e-5)) = 607,735.9


def test_the_limit_also_stops_a_run_that_was_let_start():
    run = run_algorithm(example_run(theta="adaptive").scenario, max_iterations=30)
    assert (run.status, run.iterations) == ("iteration_limit", 30)


def test_a_singular_newton_system_is_a_numerical_limit():
    run = run_algorithm(Scenario.of([[-1]], [2], [1]))
    assert (run.status, run.monotone) == ("numerical_limit", False)


def test_an_answer_lost_to_drift_is_not_called_converged():
    run = example_run(x0=[3.1e12, 1.3e12])
    assert run.status == "numerical_limit"
    assert "drift" in Report(run).explanation()


@pytest.mark.parametrize(
    ("M", "q", "settings"),
    [
        ([[0]], [1e-249], {}),
        ([[1e-250]], [-1e34], {}),
        ([[0, 1e-6], [0, 1e-250]], [1e-250, 0], {}),
        ([[0]], [1], {"theta": 1 - 1e-16, "power": 10, "eps": 1e-100}),
    ],
)
def test_numbers_beyond_double_precision_end_in_a_status(M, q, settings):
    assert wlcp.solve(M, q, **settings).status == "numerical_limit"


def test_a_start_within_eps_takes_no_iteration():
    result = wlcp.solve([[1]], [0], [1e-3])
    assert (result.status, result.iterations, result.bound, result.sigma_max) == ("converged", 0, 0, 0)


@pytest.mark.parametrize(
    ("key", "changes", "words"),
    [
        ("opening", {}, "Theorem 5.6 covers"),
        ("opening", {"theta": 0.09}, "σ ≤ 1/2 is proved, and Lemma 5.5 allows 68"),
        ("opening", {"theta": 0.3}, "No guarantee: the proof reaches only θ = 0.105"),
        ("opening", {"theta": 0.1}, "σ ≤ 1/2 is not proved. But σ ≤ 0.667 is"),
        ("opening", {"theta": "adaptive"}, "Lemmas 5.1 and 5.2 hold"),
        ("opening", {"power": 1}, "No guarantee: φ(t) is not √t"),
        ("not-monotone", {}, "No guarantee: M is not monotone"),
    ],
)
def test_the_explanation_says_what_is_proved(key, changes, words):
    assert words in Report(example_run(key, **changes)).explanation()
