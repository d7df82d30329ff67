"""What a board says and stars is true of its run."""

import numpy as np
import pytest
from hypothesis import given, settings

from tests.support.boards import at, board_of, mark
from tests.support.problems import at_least, example_run, integer_problems
from wlcp.answers.crossover import is_solution
from wlcp.figures.step.board import panels_board
from wlcp.figures.views import VIEWS
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.outcome import outcome_of
from wlcp.problems.solving import run_algorithm


def run_of(*problem, **settings):
    return run_algorithm(Scenario.of(*problem, **settings))


@at_least(60)
@settings(max_examples=80)
@given(integer_problems)
def test_every_star_is_an_exact_solution(real_cases, problem):
    run = outcome_of(problem.changed(theta=0.2))
    for key in ("step", "fan", "solid", "complementarity") if isinstance(run, Run) else ():
        if VIEWS[key].unmet(run) or (key in ("step", "fan") and run.n == 3) or (key == "fan" and run.n == 1):
            continue  # these have no star, or not one with x as its coordinates
        real_cases.append(key)
        scene = next(iter(board_of(key, run).panels.values()))[0]
        star = next(each for each in scene.marks if each.name == "solution")
        in_space = run.n == 2 or key == "solid"
        points = np.column_stack([star.x, star.y, star.z][: run.n]) if in_space else np.reshape(star.x, (-1, run.n))
        assert (len(points) > 0) == run.answer.solvable
        assert all(is_solution(problem.M, problem.q, point) for point in points)


def test_a_far_start_does_not_move_the_star():
    assert mark(board_of("step", run_of([[1]], [-1], [1e6])).panels["path"][0], "solution").tolist() == [[1, 0]]


@pytest.mark.parametrize(
    ("key", "run", "words"),
    [
        ("5.3", lambda: example_run(power=1), "line 1 fails at k = 1. It needs “φ(t) = √t”."),
        ("centring", lambda: example_run(theta=0.1), "Both use your θ = 0.1"),
        ("centring", lambda: example_run("central"), "already centred"),
        ("solid", lambda: run_of([[0, 1, 0], [1, 0, 0], [0, 0, 1]], [-3, 4, 1]), "No point of this polyhedron"),
        ("complementarity", lambda: run_of([[-1]], [100], [0.5]), "x = 0 and x = 100"),
        ("neighbourhood", lambda: example_run(theta=0.3), "leaves the disc"),
        ("scaling", example_run, "follows from θ alone"),
        ("argument", lambda: example_run(theta=0.1), "Only σ ≤ 1/2 is lost"),
        ("step", lambda: example_run("too-greedy", eps=5), "x is far from the solution"),
        ("lemke", lambda: run_of([[1, 2], [2, 1]], [-2, -2], [3, 0.5]), "There are 3 solutions."),
    ],
)
def test_a_headline_states_its_condition(key, run, words):
    board = board_of(key, run())
    assert words in f"{board.headline} {board.notice}"


def test_a_step_outside_is_narrated_as_such_in_a_lesson():
    board = panels_board(["path"], example_run(theta=0.9))
    text = board.side[0]["text"]
    assert "landed outside" in text.templates[int(at(text.choice, board.steps))]


def test_the_step_page_puts_the_solution_beside_the_last_iterate():
    table, words = board_of("step", example_run()).sheets["Now"][3:5]
    assert (table["vectors"]["x*"].tolist(), table["vectors"]["y*"].tolist()) == ([0.5, 1.5], [0, 0])
    assert words["text"] == "The solution is unique. The last iterate is 1.1×10⁻⁴ from x*."
