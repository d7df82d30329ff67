"""A typed φ."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import wlcp
from tests.support.boards import assert_drawable, board_of, mark, trace
from tests.support.problems import example_run, monotone_problem, seeds
from wlcp.figures.views import VIEWS
from wlcp.limits import InputError
from wlcp.method.algorithm import no_progress
from wlcp.method.batch import run_batch
from wlcp.method.phi import Phi
from wlcp.problems.examples import OPENING
from wlcp.problems.generators import random_monotone
from wlcp.problems.solving import run_algorithm
from wlcp.storage.links import read_query, write_query
from wlcp.storage.saved import read_json, write_scenario
from wlcp.wording.own_terms import Report

U = np.linspace(0.6, 2, 15)


@pytest.mark.parametrize(
    ("text", "step"),
    [
        ("√t", 2 * (1 - U)),
        ("t", (1 - U**2) / U),
        ("t − √t", 2 * U * (1 - U) / (2 * U - 1)),
        ("t² - t + sqrt t", 2 * (1 - U + U**2 - U**4) / (4 * U**3 - 2 * U + 1)),
        ("√t/(2(1 + √t))", 1 - U**2),
        ("ln t", -2 * U * np.log(U)),
        ("3 × log(t) ÷ 2 + exp(1)", -2 * U * np.log(U)),
        ("(t - 2)^3", (-1 - (U**2 - 2) ** 3) / (3 * U * (U**2 - 2) ** 2)),
    ],
)
def test_the_step_is_the_one_worked_out_by_hand(text, step):
    assert_allclose(Phi(text).right_hand_side(3 * U, np.full(15, 3.0)) / 3, step, rtol=1e-12, atol=1e-14)


@given(seeds, st.sampled_from([0.25, 0.3, 0.5, 1, 2, 3.5]), st.sampled_from(["ratio", "product"]), st.integers(1, 6))
def test_a_typed_power_gives_the_run_of_that_power(seed, p, subject, n):
    problem = monotone_problem(seed, n).changed(theta=[0.1, 0.45, "adaptive"][seed % 3])
    typed, usual = (
        run_algorithm(problem.changed(**each)) for each in ({"phi": f"t^{p}", "phi_of": subject}, {"power": p})
    )
    assert (typed.status, typed.steps, typed.paper_direction) == (usual.status, usual.steps, p == 0.5)
    assert_allclose(typed.x, usual.x, rtol=1e-6, atol=1e-9)


def test_a_run_ends_before_the_step_that_leaves_the_domain():
    run = example_run(phi="t - sqrt(t)", theta=0.5)
    result = wlcp.solve(run.scenario.M, run.scenario.q, [4, 1], theta=0.5, phi="t - sqrt(t)")
    assert (result.status, result.iterations, len(run.x)) == ("outside_domain", 3, 4)
    assert (run.products[-1] / (run.w[-1] / 2) ** 2).min() < 0.25 and "Iteration 4 is outside" in result.explanation
    table = run_batch(run.scenario, run.x[:1])
    assert (table["status"][0], table["iterations"][0]) == ("outside_domain", 3)


def test_only_the_ratio_is_free_of_units():
    def count(scale, subject):
        return (
            wlcp.solve(
                [[1, -1], [1, 1]],
                [scale, -2 * scale],
                [4 * scale, scale],
                0.3,
                1e-4 * scale**2,
                phi="t/(1 + t)",
                phi_of=subject,
            ).x
            / scale
        )

    assert_allclose(count(1, "ratio"), count(100, "ratio"))
    assert not np.allclose(count(1, "product"), count(100, "product"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1/t", "has the slope −1"),
        ("(t - 1)^3", "has the slope 0"),
        ("sqrt(t - 1)", "has no slope"),
        ("ln(t - 2)", "no value at t = 1"),
        ("5", "a function of t alone"),
        ("x^2", "holds “x”"),
        ("t +", "not arithmetic"),
        ("__import__('os').system('x')", "not arithmetic"),
        ("t.real", "not arithmetic"),
        ("t^9^9^9^9", "no slope"),
        ("t+" * 150 + "t", "limit is 200"),
        ("(" * 20 + "t" + ")" * 20, "16 levels"),
    ],
    ids=range(12),
)
def test_a_bad_phi_is_refused_with_the_reason(text, words):
    with pytest.raises(InputError, match=words):
        OPENING.scenario.changed(phi=text)


def test_phi_and_the_power_replace_each_other_and_only_phi_needs_version_2():
    typed = OPENING.scenario.changed(power=1).changed(phi="φ(t) = ln t", phi_of="product")
    assert (typed.power, typed.phi, typed.changed(power=2).phi) == (0.5, "ln t", None)
    assert write_query(typed) == {"example": "opening", "phi": "ln t", "phi_of": "product", "v": "2"}
    assert read_query(write_query(typed)) == read_json(write_scenario(typed)) == typed
    assert write_query(typed.with_direction("t")) == {"example": "opening", "power": "1"}
    assert "phi" not in write_scenario(OPENING.scenario)
    with pytest.raises(ValueError, match="not both"):
        wlcp.solve([[1]], [-1], power=1, phi="ln(t)")


@pytest.mark.parametrize(
    "settings",
    [
        {"phi": "t - √t", "theta": 0.5},
        {"phi": "t/(1 + t)", "phi_of": "product"},
        {"phi": "t - √t", "phi_of": "product"},
    ],
    ids=range(3),
)
def test_every_view_draws_it_and_no_lemma_covers_it(settings, short_sweeps):
    run = example_run(**settings)
    assert assert_drawable(run, VIEWS.values()) == len(VIEWS.keys() - {"solid", "landing", "optimum"})
    assert "This run lacks “φ(t) = √t”" in str(board_of("5.2", run).side) and run.uncovered == "φ(t) is not √t"
    verdicts = [block["verdict"].rows for block in board_of("newton", run).side if block["kind"] == "claim"]
    assert np.array_equal(verdicts[2], verdicts[0])  # the tangent is aimed, whatever φ is


def test_the_directions_touch_at_one_and_part_on_long_moves():
    board = board_of("directions", run := example_run(theta=0.3, phi="ln t"))
    tangent, steps, counts = (scenes[0] for scenes in board.panels.values())
    assert "all take 97 iterations" in board.headline
    assert_allclose(
        mark(tangent, "aim")[0, 0] * run.w[1, 0] ** 2,
        run.products[0, 0] + run.y[0, 0] * run.dx[1, 0] + run.x[0, 0] * run.dy[1, 0],
    )
    curves = np.array([trace(steps, name) for name in ("ln t", "√t", "t", "t − √t", "t² − t + √t")])
    near = np.abs(curves[0, :, 0] - 1) < 0.03
    assert np.ptp(curves[:, near, 1], axis=0).max() < 0.01 < np.ptp(curves[:, -1, 1])
    reaches = [trace(counts, name)[-1, 0] for name in ("√t", "t² − t + √t")]
    assert reaches[0] <= 0.52 < reaches[1]


@pytest.mark.parametrize(("phi", "place"), [("t - √t", 1), ("t^2 - t", 1), ("t * ln(t)", 1), ("t^2 - t/2", 0.5)])
def test_a_stall_on_the_products_is_not_blamed_on_rounding(phi, place):
    result = wlcp.solve([[1, -1], [1, 1]], [1, -2], [4, 1], theta=0.2, phi=phi, phi_of="product")
    assert_allclose(result.x * result.y, place)
    assert result.explanation.startswith(f"The run stalls at a gap of {2 * place:g}. {phi} has the same value at t = ")
    assert "precision" not in result.explanation


def test_a_stall_that_lasts_to_the_limit_is_named_and_a_true_loss_of_digits_is_no_stall():
    assert "stalls" in Report(example_run(theta=0.005, phi="t - √t", phi_of="product")).headline()
    assert "Double precision" in Report(example_run(theta=0.99, eps=1e-30, phi="t^2", phi_of="product")).headline()


@pytest.mark.parametrize("phi", ["exp(t)", "1 - exp(-t)", "exp(t)/(1 + exp(t))", "2^t"])
def test_an_overflow_is_not_called_a_fault_of_phi(phi):
    result = wlcp.solve([[1, -1], [1, 1]], [1, -2], [40, 1], phi=phi, phi_of="product")
    assert result.status == "numerical_limit"
    assert result.explanation.endswith("too large or too small for double precision at t = 1600.")


@pytest.mark.parametrize("scenario", [OPENING.scenario.changed(x0=[4, 0.001]), random_monotone(50, seed=1, sigma_c=3)])
def test_the_directions_view_counts_a_long_run(scenario):
    run = run_algorithm(scenario)
    board = VIEWS["directions"].given({"directions": "one"}).make(run, no_progress).board
    counts = [int(count.replace(",", "")) for count in re.findall(r"\d[\d,]+", board.headline)]
    assert "all take" in board.headline and run.iterations in counts


def test_the_directions_view_says_what_it_skipped_and_what_stalls():
    def board(**settings):
        return VIEWS["directions"].given({"directions": "one"}).make(example_run(**settings), no_progress).board

    assert "too many to run here" in board(x0=[4, 0.0001], theta=0.1).headline
    stalling = board(phi="t − √t", phi_of="product", theta=0.2)
    assert stalling.headline == "At the theorem's θ, t − √t does not reach ε. The rest need 97 iterations."
    assert "only on long moves" not in stalling.notice
