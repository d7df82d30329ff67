"""No page of the proof may be green about something that the run in front of it contradicts."""

import operator

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.boards import board_of
from tests.support.problems import at_least, example_run, integer_problem, monotone_problem, seeds
from wlcp.figures.proof.walk import Walk
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.theory import CHECKS, HOLDS, IDLE, VIOLATED
from wlcp.problems.outcome import outcome_of
from wlcp.problems.solving import run_algorithm
from wlcp.proofs import paths
from wlcp.proofs.line import evaluate

RELATIONS = {"=": operator.eq, "≤": operator.le, "<": operator.lt}


def printed(values):
    """With the seven digits that reach the page."""
    return np.array([float(f"{value:.7g}") for value in values])


def run_of(M, q, x0=None, **settings):
    return run_algorithm(Scenario.of(M, q, x0, **settings))


@at_least(120)
@settings(max_examples=300)
@given(
    seeds,
    st.sampled_from([integer_problem, monotone_problem]),
    st.sampled_from(["theorem", "theorem", "adaptive", 0.3, 0.8]),
    st.sampled_from([0.5, 0.5, 1]),
    st.sampled_from([1e-3, 1e-8, 1e-20]),
)
def test_nothing_is_green_against_the_evidence(real_cases, seed, family, theta, power, eps):
    problem = family(seed).changed(theta=theta, power=power, eps=eps)
    typed = np.random.default_rng(seed).integers(1, 6, problem.n)
    run = outcome_of(problem.changed(x0=typed) if problem.is_interior(typed) else problem, max_iterations=1500)
    if not isinstance(run, Run) or not run.steps:
        return
    real_cases.append(run.status)
    walk = Walk(run)
    for key, statement in walk.statements.items():
        for line, result in zip(statement.lines, walk.results[key], strict=True):
            ticked = result.verdicts == HOLDS
            assert RELATIONS[line.relation](printed(result.left[ticked]), printed(result.right[ticked])).all(), line
    if run.has_failed:
        assert HOLDS not in [walk.standing(key) for key in ("solvable", "5.1", "5.5", "5.6")]
        assert HOLDS not in [CHECKS[name](run).verdict for name in ("Lemma 5.1", "Lemma 5.5", "Theorem 5.6")]


def test_a_first_step_outside_fails_the_theorems_own_page():
    board = board_of("5.6", run_of([[-1]], [7], [3]))
    assert board.headline == "Theorem 5.6: line 4 fails at k = 1. It needs “M is monotone”."
    assert [block["verdict"].rows[0] for block in board.side if block["kind"] == "claim"][3:] == [VIOLATED, IDLE]


def test_a_statement_shows_what_it_rests_on():
    board = board_of("5.6", example_run(power=1))
    assert board.headline == "Theorem 5.6 does not cover this run: it needs “φ(t) = √t”."
    assert {node["words"]: node["tone"] for node in board.top[0]["nodes"]}["Theorem 5.6"] == "idle"
    (grounds,) = [block["text"] for block in board.side if block["kind"] == "sentence"]
    assert "Lemma 5.4's conclusion (which does not apply)" in grounds
    assert grounds.endswith("This run lacks “φ(t) = √t”.")


def test_the_adaptive_rule_has_its_own_reason_for_one_half():
    board = board_of("half", example_run(theta="adaptive"))
    assert board.headline == "Lemma 5.4's conclusion: the adaptive θ puts σ at 1/2."
    assert not any("the map sends" in block.get("reason", "") for block in board.side)


def test_a_line_that_rounding_swamps_is_idle():
    result = Walk(run_of([[1, 2], [1, 2]], [-9, -9], [4, 4], eps=1e-8)).results["solvable"][3]
    contradicted = result.right < 0.999
    assert contradicted.any()
    assert (result.verdicts[contradicted] != HOLDS).all()


def test_proposition_3_3_claims_only_a_limit():
    run = run_of([[2, 1e7], [1e7, 2e14]], [-3, -3e7], [1, 2e-7])
    assert evaluate(paths.PATH[-1], paths.path_facts(run, np.array([0])), 1).verdicts[0] == HOLDS


@pytest.mark.parametrize("large", [1, 1e8])
def test_a_small_negative_curvature_is_not_blamed_on_rounding(large):
    board = board_of("solvable", run_of([[large, 0], [0, -0.001]], [-large, 1], [1 + 200 / large, 400]))
    assert board.headline == "Solvability: line 1 fails at k = 1. It needs “M is monotone”."
