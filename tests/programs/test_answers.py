"""The reduction and the answer, against HiGHS."""

from collections import Counter
from dataclasses import replace

import highspy
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import linprog

import wlcp
from tests.support.programs import NAMES, random_program
from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.method.start import start_with_weights
from wlcp.problems.conversions import scenario_of
from wlcp.problems.diagnosis import examine
from wlcp.problems.examples import EXAMPLES
from wlcp.programs.answer import answer_for
from wlcp.programs.origins import Widened
from wlcp.programs.printing import printed, source
from wlcp.readers.programs.algebraic import read_algebraic
from wlcp.storage.links import read_query, write_query
from wlcp.storage.saved import read_json, write_scenario


def by_highs(program):
    """The status and the optimum. Feasibility and rays are asked apart, since presolve may not tell them apart."""
    G, g, equal = program.G, program.g, program.is_equality
    c, Q, free = program.sense * program.c, program.sense * program.Q, (None, None)
    if not linprog(0 * c, -G, -g, G[equal], g[equal], free).success:
        return "infeasible", None
    level = np.vstack([G[equal], Q])
    if linprog(c, -G, 0 * g, level, np.zeros(len(level)), (-1, 1)).fun < -1e-9:
        return "unbounded", None
    highs, size = highspy.Highs(), len(c)
    highs.silent()
    highs.setOptionValue("time_limit", 0.3)
    highs.addVars(size, np.full(size, -1e4), np.full(size, 1e4))
    highs.changeColsCost(size, np.arange(size), c)
    for row, low, is_equal in zip(G, g, equal, strict=True):
        highs.addRow(low, low if is_equal else np.inf, size, np.arange(size), row)
    if Q.any():
        columns, rows = np.triu_indices(size)
        highs.passHessian(size, len(rows), 1, np.searchsorted(columns, np.arange(size)), rows, Q[rows, columns])
    highs.run()
    is_solved = highs.getModelStatus().name == "kOptimal"
    return "optimal", float(program.objective(np.array(highs.getSolution().col_value))) if is_solved else None


@pytest.mark.parametrize("is_quadratic", [False, True], ids=["LP", "QP"])
def test_random_programs_agree_with_highs(is_quadratic):
    seen = Counter()
    for seed in range(250):
        program = random_program(seed, is_quadratic)
        (status, best), answer = by_highs(program), answer_for(program)
        assert answer.status == status, printed(program)
        seen[status] += 1
        if status == "infeasible":
            assert_clash_is_minimal(program, answer.constraints)
        elif status == "unbounded":
            far = answer.start + 1e3 * answer.direction
            assert_feasible(program, far)
            assert program.sense * (program.objective(far) - program.objective(answer.start)) < -1
        else:
            assert best is None or answer.objective == pytest.approx(best, rel=1e-5, abs=1e-4), printed(program)
            seen["compared"] += best is not None
            assert_optimal(program, answer)
            seen[assert_the_run_gets_there(program, answer)] += 1
    assert min(seen[kind] for kind in ("infeasible", "unbounded", "widened", "plain")) >= 8, seen
    assert seen["compared"] > 0.9 * seen["optimal"], seen


def assert_feasible(program, z):
    slacks = program.G @ z - program.g
    assert (slacks > -1e-6).all() and (slacks[program.is_equality] < 1e-6).all()


def assert_clash_is_minimal(program, guilty):
    def status(kept):
        return by_highs(replace(program, constraints=tuple(program.constraints[i] for i in kept)))[0]

    assert status(guilty) == "infeasible"
    assert len(guilty) == 1 or all(status([i for i in guilty if i != spared]) != "infeasible" for spared in guilty)


def assert_optimal(program, answer):
    """The prices prove it."""
    assert_feasible(program, answer.values)
    rows = np.array([each.row for each in program.constraints])
    assert_allclose(answer.prices @ rows, program.Q @ answer.values + program.c, atol=1e-7)
    signed = program.sense * answer.prices * [each.sign for each in program.constraints]
    assert (signed[~program.is_equality] >= 0).all() and not (answer.prices * answer.slacks).any()


def assert_the_run_gets_there(program, answer):
    try:
        result = wlcp.solve_program(source(program), eps=1e-8)
    except InputError as error:
        assert "no inequality" in str(error)
        return "refused"
    assert result.status == "converged" and result.monotone and result.iterations <= result.bound, printed(program)
    assert result.program.reached == pytest.approx(answer.objective, abs=1e-5, rel=1e-6), printed(program)
    return "widened" if isinstance(result._run.scenario.origin, Widened) else "plain"


