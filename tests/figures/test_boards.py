import numpy as np
import plotly.graph_objects as go
import pytest
from hypothesis import given, settings
from numpy.testing import assert_allclose

from tests.support.boards import assert_drawable, at, board_of, example_for, labels, mark, trace
from tests.support.problems import at_least, example_run, monotone_problem, seeds
from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.payload import pack
from wlcp.figures.views import EXPERIMENTS, VIEWS
from wlcp.method.algorithm import no_progress
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.examples import EXAMPLES
from wlcp.problems.generators import random_monotone
from wlcp.problems.outcome import outcome_of
from wlcp.problems.solving import run_algorithm

AWKWARD = {
    "no step": Scenario.of([[1, 0], [0, 1]], [0, 0], [1e-3, 1e-3]),
    "first step fails": EXAMPLES["opening"].scenario.changed(theta=0.99),
    "zero matrix": Scenario.of([[0, 0], [0, 0]], [1, 1]),
    "zero q": Scenario.of([[1, 0], [0, 1]], [0, 0]),
    "badly scaled": Scenario.of([[2e6, 1e6], [1e6, 2e6]], [-5e6, -6e6], [3, 3], eps=1e-12),
    "lopsided": Scenario.of([[1e-6, 0], [0, 1e6]], [-1, -1]),
    "tiny eps": EXAMPLES["many-solutions"].scenario.changed(eps=1e-60, theta=0.2),
    "near an edge": EXAMPLES["opening"].scenario.changed(x0=[4, 1e-9], theta=0.3),
    "far away": EXAMPLES["opening"].scenario.changed(x0=[3.1e12, 1.3e12]),
    "bounded region": Scenario.of([[-1, 0], [0, -1]], [2, 3], [0.5, 0.5]),
    "negative": Scenario.of([[-1]], [2], [1.5]),
    "steep direction": EXAMPLES["three"].scenario.changed(power=10, theta="adaptive"),
    "n = 30": monotone_problem(1, 30).changed(theta="adaptive"),
}


@pytest.mark.parametrize("name", [*EXAMPLES, *AWKWARD])
def test_every_view_draws(name, short_sweeps):
    drawn = assert_drawable(run_algorithm(AWKWARD.get(name) or EXAMPLES[name].scenario), VIEWS.values())
    assert drawn >= (15 if name == "no step" else 30)


@at_least(12)
@settings(max_examples=40)
@given(seeds)
def test_any_small_problem_that_runs_can_be_drawn(real_cases, seed):
    random = np.random.default_rng(seed)
    n, theta = random.integers(1, 4), [0.15, 0.6, "adaptive"][seed % 3]
    outcome = outcome_of(Scenario.of(random.integers(-2, 4, (n, n)), random.integers(-2, 4, n), theta=theta))
    if isinstance(outcome, Run) and outcome.steps:
        assert assert_drawable(outcome, [view for view in VIEWS.values() if view not in EXPERIMENTS]) >= 25
        real_cases.append(seed)


@pytest.mark.parametrize("key", VIEWS)
def test_figures_are_valid_plotly(key):
    for scenes in board_of(key, example_run(example_for(key))).panels.values():
        for scene in scenes:
            assert len(go.Figure(scene.figure).data) == len(scene.figure["data"])


def test_the_path_panel_shows_the_run_half_step_by_half_step():
    run = example_run()
    scene = board_of("step", run).panels["path"][0]
    assert_allclose([mark(scene, "iterate", step) for step in (0, 23, 24)], run.x[[0, 11, 12]])
    for step in (23, 24):
        target = mark(scene, "target", step)
        assert_allclose(target * run.scenario.slack(target), run.w[12] ** 2)
    assert_allclose(mark(scene, "solution"), [[0.5, 1.5]])
    for name, ratio in (("weighted path", 16 / 3), ("central path", 1)):
        products = trace(scene, name) * run.scenario.slack(trace(scene, name))
        assert_allclose(products[:, 0] / products[:, 1], ratio, rtol=1e-4)
    assert {"y₁ = 0", "y₂ = 0"} <= set(labels(scene)) and scene.lens is None


@pytest.mark.parametrize("k", [2, 80])
def test_the_magnifier_gives_every_step_the_same_room(k):
    run = example_run()
    reach = np.array([at(value, 2 * k) for value in board_of("step", run).panels["path"][1].lens.window[2:]])
    assert 0.35 < np.abs(run.dx[k] / (2 * reach)).max() < 0.5


