"""Prices, their ranges and other optima, against HiGHS on programs whose small whole numbers make ties common."""

import json
from collections import Counter
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import linprog

import wlcp
from tests.support.programs import random_program
from wlcp.cli import main
from wlcp.figures.step.board import step_board
from wlcp.limits import InputError
from wlcp.method.start import start_with_weights
from wlcp.problems.conversions import scenario_of
from wlcp.problems.solving import run_algorithm
from wlcp.programs.answer import answer_for, optimum_near
from wlcp.programs.printing import printed
from wlcp.readers.programs.algebraic import read_algebraic

TRANSPORT = """min 4a + 6b + 5c + 3d s.t. plant1: a + b <= 3000, plant2: c + d <= 2000,
shop1: a + c >= 2500, shop2: b + d >= 2500, a, b, c, d >= 0"""
CORNER = "max a + b s.t. one: a <= 1, two: b <= 1, both: a + b <= 2, a, b >= 0"
FREE = (None, None)


known_answer = cache(answer_for)


def optimal_programs(count, is_quadratic=False):
    programs = (random_program(seed, is_quadratic) for seed in range(count))
    return [(program, answer) for program in programs if (answer := known_answer(program)).status == "optimal"]


def optimum_with(program, index, shift):
    """Of an LP with one right side moved. None if that leaves no feasible point."""
    G, g, equal = program.G, program.g.copy(), program.is_equality
    g[index] += shift * program.constraints[index].sign
    result = linprog(program.sense * program.c, -G[~equal], -g[~equal], G[equal], g[equal], FREE)
    return program.sense * result.fun + program.constant if result.success else None


def test_a_ranges_ends_are_the_rates_for_a_little_less_and_a_little_more():
    seen = Counter()
    for program, answer in optimal_programs(400):
        for i in np.flatnonzero(answer.slacks == 0):
            rates = []
            for shift in (-1e-3, 1e-3):
                moved = optimum_with(program, i, shift)
                rates.append(program.sense * np.inf * shift if moved is None else (moved - answer.objective) / shift)
            assert_allclose(answer.valid_prices.ranges[i], sorted(rates), atol=1e-6, err_msg=printed(program))
            seen["endless" if np.isinf(rates).any() else "one" if np.ptp(rates) < 1e-6 else "between"] += 1
        low, high = answer.valid_prices.ranges.T
        assert (low <= answer.prices).all() and (answer.prices <= high).all(), printed(program)
        assert answer.valid_prices.is_only_set == (low == high).all(), printed(program)
    assert min(seen[kind] for kind in ("endless", "one", "between")) >= 10, seen


def has_one_optimum(program, z):
    """The optima share Qz and cᵀz, so the width of their set along a random direction tells."""
    G, g, equal = program.G, program.g, program.is_equality
    level = np.vstack([G[equal], program.Q, program.c])
    way = np.random.default_rng(0).normal(size=len(z))
    ends = [linprog(sign * way, -G, -g, level, level @ z, FREE) for sign in (1, -1)]
    return all(end.success for end in ends) and -ends[0].fun - ends[1].fun < 1e-5


@pytest.mark.parametrize("is_quadratic", [False, True], ids=["LP", "QP"])
def test_other_optima_are_found_at_any_size(is_quadratic):
    seen = Counter()
    for program, answer in optimal_programs(300, is_quadratic):
        assert answer.is_unique == has_one_optimum(program, answer.values), printed(program)
        seen[answer.is_unique] += 1
    assert min(seen[True], seen[False]) >= 5, seen
    names = [f"v{i}" for i in range(40)]
    for first, is_unique in (("2v0", True), ("v0", False)):
        result = wlcp.solve_program(f"max {first} + {' + '.join(names[1:])} st {' + '.join(names)} <= 9, v >= 0")
        assert result.program.unique is is_unique
        assert ("many points reach it" in result.explanation) is not is_unique


