from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.problems import example_run, monotone_problems
from wlcp.method import theory
from wlcp.method.theory import CHECKS, HOLDS, IDLE, VIOLATED
from wlcp.problems.solving import run_algorithm


@given(monotone_problems, st.sampled_from([1e-3, 1e-8, 1e-12]))
def test_every_statement_holds_at_the_theorems_theta(problem, eps):
    run = run_algorithm(problem.changed(eps=eps))
    assert run.status == "converged"
    for name, check in CHECKS.items():
        assert (check(run).verdicts[1:] == HOLDS).all(), name
    assert theory.breaks(run) == []


@given(monotone_problems, st.floats(0.02, 0.95) | st.just("adaptive"), st.sampled_from([0.5, 0.5, 1]))
def test_no_statement_is_violated_at_any_settings(problem, theta, power):
    run = run_algorithm(problem.changed(theta=theta, power=power, eps=1e-8))
    assert [name for name, check in CHECKS.items() if check(run).verdict == VIOLATED] == []


@given(monotone_problems)
def test_theta_safe_keeps_sigma_within_one_half(problem):
    first = run_algorithm(problem.changed(eps=1e3))
    assert first.safe_theta > first.theorem_theta
    assert run_algorithm(problem.changed(theta=first.safe_theta)).sigma_max <= 0.5


def scaled_row(field, factor):
    def corrupt(run):
        values = getattr(run, field).copy()
        values[5] *= factor
        return replace(run, **{field: values})

    return corrupt


CORRUPTIONS = {
    "(18)": scaled_row("dy", -1),
    "Lemma 5.1": scaled_row("dx", 50),
    "Lemma 5.2": scaled_row("x", 0.97),
    "Lemma 5.3": scaled_row("y", 1.001),
    "Lemma 5.4": scaled_row("w", 0.95),
    "Lemma 5.4's conclusion": scaled_row("w", 0.8),
    "Lemma 5.5": scaled_row("y", 1.1),
    "Theorem 5.6": lambda run: replace(run, scenario=run.scenario.changed(eps=1e-2)),
}


@pytest.mark.parametrize("name", CHECKS)
def test_each_check_fails_on_a_corrupted_run(name):
    run = example_run()
    assert CHECKS[name](run).verdict == HOLDS
    assert CHECKS[name](CORRUPTIONS[name](run)).verdict == VIOLATED


def test_a_false_inequality_without_its_hypothesis_does_not_apply():
    check = CHECKS["Lemma 5.1"](example_run("too-greedy"))
    assert not check.true[-1]
    assert check.verdict == IDLE


@pytest.mark.parametrize(
    ("key", "changes", "first"),
    [
        ("too-greedy", {}, theory.SMALL_THETA),
        ("not-monotone", {}, theory.MONOTONE),
        ("opening", {"power": 1}, theory.PAPER_DIRECTION),
    ],
)
def test_the_first_broken_hypothesis(key, changes, first):
    assert theory.breaks(example_run(key, **changes))[0].hypothesis == first


def test_repeated_newton_steps_square_sigma():
    run = example_run(theta=0.15)
    sigmas = theory.repeated_newton(run, np.array([3]), 2)[0]
    assert sigmas[:2] == pytest.approx([run.sigma_after_move[3], run.sigma_after_step[3]])
    assert 0 < sigmas[2] < sigmas[1] ** 2