def test_products_keep_their_true_ratio_and_their_size():
    run = example_run()
    scene = board_of("step", run).panels["products"][0]
    for step, k in ((159, 79), (160, 80)):
        bars, targets = mark(scene, "products", step)[:, 1], mark(scene, "targets", step)[:, 1]
        assert_allclose(bars / targets, run.products[k] / run.w[80] ** 2)
        assert bars.max() > 0.5 * scene.figure["layout"]["yaxis"]["range"][1]


def test_the_products_axis_has_real_numbers():
    run = example_run()
    scene = board_of("step", run).panels["products"][0]
    (ticks,) = [each for each in scene.marks if each.kind == "ticks"]
    for step, k in ((0, 0), (160, 80)):
        unit = run.products[k, 0] / mark(scene, "products", step)[0, 1]
        assert_allclose(at(ticks.y, step) * unit, at(ticks.values, step))


def test_one_variable_has_its_target_hyperbola():
    run = example_run("one-variable")
    assert_allclose(mark(board_of("step", run).panels["path"][0], "hyperbolas", 19).prod(axis=1), run.w[10, 0] ** 2)


@pytest.mark.parametrize("n", [3, 8, 100])
def test_each_fork_holds_its_own_x_and_y(n):
    run = run_algorithm(random_monotone(n, seed=1))
    scene = board_of("step", run).panels["path"][0]
    for name, values in (("iterate", run.x), ("y", run.y)):
        across, up = mark(scene, name, 14).T
        assert_allclose(up, values[7])
        assert np.array_equal(across.round(), np.arange(1, n + 1))


def test_the_forks_name_what_vanishes():
    fates = [text for text in labels(board_of("step", example_run("contact")).panels["path"][0]) if "→" in text]
    assert fates == ["y₁→0", "x₂→0", "y₃→0", "y₄→0", "x₅→0", "y₆→0"]


def test_sigma_goes_up_with_the_move_and_down_with_the_step():
    run = example_run()
    scene = board_of("step", run).panels["proximity"][0]
    assert_allclose(
        [mark(scene, "now", step) for step in (15, 16)], [[7.5, run.sigma_after_move[8]], [8, run.sigma_after_step[8]]]
    )
    assert_allclose(mark(scene, "moves", 15)[-3:-1], [[7, run.sigma_after_step[7]], [7.5, run.sigma_after_move[8]]])
    assert_allclose(mark(scene, "steps", 16)[-3:-1], [[7.5, run.sigma_after_move[8]], [8, run.sigma_after_step[8]]])


def test_a_slice_of_the_barrier_is_level_in_the_whole_space():
    run = run_algorithm(random_monotone(5, seed=2))
    scene = VIEWS["barrier"].given({"pair": "4_2"}).make(run, no_progress).board.panels["barrier"][0]
    x = np.tile(run.x[0], (73, 1))
    x[:, [3, 1]] = mark(scene, "lowest")
    products, squares = x * run.scenario.slack(x), run.w[0] ** 2
    assert_allclose((products - squares * np.log(products / squares)).sum(axis=1) / squares.sum(), 1.004, rtol=1e-7)


def test_a_slice_of_the_ball_has_the_radius_of_the_smallest_weight():
    run = run_algorithm(random_monotone(5, seed=2, sigma_c=9))
    scene = VIEWS["neighbourhood"].given({"pair": "5_3"}).make(run, no_progress).board.panels["v-space"][0]
    assert_allclose(np.linalg.norm(mark(scene, "half", 6) - run.w[3, [4, 2]], axis=1), run.w[3].min() / 2)
    assert_allclose(mark(scene, "iterate", 6), run.v[3, [4, 2]])


def test_the_maps_contours_agree_with_runs_between_its_own():
    run = example_run()
    contours = next(
        each for each in board_of("starts", run).panels["starts"][0].figure["data"] if each["name"] == "contours"
    )
    for i, j in ((60, 70), (100, 30), (130, 110), (40, 90)):
        own = example_run(x0=[contours["x"][i], contours["y"][j]])
        assert np.expm1(contours["z"][j][i]) == pytest.approx(own.iterations, rel=0.05)


