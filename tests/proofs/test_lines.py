from dataclasses import fields, replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.boards import board_of, trace
from tests.support.problems import example_run, monotone_problems
from wlcp.figures.proof.statements import STATEMENTS
from wlcp.figures.proof.walk import Walk
from wlcp.method.scenario import Scenario
from wlcp.method.theory import HOLDS, VIOLATED, contraction, steady_radii
from wlcp.method.theta import radius_theta
from wlcp.problems.solving import run_algorithm
from wlcp.proofs import paths
from wlcp.proofs.line import evaluate
from wlcp.proofs.quantities import quantities

LINES = {f"{key}-{rank}": line for key, each in STATEMENTS.items() for rank, line in enumerate(each.lines, 1)}
OUTLINE = {f"outline-{rank}": line for rank, line in enumerate((*paths.MINIMISER, *paths.PATH), 1)}


@given(monotone_problems, st.sampled_from([1e-3, 1e-8, 1e-12]))
def test_every_line_holds_on_a_monotone_run(problem, eps):
    walk = Walk(run_algorithm(problem.changed(eps=eps)))
    for name, line in LINES.items():
        result = evaluate(line, walk.facts, len(walk.k))
        assert ((result.verdicts == HOLDS) | (result.is_swamped & (eps < 1e-3))).all(), name


@given(monotone_problems, st.floats(0.02, 0.95) | st.just("adaptive"), st.sampled_from([0.5, 0.5, 1]))
def test_a_line_fails_only_where_a_hypothesis_that_it_names_does(problem, theta, power):
    walk = Walk(run_algorithm(problem.changed(theta=theta, power=power, eps=1e-8)))
    for name, line in LINES.items():
        is_promised = np.all([np.ones(len(walk.k), bool), *(walk.hypotheses[need] for need in line.needs)], axis=0)
        assert not (evaluate(line, walk.facts, len(walk.k)).verdicts == VIOLATED)[is_promised].any(), name


@given(monotone_problems)
def test_the_outline_of_sections_2_and_3_holds(problem):
    run = run_algorithm(problem)
    for lines, k in ((paths.MINIMISER, np.array([0, run.steps // 2, run.steps])), (paths.PATH, np.array([0]))):
        facts = paths.path_facts(run, k)
        assert [line.reason for line in lines if (evaluate(line, facts, len(k)).verdicts != HOLDS).any()] == []


@pytest.mark.parametrize("name", LINES | OUTLINE)
def test_each_lines_check_can_fail(name):
    """Some one corrupted quantity must make it fail."""
    make, k = (quantities, np.array([5])) if name in LINES else (paths.path_facts, np.array([25]))
    line, facts = (LINES | OUTLINE)[name], make(example_run(), k)
    assert evaluate(line, facts, 1).verdicts[0] == HOLDS
    corrupted = [
        replace(facts, **{field.name: getattr(facts, field.name) * factor})
        for field in fields(facts)
        for factor in (-1, 1e-3, 1e4)
        if field.name not in ("dust", "phi")
    ]
    with np.errstate(all="ignore"):
        assert any(evaluate(line, each, 1).verdicts[0] == VIOLATED for each in corrupted)


@pytest.mark.parametrize("key", [*STATEMENTS, "fan", "barrier"])
def test_every_line_lights_up_something_that_is_drawn(key):
    board = board_of(key, example_run())
    scenes = [scenes[0] for scenes in board.panels.values()]
    drawn = {mark.name for scene in scenes for mark in scene.marks}
    drawn |= {each["name"] for scene in scenes for each in scene.figure["data"]}
    claims = [block for block in board.side if block["kind"] == "claim"]
    assert claims
    assert all(set(claim["lights"]) <= drawn for claim in claims)


def test_monotonicity_fails_in_exactly_the_two_places_that_use_it():
    walk = Walk(run_algorithm(Scenario.of([[-1, 0], [0, -1]], [2, 3], [0.5, 0.5])))
    uses = [key for key, each in STATEMENTS.items() if any("M is monotone:" in line.reason for line in each.lines)]
    assert uses == ["solvable", "18"]
    assert all((walk.verdicts(key) == VIOLATED).any() for key in uses)
    assert all((walk.verdicts(key) == HOLDS).all() for key in ("newton", "scaled", "19", "5.3"))


def test_the_fixed_points_are_those_of_the_lemmas_map():
    run = example_run()
    for theta in (0.02, run.safe_theta, 0.1047):
        radii = np.array(steady_radii(theta, run.w[0]))
        assert (contraction(radii) + theta * np.sqrt(32 / 3)) / (1 - theta) == pytest.approx(radii)
        assert radius_theta(radii, run.w[0]) == pytest.approx(theta)
    assert steady_radii(run.safe_theta, run.w[0])[0] == pytest.approx(0.5)
    assert steady_radii(0.105, run.w[0]) is None


def test_the_spiral_is_as_long_as_the_first_move():
    run = example_run("contact")
    corners = trace(board_of("5.4", run).panels["picture"][0], "legs")
    assert np.linalg.norm(corners[-1]) == pytest.approx(run.sigma_after_move[1])


def test_p_equal_1_overshoots_and_the_square_root_does_not():
    marks = {mark.name: mark for mark in board_of("5.3", example_run()).panels["picture"][0].marks}
    assert marks["root"].y.rows.max() <= 1e-9
    assert marks["classical"].y.rows.sum(axis=1).min() > 0
    assert marks["root"].y.rows == pytest.approx(marks["quarter"].y.rows, abs=1e-6)