def test_printing_and_reading_back_gives_the_same_program():
    for seed in range(300):
        program = random_program(seed, seed % 2, awkward=True)
        chance = np.random.default_rng(seed)
        assert read_algebraic(source(program)).program == program
        assert set(program.variables) <= set(NAMES) and len(program.variables) == chance.integers(1, 7)
        plain = random_program(seed, seed % 2)
        assert read_algebraic(printed(plain)).program == plain and not plain.text


def test_the_textbooks_form_gives_the_textbooks_blocks():
    result = wlcp.solve_program("min x^2 + x*y + y^2 + x - 2y st 3x + 4y >= 5, y, x >= 0")
    assert result.M.tolist() == [[2, 1, -3], [1, 2, -4], [3, 4, 0]] and result.q.tolist() == [1, -2, -5]


def test_a_price_is_what_a_unit_more_is_worth():
    text = "max 3a + 5b - c st wood: 3a + 2b <= {}, 2b <= 12, 1 <= c, a + c = {}, a >= 0"
    base = wlcp.solve_program(text.format(18, 5)).program
    for name, sides in (("wood", (18.01, 5)), ("a + c = 5", (18, 5.01))):
        gain = wlcp.solve_program(text.format(*sides)).program.objective - base.objective
        assert base.prices[name] == pytest.approx(gain / 0.01) != 0
    assert list(base.prices) == ["wood", "2b <= 12", "c >= 1", "a + c = 5", "a >= 0"]
    assert wlcp.solve([[1]], [-1]).program is None


def test_a_plain_problem_with_no_interior_is_first_offered_the_artificial_variable():
    problem = Scenario.of([[1, -1], [-1, 1]], [1, -1])
    remedy = examine(problem).findings[0].remedies[0]
    run = examine(remedy.scenario.changed(eps=1e-10)).outcome
    assert remedy.key == "artificial" and run.status == "converged" and run.iterations > 20
    assert run.x[-1, 2] < 1e-9 and run.x[-1, 1] - run.x[-1, 0] == pytest.approx(1)
    assert wlcp.solve(problem.M, problem.q).status == "no_interior"


def test_links_and_files_keep_an_origin_and_need_version_2_only_then():
    wide = examine(Scenario.of([[1, -1], [-1, 1]], [1, -1])).findings[0].remedies[0].scenario
    flat = scenario_of(read_algebraic("min 2p + 3r # cost\nst p + r >= 100, p + r <= 100, p, r >= 0").program)
    edited = EXAMPLES["polygon"].scenario.changed(theta=0.1, x0=None)
    for scenario in (wide, flat, flat.changed(x0=examine(flat).outcome.x[3], name="Flat"), edited):
        assert read_query(write_query(scenario)) == read_json(write_scenario(scenario)) == scenario
        assert '"format_version": 2' in write_scenario(scenario)
    assert write_query(flat) == {"program": flat.program.text, "v": "2"}
    assert write_query(flat.changed(q=flat.q + 1))["v"] == "1"


def budget_program(seed):
    """Money in millions beside hours in tens."""
    chance = np.random.default_rng(seed)
    names = "abcde"[: chance.integers(3, 6)]
    costs = np.round(10 ** chance.uniform(3.5, 6, len(names)), -3)
    gains, hours = np.round(costs * chance.uniform(0.1, 0.4, len(names)), -2), chance.integers(20, 200, len(names))
    gain, cost, work = (" + ".join(map("{:.0f}{}".format, row, names)) for row in (gains, costs, hours))
    budget, time, cap = chance.integers(5, 300) * 10**6, chance.integers(5, 60) * 1000, chance.integers(5, 50)
    return f"max {gain} st {cost} <= {budget}, {work} <= {time}, a >= 1, b <= {cap}, {', '.join(names)} >= 0"


def test_a_program_in_widely_different_units_gets_a_centred_start_and_a_run():
    for seed in range(25):
        result = wlcp.solve_program(budget_program(seed), eps=1e-3)
        assert (result.status, result.sigma_c) == ("converged", pytest.approx(1, abs=1e-3)), seed  # Mx + q cancels
        assert result.program.reached == pytest.approx(result.program.objective, abs=1e-3)
    scenario = result._run.scenario
    products = np.geomspace(1, 10, scenario.n)
    start = start_with_weights(scenario, products)
    assert_allclose(start * scenario.slack(start), products, rtol=1e-3)


def test_a_start_that_could_not_be_centred_says_so(monkeypatch):
    monkeypatch.setattr("wlcp.method.start.closest_points", lambda M, x, y, w: (x, y, 1))
    assert "kept the start from being centred" in wlcp.solve([[1, -1], [1, 1]], [1, -2]).explanation