def test_a_crossing_of_one_half_is_marked_and_the_bound_disowned():
    assert len(mark(board_of("step", example_run()).panels["proximity"][1], "crossing")) == 0
    panels = board_of("step", example_run(theta=0.3, eps=1e-6)).panels
    assert_allclose(mark(panels["proximity"][1], "crossing"), [[1, 1.0785477764]])
    assert {"Theorem 5.6 does not apply", "Lemma 5.5 allows 28"} <= set(labels(panels["gap"][0]))


def test_a_long_run_is_thinned_truthfully():
    run = example_run(theta=0.001)
    frames, board = Frames(run), board_of("step", run)
    assert board.steps <= 5000 < 2 * run.steps
    assert "thinned" in board.notice
    k, scene = frames.k[1000], board.panels["path"][0]
    assert_allclose([mark(scene, "iterate", step) for step in (1999, 2000, board.steps)], run.x[[k - 1, k, -1]])


def test_what_is_sent_is_bounded_at_the_largest_n():
    run = run_algorithm(monotone_problem(3, 100).changed(theta=0.01))
    assert len(pack(board_of("step", run)).text) < 2.5 * 2**20


def test_the_neighbourhood_is_sigma_one_half_in_both_spaces():
    run = example_run()
    panels = board_of("neighbourhood", run).panels
    x = mark(panels["x-space"][0], "half", 9)
    for v in (mark(panels["v-space"][0], "half", 9), np.sqrt(x * run.scenario.slack(x))):
        assert_allclose(np.linalg.norm(v - run.w[5], axis=1) / run.w[5].min(), 0.5)


def test_the_cones_give_the_solutions():
    assert "x₁ = 0.5, x₂ = 1.5" in str(board_of("cones", example_run()).side)
    assert "3 complementary cones" in board_of("cones", example_run("not-monotone")).headline


def test_the_limit_follows_the_ratio_of_the_weights():
    ratio, limit = trace(board_of("fan", example_run("many-solutions")).panels["limits"][0], "limits").T
    assert_allclose(limit, ratio / (1 + ratio), atol=1e-3)


def test_the_products_along_a_step_join_its_two_iterates():
    run = example_run("too-greedy")
    line = mark(board_of("5.1", run).panels["picture"][0], "products", 3).reshape(2, -1, 2)
    assert_allclose(line[:, [0, -2], 1].T * run.w[4] ** 2, run.products[[3, 4]])


def test_the_diagonals_have_the_ratio_of_q_v_to_p_v():
    board = board_of("18", example_run())
    tail = mark(board.panels["picture"][0], "q_v", 6)[0]
    assert 2 * np.linalg.norm(tail - [0.5, 0]) == pytest.approx(trace(board.panels["slack"][0], "used")[6, 1])


@pytest.mark.parametrize("colour", [theme.ITERATE, theme.TARGET, theme.BOUND, theme.REFERENCE, theme.GOOD])
def test_colours_stand_out_on_both_papers(colour):
    def luminance(code):
        channels = np.array(list(bytes.fromhex(code[1:]))) / 255
        return (((channels + 0.055) / 1.055) ** 2.4) @ [0.2126, 0.7152, 0.0722] + 0.05

    dark = theme.THEME["dark"]
    assert luminance(theme.PAPER) / luminance(colour) > 3.9
    assert luminance(dark[colour]) / luminance(dark[theme.PAPER]) > 4.5


def test_the_shelfs_clearances_are_the_runs_y():
    run = example_run("contact")
    beam = board_of("step", run).panels["path"][-1]
    clearances = [np.ptp(at(each.y, 40)) for each in beam.marks if each.name == "clearance"]
    assert_allclose(clearances, run.y[20])
    tops = [each["y"].max() for each in beam.figure["data"] if each["name"] == "post"]
    assert_allclose(np.interp(np.arange(1, 7) / 7, *mark(beam, "shelf", 40).T), tops + run.y[20], atol=0.25)


def test_lemma_5_4_shows_its_whole_disc():
    scene = board_of("5.4", example_run()).panels["picture"][0]
    for rim, axis in zip(trace(scene, "rim").T, ("xaxis", "yaxis"), strict=True):
        low, high = scene.figure["layout"][axis]["range"]
        assert low < rim.min() and rim.max() < high
