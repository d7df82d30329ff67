import numpy as np
import pytest

from wlcp.method.scenario import Scenario
from wlcp.problems.examples import EXAMPLES, OPENING
from wlcp.server import changes
from wlcp.server.desk import Desk


def after(*wanted, scenario=OPENING.scenario):
    desk = Desk(scenario)
    for change in wanted:
        changes.apply(desk, change)
    return desk


def typed(row, column, text):
    return {"kind": "type", "row": row, "column": column, "text": text}


def test_moved_numbers_do_what_typed_ones_do_in_one_step_of_undo():
    moved = after({"kind": "move", "cells": [[0, 3, 2.5], [1, 3, 1.25]]})
    assert moved.scenario == after(typed(0, 3, "2.5"), typed(1, 3, "5/4")).scenario
    assert moved.past == [OPENING.scenario]


def test_a_half_typed_cell_waits_and_blocks_no_gesture():
    desk = after(
        typed(0, 0, "1/"), {"kind": "move", "cells": [[0, 2, 2]]}, {"kind": "set", "name": "theta", "value": 0.2}
    )
    assert (desk.scenario.offset, desk.scenario.theta, desk.drafts) == ((2, -2), 0.2, {(0, 0): "1/"})
    assert "M, row 1, column 1" in desk.error


def test_the_weights_survive_a_passage_through_a_problem_with_no_interior():
    strip = Scenario.of([[1, -1], [-1, 1]], [1, 1], [2, 2])
    desk = after(typed(1, 2, "-1"), typed(1, 2, "-0.5"), scenario=strip)
    x = np.array(desk.scenario.x0)
    assert x * desk.scenario.slack(x) == pytest.approx([2, 2])


def test_one_weight_moves_and_the_others_stay():
    problem = EXAMPLES["contact"].scenario
    before = np.array(problem.x0) * problem.slack(np.array(problem.x0))
    x = np.array(after({"kind": "weigh", "index": 2, "value": 0.5}, scenario=problem).scenario.x0)
    assert x * problem.slack(x) == pytest.approx(np.where(np.arange(6) == 2, 0.5, before), rel=0.005)
    assert all(float(f"{entry:.5g}") == entry for entry in x)


def test_a_remedy_is_worked_out_for_the_scenario_as_it_is_now():
    greedy = OPENING.scenario.changed(theta=0.9)
    remedy = {"kind": "remedy", "key": "theorem"}
    assert after(typed(0, 2, "2"), remedy, scenario=greedy).scenario == OPENING.scenario.changed(q=[2, -2])
    assert "no longer applies" in after(remedy).banner


def test_resizing_and_back_loses_nothing():
    three = EXAMPLES["three"].scenario
    desk = after({"kind": "example", "key": "three"}, *({"kind": "resize", "n": n} for n in (1, 5, 3)))
    assert desk.scenario.matrix == three.matrix


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"kind": "explode"}, "could not be read"),
        ({"kind": "set", "name": "matrix", "value": [[1]]}, "could not be read"),
        ({"kind": "set", "name": "theta", "value": 1}, "between 0 and 1"),
        ({"kind": "resize", "n": 101}, "The limit is n = 100"),
        ({"kind": "resize", "n": None}, "whole number"),
        ({"kind": "move", "cells": [[5, 0, 1]]}, "not in the grid"),
        ({"kind": "move", "cells": [[0, 0, 1e60]]}, "too large"),
        ({"kind": "weigh", "index": 0, "value": -1}, "must be positive"),
        ({"kind": "type_start", "text": "4 -4", "as_weights": True}, "w₂² is −4"),
    ],
)
def test_a_change_that_cannot_be_used_says_why_and_changes_nothing(change, words):
    desk = after(change)
    assert words in desk.error
    assert desk.scenario == OPENING.scenario
