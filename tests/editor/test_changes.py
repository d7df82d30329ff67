import numpy as np
import pytest
from hypothesis import given

from tests.support.problems import seeds
from wlcp.editor import changes
from wlcp.editor.workspace import Workspace
from wlcp.method.scenario import Scenario
from wlcp.problems.examples import EXAMPLES, OPENING


def after(*wanted, scenario=OPENING.scenario):
    workspace = Workspace(scenario)
    for change in wanted:
        changes.apply(workspace, change)
    return workspace


def typed(row, column, text):
    return {"kind": "type", "row": row, "column": column, "text": text}


def test_moved_numbers_do_what_typed_ones_do_in_one_step_of_undo():
    moved = after({"kind": "move", "cells": [[0, 3, 2.5], [1, 3, 1.25]]})
    assert moved.scenario == after(typed(0, 3, "2.5"), typed(1, 3, "5/4")).scenario
    assert moved.past == [(OPENING.scenario, None, None)]


def test_a_half_typed_cell_waits_and_blocks_no_gesture():
    workspace = after(
        typed(0, 0, "1/"), {"kind": "move", "cells": [[0, 2, 2]]}, {"kind": "set", "name": "theta", "value": 0.2}
    )
    assert (workspace.scenario.offset, workspace.scenario.theta, workspace.drafts) == ((2, -2), 0.2, {(0, 0): "1/"})
    assert "M, row 1, column 1" in workspace.error


def test_the_weights_survive_a_passage_through_a_problem_with_no_interior():
    strip = Scenario.of([[1, -1], [-1, 1]], [1, 1], [2, 2])
    workspace = after(typed(1, 2, "-1"), typed(1, 2, "-0.5"), scenario=strip)
    x = np.array(workspace.scenario.x0)
    assert x * workspace.scenario.slack(x) == pytest.approx([2, 2])


def tabbed(entries, n=2):
    return [typed(*divmod(i, n + 2), str(entry)) for i, entry in enumerate(entries)]


def test_tabbing_through_the_grid_ends_with_what_was_typed():
    workspace = after(*tabbed([2, 1, -5, 3, 1, 2, -6, 3]))
    assert workspace.scenario == Scenario.of([[2, 1], [1, 2]], [-5, -6], [3, 3])
    assert (workspace.displaced, workspace.error) == (None, "")


@given(seeds)
def test_any_problem_typed_in_any_order_arrives_whole(seed):
    random = np.random.default_rng(seed)
    M, (x, y) = random.integers(-4, 5, (2, 2)), random.integers(1, 6, (2, 2))
    cells = tabbed(np.column_stack([M, y - M @ x, x]).ravel())
    assert after(*random.permutation(cells)).scenario == Scenario.of(M, y - M @ x, x)


def test_a_displaced_start_returns_past_settings_undo_and_resizing():
    away, back = typed(1, 2, "-6"), typed(1, 2, "-2")
    assert after(away).scenario.x0 != (4, 1)
    detours = (
        [{"kind": "set", "name": "eps", "value": 1e-6}],
        [typed(0, 0, "2"), {"kind": "undo"}],
        [{"kind": "resize", "n": 3}, {"kind": "resize", "n": 2}],
    )
    for detour in detours:
        assert after(away, *detour, back).scenario.x0 == (4, 1)
    assert after(away, back).note == "Your x⁰ = (4, 1) fits again."
    assert after(away, {"kind": "move", "cells": [[0, 3, 5], [1, 3, 2]]}, back).scenario.x0 == (5, 2)
    assert after(away, {"kind": "type_start", "text": ""}, back).scenario.x0 is None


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
    workspace = after({"kind": "example", "key": "three"}, *({"kind": "resize", "n": n} for n in (1, 5, 3)))
    assert workspace.scenario.matrix == three.matrix


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"kind": "paste", "row": 0, "column": 0, "text": "M = [2]; q = 1; lemke(M, q); lemke(M, -q)"}, "choose there"),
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
    workspace = after(change)
    assert words in workspace.error
    assert workspace.scenario == OPENING.scenario


def test_a_fault_within_a_change_is_logged_and_not_laid_on_the_user(monkeypatch, caplog):
    monkeypatch.setattr(changes, "resized", lambda *_: {}["a slip of ours"])
    assert "a fault in wlcp" in after({"kind": "resize", "n": 3}).error
    assert "KeyError: 'a slip of ours'" in caplog.text


@pytest.mark.parametrize("example", ["opening", "polygon"])
def test_no_malformed_change_passes_for_a_fault(example, caplog):
    names = ["name", "value", "row", "column", "text", "cells", "index", "key", "on", "among"]
    names += ["indices", "ratios", "do", "usual", "values", "n"]
    junk = [None, "x", -1, 0, np.inf, [], [None], [[]], [1, 1], [1, 1, 1], [[0, 0]], {}, True]
    refused = 0
    for kind in changes._KINDS:
        for value in junk:
            change = {"kind": kind} | dict.fromkeys(names, value)
            refused += after(change, scenario=EXAMPLES[example].scenario).error == "That change could not be read."
    assert refused > 100 and caplog.text == ""


def test_a_tick_starts_from_the_views_own_and_then_from_the_users():
    def tick(name, is_on):
        return {"kind": "tick", "name": name, "on": is_on, "among": ["yours", "centred"]}

    assert after(tick("mehrotra", True)).options == {"runs": "yours_mehrotra_centred"}
    assert after(tick("mehrotra", True), tick("yours", False)).options == {"runs": "mehrotra_centred"}