def test_units_change_neither_the_ranges_nor_uniqueness():
    chance, compared, refused = np.random.default_rng(1), 0, 0
    for program, answer in optimal_programs(200):
        rows, columns = (10.0 ** chance.integers(-3, 4, size) for size in program.G.shape)
        constraints = tuple(
            replace(each, row=tuple(unit * columns * each.row), side=unit * each.side)
            for each, unit in zip(program.constraints, rows, strict=True)
        )
        try:
            scaled = answer_for(replace(program, linear=tuple(columns * program.c), constraints=constraints))
        except InputError:  # rounding can leave a degenerate program's status undecided
            refused += 1
            continue
        assert scaled.is_unique == answer.is_unique, printed(program)
        assert_allclose(scaled.valid_prices.ranges * rows[:, None], answer.valid_prices.ranges, rtol=1e-6, atol=1e-9)
        compared += not answer.valid_prices.is_only_set
    assert compared >= 10 and refused <= 1


def test_a_balanced_transport_problem_has_its_rates_for_prices():
    program = wlcp.solve_program(TRANSPORT).program
    assert list(program.prices.values()) == [0, -3, 4, 6, 0, 0, 4, 0]
    assert list(program.price_ranges.values())[:4] == [[None, 0], [None, -3], [4, None], [6, None]]
    assert program.unique


def test_the_prices_do_not_depend_on_the_weights():
    program = read_algebraic(CORNER).program
    scenario, limits = scenario_of(program), set()
    for products in ([1, 1, 1, 1, 1], [1, 1, 9, 1, 1], [1, 1, 1, 1, 9]):
        run = run_algorithm(scenario.changed(x0=start_with_weights(scenario, np.array(products))))
        limits.add(run.x[-1, -1].round(2))
        assert optimum_near(program, run.x[-1]).prices.tolist() == [0, 0, 1, 0, 0]
    assert len(limits) == 3


def test_the_page_and_the_command_say_when_prices_are_one_set_of_many(tmp_path, capsys):
    board = step_board(run_algorithm(scenario_of(read_algebraic(CORNER).program)))
    assert board.notice.endswith("at the prices 0, 0 and 1, one set of many.")
    lines = [block["text"] for block in board.sheets["Answer"]]
    assert "one binds, at the price 0 (valid from 0 to 1)." in lines
    assert "A price is a rate" in lines[-1] and "many valid sets" in lines[-1]
    assert "many" not in wlcp.solve_program("max a + b st a <= 1, b <= 1").explanation
    (tmp_path / "p.txt").write_text(TRANSPORT)
    main(["solve", str(tmp_path / "p.txt")])
    assert "−3  plant2  (valid up to −3)" in capsys.readouterr().out
    main(["solve", str(tmp_path / "p.txt"), "--json"])
    assert json.loads(capsys.readouterr().out)["program"]["price_ranges"]["plant2"] == [None, -3]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("min a st a + b >= 2, a >= 1, b >= 0", "The prices of a + b ≥ 2 and b ≥ 0 are always 0"),
        ("min a st a >= 1, b >= 0", "The price of b ≥ 0 is always 0"),
        (TRANSPORT, "There is no interior"),
    ],
)
def test_the_artificial_variable_is_put_down_to_what_has_no_room(text, cause):
    explanation = wlcp.solve_program(text).explanation
    assert cause in explanation and ("no interior" in explanation) == (text == TRANSPORT)


def test_a_far_run_is_told_in_the_programs_own_variables():
    text = "min 0.004a^2 + 0.001b^2 st a + b = 1, 0.12a + 0.08b >= 0.09, a, b >= 0"
    result = wlcp.solve_program(text)
    (warning,) = result.warnings
    assert "stopped at a = 0.284, b = 0.716" in warning and warning.endswith("at a = 0.25, b = 0.75.")
    assert "x =" not in result.explanation
    assert not wlcp.solve_program(text, eps=1e-8).warnings


def test_rounding_dust_raises_no_doubt_about_a_known_optimum():
    t = 0.1 + 0.2 - 0.3
    rows = [[1, -1, 1], [1, t, t * t], [1, 1, 1], [1, 2, 4], [1, 3, 9]]
    result = wlcp.solve_program(f"linprog([-2, 0, -1], A_ub={rows}, b_ub=[0, 0, 0, 0, 0], bounds=(-3, 3))")
    assert result.program.objective == 0 and "No exact solution" not in result.explanation
    assert wlcp.solve(result.M, result.q).warnings == []


def test_one_small_variable_that_is_far_off_gives_a_warning():
    text = "min a + b st a >= 100, b >= 0.0001"
    assert wlcp.solve_program(text, eps=0.01).warnings and not wlcp.solve_program(text, eps=1e-7).warnings
