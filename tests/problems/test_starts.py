"""The off-centre start, and starts that a caller names."""

import json

import numpy as np
import pytest

import wlcp
from tests.support.boards import board_of, labels, mark, trace
from tests.support.programs import course_program, random_program
from wlcp.cli import main
from wlcp.limits import InputError
from wlcp.problems.conversions import scenario_of
from wlcp.problems.examples import EXAMPLES
from wlcp.problems.generators import random_monotone
from wlcp.problems.off_centre import off_centre
from wlcp.problems.outcome import outcome_of
from wlcp.problems.solving import run_algorithm
from wlcp.readers.pipeline import read_text

PLAN = "max 3a + 5b s.t. a <= 4, 2b <= 12, wood: 3a + 2b <= 18, a, b >= 0"


def as_drawn(run):
    """The start's distances from the optimum and from the central path, in the picture as a unit square."""
    scene = board_of("build", run).panels["path"][0]
    sides = np.array([np.ptp(scene.figure["layout"][axis]["range"]) for axis in ("xaxis", "yaxis")])
    start, central = mark(scene, "start") / sides, trace(scene, "central path") / sides
    shares = np.linspace(0, 1, 50)[:, None, None]
    dense = shares * central[1:] + (1 - shares) * central[:-1]
    return np.linalg.norm(start - mark(scene, "solution") / sides), np.nanmin(np.linalg.norm(dense - start, axis=-1))


def test_a_courses_programs_start_far_from_the_optimum_and_from_the_central_path():
    scenarios = [read_text(course_program(seed)).scenario for seed in range(60)]
    runs = [run_algorithm(off_centre(each)) for each in scenarios]
    journeys, separations = np.transpose([as_drawn(run) for run in runs])
    assert np.mean((journeys >= 0.2) & (separations >= 0.1)) >= 0.9
    centred = [run_algorithm(each).iterations for each in scenarios]
    assert np.median(np.divide([run.iterations for run in runs], centred)) <= 3
    assert {run.status for run in runs} == {"converged"}


def test_whatever_converges_from_the_centre_converges_off_it():
    scenarios = [random_monotone(n, seed, n - seed % 2).changed(x0=None) for n in (2, 3, 7, 30) for seed in range(3)]
    for seed in range(60):
        try:
            scenarios.append(scenario_of(random_program(seed, is_quadratic=seed % 2 == 0)))
        except InputError:
            continue
    solvable = [each for each in scenarios if each.n > 1 and getattr(outcome_of(each), "status", "") == "converged"]
    runs = [run_algorithm(off_centre(each)) for each in solvable]
    assert len(runs) >= 35 and {run.status for run in runs} == {"converged"}
    assert all(3.9 < run.sigma_c < 16.5 for run in runs)


@pytest.mark.parametrize("M, q", [([[1]], [-1]), ([[1, 2], [2, 1]], [-2, -2]), ([[0, 0], [0, 0]], [-1, 1])])
def test_one_variable_no_guarantee_and_no_interior_keep_the_centred_start(M, q):
    asked, usual = wlcp.solve(M, q, "off-centre"), wlcp.solve(M, q)
    assert (asked.status, asked.iterations) == (usual.status, usual.iterations)


def test_one_label_names_both_paths_where_they_coincide():
    for key, wanted in (("central", ["weighted = central path"]), ("opening", ["weighted path", "central path"])):
        scene = board_of("step", run_algorithm(EXAMPLES[key].scenario)).panels["path"][0]
        assert [text for text in labels(scene) if "path" in text] == wanted


def test_python_keeps_the_centred_start_unless_it_is_asked():
    M, q = [[1, -1], [1, 1]], [1, -2]
    sigmas = [wlcp.solve(M, q, x0).sigma_c for x0 in (None, "centred", "off-centre")]
    sigmas += [wlcp.solve_program(PLAN, start=start).sigma_c for start in (None, "centered", "off-center")]
    assert sigmas == pytest.approx([1, 1, 4] * 2, rel=0.02)


@pytest.mark.parametrize(
    "text, point",
    [
        (PLAN, {"b": 1, "a": 3}),
        ("max 30a + 50b s.t. a <= 4000, 3a + 2b <= 18000, a, b >= 0", {"a": 500, "b": 1000}),
        ("min (x - 4)^2 + (y - 3)^2 s.t. x + y <= 4, x, y >= 0", {"x": 0.5, "y": 2}),
        ("min x1 + 2x2 + 3x3 s.t. x1 + x2 + x3 = 1, x1, x2, x3 >= 0", {"x1": 0.2, "x2": 0.3, "x3": 0.5}),
    ],
)
def test_a_program_starts_at_the_point_given_with_prices_that_keep_the_run_short(text, point):
    result = wlcp.solve_program(text, start=point)
    first = result.table().iloc[0]
    assert {name: first[f"value {name}"] for name in point} == pytest.approx(point)
    assert result.status == "converged" and result.iterations < 500


@pytest.mark.parametrize(
    "text, start, words",
    [
        (PLAN, {"a": 3}, "no value for b"),
        (PLAN, {"a": 3, "b": 1, "c": 2}, "names “c”. The variables are a, b"),
        (PLAN, {"a": 3, "b": 5}, "wood has the slack −1"),
        (PLAN, {"a": 0, "b": 1}, "a ≥ 0 has the slack 0"),
        (PLAN, {"a": "much", "b": 1}, "start's a"),
        (PLAN, [3, 1], "by its names"),
        (PLAN, "middle", "“middle”"),
        ("min a + 2b s.t. a + b = 1, a, b >= 0", {"a": 0.5, "b": 0.6}, "misses a + b = 1 by 0.1"),
        ("min a + (b - 2)^2 s.t. a >= 1", {"a": 2, "b": 0}, "Start it at 2"),
        ("min (a - 5)^2 s.t. a >= 0", {"a": 1}, "no positive prices"),
        ("min a s.t. a + b >= 2, a >= 1, b >= 0", {"a": 2, "b": 2}, "artificial variable"),
    ],
)
def test_a_start_that_cannot_be_used_is_refused_with_its_cause(text, start, words):
    with pytest.raises(ValueError) as refusal:
        wlcp.solve_program(text, start=start)
    assert words in str(refusal.value)


def test_the_flag(tmp_path, capsys):
    def solved(text, start):
        (tmp_path / "problem.txt").write_text(text)
        status = main(["solve", str(tmp_path / "problem.txt"), "--json", "--start", start])
        printed = capsys.readouterr()
        return json.loads(printed.out) if status == 0 else printed.err

    assert solved(PLAN, "a=3, b=1/2")["x0"][:2] == [3, 0.5]
    assert solved(PLAN, "off-centre")["x0"] == wlcp.solve_program(PLAN, start="off-centre").x0.tolist()
    lcp = "M = [1 -1; 1 1]; q = [1; -2]; x0 = [4; 1];"
    assert solved(lcp, "centred")["sigma_c"] == pytest.approx(1) and solved(lcp, "x_2=1,x1=5")["x0"] == [5, 1]
    for start, words in (("a=3,a=1", "twice"), ("a=3,b", "from “b” on"), ("a=3,b=", "“b”")):
        assert words in solved(PLAN, start)
