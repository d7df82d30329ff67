"""Prices as forces."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.support.boards import at, board_of
from tests.support.programs import BAKERY, course_program, random_program, watched
from wlcp.figures.kit.frames import Frames
from wlcp.figures.step.prices import price_scene
from wlcp.figures.views import view_named
from wlcp.limits import InputError
from wlcp.method.algorithm import no_progress
from wlcp.method.run import Run
from wlcp.problems.conversions import scenario_of
from wlcp.problems.examples import OPENING
from wlcp.problems.outcome import outcome_of
from wlcp.programs.answer import optimum_near

END = 10**6


def scene_of(run):
    return price_scene(Frames(run), run.scenario.program)


def arrows(scene, name, step):
    (forces,) = [each.forces for each in scene.marks if each.name == name]
    return np.column_stack([at(forces.x, step), at(forces.y, step)])[forces.own]


def shown_prices(scene, step):
    noted = {each.text: each.note.text for each in scene.marks if each.note}
    return {name: at(text.values["price"], step) for name, text in noted.items() if not at(text.choice, step)}


def assert_balanced(run):
    scene = scene_of(run)
    for step in (0, 7, 60, END):
        drawn = np.vstack([arrows(scene, name, step) for name in ("pull", "pushes", "widening")])
        assert_allclose(drawn.sum(axis=0), 0, atol=1e-7 * max(np.abs(drawn).max(), 1))


def test_the_drawn_forces_sum_to_zero_on_any_program_in_a_plane():
    kinds = []
    for seed in range(240):
        try:
            scenario = scenario_of(random_program(seed, seed % 2))
        except InputError:
            continue
        if scenario.derivation.chart.dimension == 2 and isinstance(run := outcome_of(scenario), Run):
            assert_balanced(run)
            kinds.append((scenario.program.is_equality.any(), scenario.derivation.chart.holds_iterates))
    assert len(set(kinds)) == 4 and len(kinds) > 20


@pytest.mark.parametrize("seed", range(6))
def test_the_last_prices_are_the_answers(seed):
    run = watched(course_program(seed))
    assert_balanced(run)
    shown = shown_prices(scene_of(run), END)
    names = [side.name for side in run.scenario.derivation.chart.sides]
    prices = optimum_near(run.scenario.program, run.x[-1]).prices
    assert shown == pytest.approx({name: price for name, price in zip(names, prices, strict=True) if price}, abs=0.01)


def test_a_push_is_the_product_over_the_distance_and_the_far_edges_let_go():
    scene = scene_of(run := watched(BAKERY))
    a, b = run.x[5, :2]
    mixer = run.products[5, 2] / ((4 - a - b) / np.sqrt(2))
    assert_allclose(arrows(scene, "pushes", 10)[0], -mixer * np.ones(2) / np.sqrt(2))
    assert_allclose(arrows(scene, "pull", 10), [[3, 2]])
    assert set(shown_prices(scene, 0)) == {"mixer", "oven", "orders", "a ≥ 0", "b ≥ 0"}
    assert shown_prices(scene, END) == pytest.approx({"mixer": 1, "oven": 1}, abs=1e-3)


@pytest.mark.parametrize(
    ("text", "prices"),
    [
        ("max 2x + y st x <= 1, x <= 1, y <= 3, x, y >= 0", {"x ≤ 1 (×2)": 2, "y ≤ 3": 1}),
        ("min (x - 1)^2 + (y - 3)^2 st x <= 1, y <= 2, x, y >= 0", {"x ≤ 1": 0, "y ≤ 2": -2}),
        ("max 2x + y st x + y = 4, x <= 3, x, y >= 0", {"x + y = 4": 1, "x ≤ 3": 1}),
        ("min 2x + y st x + y = 4, x, y >= 0", {"x + y = 4": 1, "x ≥ 0": 1}),
        ("min (x - 1)^2 + (y - 1)^2 st x + y <= 4, x, y >= 0", {}),
    ],
)
def test_repeats_a_touching_edge_and_equalities_have_their_prices(text, prices):
    assert shown_prices(scene_of(watched(text)), END) == pytest.approx(prices, abs=0.02)


def test_the_arrows_shrink_away_where_no_edge_holds_the_optimum():
    scene = scene_of(watched("min (x - 1)^2 + (y - 1)^2 st x + y <= 4, x, y >= 0"))
    (forces,) = [each.forces for each in scene.marks if each.name == "pushes"]
    assert at(forces.strength, 0) == 1 and at(forces.strength, END) < 1e-3


def test_a_lesson_opens_on_the_prices_if_there_are_any():
    view, run = view_named("prices"), watched(BAKERY)
    assert view.make(run, no_progress).board.panels["prices"][0].label == "Prices"
    assert view.make(outcome_of(OPENING.scenario), no_progress).board.panels["prices"][0].label == "Whole"
    assert board_of("step", run).panels["path"][0].label == "Whole"
