"""The simplex method, against HiGHS and textbooks."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import linprog

from tests.support.boards import board_of, labels, mark
from tests.support.problems import example_run
from tests.support.programs import BAKERY, random_program, watched
from wlcp.experiments.simplex import simplex, walk_of
from wlcp.experiments.sweeps import cube_counts
from wlcp.figures.kit.payload import pack
from wlcp.figures.views import VIEWS
from wlcp.method.algorithm import no_progress
from wlcp.problems.generators import klee_minty
from wlcp.programs.answer import Optimum, answer_for
from wlcp.programs.reduction import reduction_of
from wlcp.readers.pipeline import read_text


def compared(run, **options):
    return VIEWS["compare"].given(options).make(run, no_progress)


def test_it_agrees_with_highs_and_walks_along_edges_in_any_units():
    endings = set()
    for seed in range(400):
        chance = np.random.default_rng(seed)
        size, count = chance.integers(1, 9, 2)
        c, A, b = chance.integers(-4, 4, size), chance.integers(-3, 3, (count, size)), chance.integers(-2, 6, count)
        rows, columns = (10.0 ** (chance.integers(-4, 5, each) * (seed % 2)) for each in (count, size))
        walk = simplex(c * columns, rows[:, None] * A * columns, rows * b)
        s = walk.corners * columns
        is_feasible = linprog(0 * c, -A, b).status == 0
        best = linprog(c, -A, b)
        assert walk.status == ("infeasible" if not is_feasible else "unbounded" if best.status else "optimal"), seed
        endings.add((walk.status, walk.first_phase > 0))
        slacks = np.column_stack([s, s @ A.T + b])
        assert ((np.abs(slacks) < 1e-7).sum(axis=1) >= size).all()
        if is_feasible:
            assert slacks[walk.first_phase :].min() > -1e-7 and (np.diff(s[walk.first_phase :] @ c) < 1e-7).all()
        if walk.status == "optimal":
            assert s[-1] @ c == pytest.approx(best.fun, abs=1e-7)
    assert len(endings) == 6


def test_it_finds_a_programs_optimum_with_equalities_bounds_and_free_variables():
    programs = [each for seed in range(150) if isinstance(answer_for(each := random_program(seed)), Optimum)]
    for program in programs:
        walk = walk_of(program)
        end = reduction_of(program).point(walk.corners[-1])
        assert walk.status == "optimal"
        assert program.objective(end) == pytest.approx(answer_for(program).objective, abs=1e-7)
    assert len(programs) > 30


@pytest.mark.parametrize(
    ("c", "rows", "least"),
    [
        ([-10, 57, 9, 24], [[0.5, -5.5, -2.5, 9], [0.5, -1.5, -0.5, 1], [1, 0, 0, 0]], -1),  # Chvátal's
        ([-0.75, 150, -0.02, 6], [[0.25, -60, -0.04, 9], [0.5, -90, -0.02, 3], [0, 0, 1, 0]], -0.05),  # Beale's
    ],
)
def test_it_ends_where_the_largest_coefficient_alone_cycles(c, rows, least):
    walk = simplex(np.array(c, dtype=float), -np.array(rows), np.array([0.0, 0, 1]))
    assert walk.status == "optimal" and walk.corners[-1] @ c == pytest.approx(least)


def test_a_huge_cost_does_not_hide_the_others_and_a_wrong_end_is_owned(monkeypatch):
    program = read_text("min 1e12 m + 2x + y st m + x >= 1, x + y >= 3, x <= 2, m, x, y >= 0").scenario.program
    assert_allclose(walk_of(program).corners[-1], [0, 1, 2])
    monkeypatch.setattr("wlcp.experiments.simplex._DUST", 0.9)
    assert walk_of(program).status == "rounding"


def test_it_visits_every_corner_of_the_cube_and_first_loses_at_eight():
    table = cube_counts(1e-4)
    assert table["pivots"].tolist() == (2 ** table["n"] - 1).tolist()
    assert table["iterations"][[1, 5, 6]].tolist() == [79, 164, 183]
    assert len(np.unique(walk_of(klee_minty(6)).corners, axis=0)) == 64


def test_compare_numbers_the_walk_in_the_polygon_and_has_its_row():
    study = compared(watched(BAKERY))
    scene = study.board.panels["moves"][0]
    assert_allclose(mark(scene, "simplex"), [[0, 0], [2, 0], [2, 1], [1, 3]])
    assert {"0", "1", "2", "3", "simplex"} <= set(labels(scene)) and "first phase" not in labels(scene)
    assert (study.table["run"][-1], study.table["iterations"][-1]) == ("simplex", 3)
    assert study.board.headline.endswith("Simplex: 3 pivots.")
    assert "takes 3 pivots. On ordinary programs it takes few" in study.board.notice


def test_the_first_phase_and_a_pivot_that_does_not_move_are_shown():
    board = board_of("compare", watched("max x + 2y st x + y >= 1, x <= 2, y <= 2, x, y >= 0"))
    assert_allclose(mark(board.panels["moves"][0], "first phase"), [[0, 0], [1, 0]])
    assert "1 of them to find a feasible corner" in board.notice
    board = board_of("compare", watched("max 2x + y st x - y <= 0, y <= 1, x, y >= 0"))
    assert "0, 1" in labels(board.panels["moves"][0])


def test_the_cube_shows_its_walk_in_the_solid_beside_the_counts():
    board = board_of("compare", example_run("klee-minty"))
    assert board.panels["moves"][0].orbit and set("01234567") <= set(labels(board.panels["moves"][0]))
    assert board.panels["gap"][0].label == "Cubes" and "visit every corner" in board.notice


def test_a_larger_program_has_a_count_and_other_problems_have_none():
    larger = compared(watched("max a + b + c + 2d st a + 2b + 3c + d <= 6, all variables >= 0"), runs="simplex_lemke")
    assert larger.table["run"] == ["simplex"] and "takes 1 pivot." in larger.board.notice
    for key in ("opening", "nearest-point"):
        assert "simplex" not in str(compared(example_run(key)).board.side)
        assert "needs a linear program" in str(compared(example_run(key), runs="yours_simplex").board.side)


@pytest.mark.parametrize("runs", ["", "simplex", "mehrotra", "lemke", "simplex_lemke"])
@pytest.mark.parametrize("key", ["polygon", "klee-minty"])
def test_any_ticks_can_be_drawn_and_a_ticked_walk_is(key, runs):
    board = compared(example_run(key), runs=runs).board
    first = next(iter(board.panels.values()))[0]
    assert pack(board) and ("simplex" in labels(first)) == ("simplex" in runs)
