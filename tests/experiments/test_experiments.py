import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.problems import at_least, example_run, integer_problems, monotone_problems
from wlcp.experiments import rivals, sweeps
from wlcp.experiments.restart import restart
from wlcp.experiments.targets import RULES, lifting_steps, steered
from wlcp.figures.views import VIEWS
from wlcp.method.algorithm import no_progress
from wlcp.method.batch import run_batch
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.outcome import outcome_of
from wlcp.problems.solving import run_algorithm


@settings(max_examples=50)
@given(monotone_problems, st.sampled_from(["theorem", "adaptive", 0.2, 0.7]), st.sampled_from([0.5, 1]))
def test_a_batch_ends_as_the_recorded_run_does(problem, theta, power):
    run = run_algorithm(problem.changed(theta=theta, power=power))
    table = run_batch(run.scenario, np.array([problem.x0, -np.ones(problem.n)]))
    assert list(table["status"]) == [run.status, "no_start"]
    assert (table["iterations"][0], table["bound"][0]) == (run.iterations, run.bound)
    assert table["sigma_max"][0] == pytest.approx(run.sigma_max)


def test_work_is_bounded_by_skipping_the_longest_runs():
    run, told = example_run(), []
    table = run_batch(run.scenario, run.x[[0, 0]], told.append, thetas=np.array([0.001, 0.3]), work=1e5)
    assert list(table["status"]) == ["skipped", "converged"]
    assert told == sorted(told)
    assert told[-1] > 0.8


def test_the_sweep_of_theta_passes_through_three_zones():
    run = example_run()
    table = sweeps.sweep_theta(run, no_progress)
    assert list(dict.fromkeys(table["zone"])) == list(sweeps.ZONES)
    proved = table["zone"] == "proved"
    assert table["theta"][proved].max() <= 0.1048 < table["theta"][~proved].min()
    assert table["sigma_max"][proved].max() <= 0.5
    assert "proved" not in sweeps.sweep_theta(example_run("not-monotone"), no_progress)["zone"]


def test_counts_grow_and_stay_under_the_bound():
    table = sweeps.sweep_scaling(example_run(), no_progress)
    assert (table["iterations"] <= table["bound"]).all()
    for varied in ("n", "sigma_c", "eps"):
        counts = table["iterations"][table["varied"] == varied]
        assert len(counts) >= 10 and (np.diff(counts) > 0).all()
    assert table["iterations"][table["value"] == 1e-12] == 242  # the sixty-digit run


def test_the_map_agrees_with_a_run_from_one_of_its_cells():
    points = sweeps.cell_middles(np.zeros(2), np.array([5.0, 3]), sweeps.MAP_SIDE)
    table = sweeps.map_starts(example_run(), points, points, no_progress)
    assert table["iterations"][750] == example_run(x0=[table["x1"][750], table["x2"][750]]).iterations
    assert table["status"][0] == "no_start"


def test_the_centred_rival_has_the_same_gap_and_is_faster():
    own, centred = rivals.run_all(example_run(), ["yours", "centred"], no_progress).values()
    assert (centred.gaps[0], centred.sigma_c) == pytest.approx((own.gaps[0], 1))
    assert centred.iterations < own.iterations


def test_a_batch_and_a_run_agree_on_a_singular_system():
    problem = Scenario.of([[1, 2], [2, 1]], [-2, -2], [1, 1])
    table, run = run_batch(problem, np.array([problem.x0])), run_algorithm(problem)
    assert (table["status"][0], table["iterations"][0]) == (run.status, run.iterations) == ("numerical_limit", 0)


@at_least(15)
@settings(max_examples=60)
@given(integer_problems)
def test_a_batch_ends_as_the_recorded_run_does_for_any_matrix(real_cases, problem):
    if isinstance(run := outcome_of(problem, 2000), Run) and run.status != "iteration_limit":
        real_cases.append(run)
        table = run_batch(problem, run.x[:1])
        assert (table["status"][0], table["iterations"][0]) == (run.status, run.iterations)


@pytest.mark.parametrize(
    ("x2", "count", "lifting", "sigma"), [(1, 49, 7, 0.233), (0.05, 63, 20, 0.232), (0.0001, 87, 44, 0.233)]
)
def test_lifting_first_takes_the_independent_counts(x2, count, lifting, sigma):
    run = rivals.RIVALS["lift"].make(example_run(x0=[4, x2]))
    assert (run.status, run.iterations, lifting_steps(run)) == ("converged", count, lifting)
    assert run.sigma_max == pytest.approx(sigma, abs=5e-4)


@pytest.mark.parametrize(("key", "count"), [("opening", 5), ("off-centre", 6)])
def test_mehrotra_takes_a_handful(key, count):
    run = rivals.RIVALS["mehrotra"].make(example_run(key))
    assert (run.status, run.iterations) == ("converged", count)
    assert run.x[-1] == pytest.approx([0.5, 1.5], abs=1e-3)


@settings(max_examples=50)
@given(monotone_problems)
def test_the_other_methods_converge_on_a_monotone_problem(problem):
    lifted, practical = rivals.run_all(run_algorithm(problem), ["lift", "mehrotra"], no_progress).values()
    assert lifted.status == practical.status == "converged"
    assert lifted.sigma_max <= 0.5


def test_steering_along_the_ray_is_algorithm_4_1():
    run = example_run()
    assert steered(run.scenario, run.x[0], [], RULES["ray"], 1000).x == pytest.approx(run.x)
    assert steered(run.scenario, run.x[0], run.w[1:4] / run.v[:3], None, 1000).x == pytest.approx(run.x[:4])


def test_only_a_longer_run_is_called_the_price_of_a_proof():
    def notice(run):
        return VIEWS["compare"].make(run, no_progress).board.notice

    assert "97 iterations is the price of a simple proof" in notice(example_run())
    assert "price" not in notice(example_run(eps=100))


def test_a_restart_sets_out_from_the_old_q():
    found = restart(example_run(), "1.25_-2")
    assert (found.old.scenario.offset, found.warm.scenario.offset, found.change) == ((1.25, -2), (1, -2), 0.25)
    assert found.warm.x[0].tolist() == found.old.x[found.k].tolist()
    assert restart(example_run(), "1_2_3").old.scenario.offset == (1, -2)  # a q of another length is passed over
