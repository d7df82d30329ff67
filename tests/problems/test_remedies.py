import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from tests.support.problems import at_least, integer_problems, seeds
from wlcp.limits import InputError
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.diagnosis import diagnose
from wlcp.problems.examples import OPENING
from wlcp.problems.outcome import outcome_of
from wlcp.wording.own_terms import Report

CASES = {
    "not_monotone": (Scenario.of([[1, 2], [2, 1]], [1, 1], [1, 1]), "hᵀMh = −1 < 0"),
    "infeasible": (Scenario.of([[1, -1], [-1, 1]], [1, -2], [1, 1]), "u = (1, 1): y₁ + y₂ = −1"),
    "no_interior": (Scenario.of([[1, -1], [-1, 1]], [1, -1]), "y₁ = y₂ = 0"),
    "outside": (OPENING.scenario.changed(x0=[1, 0.5]), "y₂ = −0.5"),
    "too_long": (OPENING.scenario.changed(x0=[4, 1e-7]), "far from the centre"),
    "left_interior": (OPENING.scenario.changed(theta=0.9), "Lemma 5.1"),
    "theta": (Scenario.of([[1]], [1], theta="fifth-root"), "θ = 1"),
}


@pytest.mark.parametrize("kind", CASES)
def test_a_finding_gives_evidence_and_its_remedy_works(kind):
    scenario, evidence = CASES[kind]
    finding = diagnose(scenario, outcome_of(scenario))[0]
    assert finding.kind == kind
    assert evidence in finding.evidence
    remedied = finding.remedies[0].scenario
    assert outcome_of(remedied).status == "converged"
    assert diagnose(remedied, outcome_of(remedied)) == []


@given(seeds)
def test_following_the_remedies_always_reaches_a_run(seed):
    random = np.random.default_rng(seed)
    n = random.integers(1, 5)
    scenario = Scenario.of(random.integers(-3, 4, (n, n)), random.integers(-3, 4, n))
    for _ in range(5):
        remedies = [remedy for finding in diagnose(scenario, outcome_of(scenario)) for remedy in finding.remedies]
        scenario = remedies[0].scenario if remedies else scenario
    outcome = outcome_of(scenario)
    assert isinstance(outcome, Run)
    assert (outcome.status, outcome.monotone) == ("converged", True)


def test_rounded_data_is_recognised():
    rounded = Scenario.of([[1, 0.6667], [0.6667, 0.4444]], [1, 1])
    assert "rounded" in diagnose(rounded, outcome_of(rounded))[-1].evidence
    assert "rounded" not in diagnose(CASES["not_monotone"][0], InputError())[-1].evidence


@at_least(100)
@settings(max_examples=150)
@given(integer_problems, st.sampled_from(["theorem", 0.7]))
def test_a_remedy_converges_or_says_that_it_does_not(real_cases, problem, theta):
    problem = problem.changed(theta=theta)
    for finding in diagnose(problem, outcome_of(problem)):
        for remedy in finding.remedies:
            real_cases.append(remedy.key)
            after = outcome_of(remedy.scenario)
            kinds = [each.kind for each in diagnose(remedy.scenario, after)]
            assert finding.kind not in kinds
            works = isinstance(after, Run) and after.status == "converged" and not Report(after).warnings
            assert works or "(but " in remedy.label


def first_remedy(scenario):
    return diagnose(scenario, outcome_of(scenario))[0].remedies[0]


def test_the_remedy_for_small_units_reaches_the_solution():
    run = outcome_of(first_remedy(Scenario.of([[2, 1], [1, 2]], [-0.004, -0.001])).scenario)
    assert_allclose(run.x[-1], [0.002, 0], atol=1e-5)


def test_the_remedy_for_an_equality_stays_near_the_answer():
    problem = Scenario.of([[0, 0, -1, 1], [0, 0, -1, 1], [1, 1, 0, 0], [-1, -1, 0, 0]], [2, 3, -100, 100])
    remedies = diagnose(problem, outcome_of(problem))[0].remedies
    assert [remedy.key for remedy in remedies] == ["artificial", "q"]
    for remedy in remedies:
        assert_allclose(outcome_of(remedy.scenario).x[-1, :2], [100, 0], atol=0.01)


def test_the_remedy_for_a_singular_system_is_another_start():
    assert outcome_of(first_remedy(Scenario.of([[1, 2], [2, 1]], [-2, -2], [1, 1])).scenario).status == "converged"


def test_both_of_the_papers_choices_are_offered_when_neither_alone_is_the_papers():
    def keys(**settings):
        scenario = OPENING.scenario.changed(theta=0.9, **settings)
        return [remedy.key for remedy in diagnose(scenario, outcome_of(scenario))[0].remedies]

    assert "paper" in keys(power=0.25)
    assert keys() == ["theorem"]
