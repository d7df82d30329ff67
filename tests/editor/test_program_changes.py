"""What dragging and typing do to a program."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from wlcp.editor import changes
from wlcp.editor.controls import control_state
from wlcp.editor.workspace import Workspace
from wlcp.problems.examples import EXAMPLES
from wlcp.problems.outcome import outcome_of
from wlcp.problems.program_starts import prices_at, starts_at
from wlcp.programs.printing import source
from wlcp.readers.pipeline import read_text

POLYGON = EXAMPLES["polygon"].scenario


def test_a_dragged_start_keeps_an_lps_prices_and_finds_the_nearest_for_a_qp():
    old = prices_at(POLYGON.program, POLYGON, np.array(POLYGON.x0))
    inside, outside = starts_at(POLYGON.program, np.array([[1.0, 5], [5, 1]]), old)
    assert_allclose(prices_at(POLYGON.program, POLYGON, inside), old)
    assert np.isnan(outside).all()
    qp = EXAMPLES["nearest-point"].scenario
    old = prices_at(qp.program, qp, np.array(qp.x0))
    (x,) = starts_at(qp.program, np.array([[0.05, 0.02]]), old)

    def cost(x):
        return (prices_at(qp.program, qp, x) / old - np.log(prices_at(qp.program, qp, x))).sum()

    assert all(cost(x) < cost(x + 0.01 * sign * np.eye(4)[i]) for i in (2, 3) for sign in (1, -1))


def after(text, *wanted):
    workspace = Workspace(read_text(text).scenario)
    for change in wanted:
        changes.apply(workspace, change)
    return workspace


TEXT = "max 3a + 5b  # profit\ns.t. wood: 3a + 2b <= 18\n     1 <= a <= 4, b >= 0"


@pytest.mark.parametrize(
    ("change", "old", "new"),
    [
        ({"kind": "constraint", "index": 0, "values": [-3, -2.5, 17]}, "3a + 2b <= 18", "3a + 2.5b <= 17"),
        ({"kind": "constraint", "index": 2, "values": [-1, 0, 5]}, "1 <= a <= 4", "a >= 1; a <= 5"),
        ({"kind": "slope", "values": [1, -5.5]}, "3a + 5b", "-a + 5.5b"),
        ({"kind": "slope", "values": [0, -5]}, "3a + 5b", "0a + 5b"),
    ],
)
def test_a_drag_rewrites_only_its_own_statement(change, old, new):
    workspace = after(TEXT, {"kind": "place", "values": [2, 1]}, change)
    assert source(workspace.scenario.program) == TEXT.replace(old, new)
    assert_allclose(workspace.scenario.derivation.chart.seen(np.array(workspace.scenario.x0)), [2, 1], rtol=1e-3)
    workspace.undo()
    assert source(workspace.scenario.program) == TEXT


def test_a_dragged_centre_stays_a_sum_of_squares():
    workspace = after("min (x - 3)^2 + 2y^2 + 1 st x + y <= 3, x, y >= 0", {"kind": "centre", "values": [1.5, -0.25]})
    assert source(workspace.scenario.program).startswith("min (x - 1.5)^2 + 2 (y + 0.25)^2 + 1 st")


def test_a_start_with_no_prices_is_refused_with_the_reason():
    workspace = after("min (x - 3)^2 + (y - 3)^2 st x, y >= 0", {"kind": "place", "values": [1, 1]})
    assert "unbounded region" in workspace.error and workspace.scenario.x0 is None


def test_one_click_gives_every_variable_a_sign_and_a_cell_makes_a_plain_lcp():
    workspace = after("min x + y st x + 2y >= -4, 2x + y >= -5", {"kind": "give_signs"})
    assert source(workspace.scenario.program).endswith("x, y >= 0") and workspace.scenario.n == 4
    changes.apply(workspace, {"kind": "type", "row": 0, "column": 0, "text": "1"})
    assert workspace.scenario.origin is None and "plain LCP" in workspace.note


@pytest.mark.parametrize(
    ("text", "change"),
    [
        (TEXT, {"kind": "slope", "values": [-1.5, 0]}),
        (TEXT, {"kind": "constraint", "index": 0, "values": [-2.5, -2, 17]}),
        (TEXT, {"kind": "constraint", "index": 2, "values": [-1, 0.5, 4]}),
        ("max 3*a+5*b st 3*a+2*b<=18, a, b >= 0", {"kind": "constraint", "index": 0, "values": [-3, -2, 12]}),
        ("min (a-4)^2 + (b-3)^2 st a + b <= 4, a, b >= 0", {"kind": "centre", "values": [2, 5]}),
    ],
)
def test_a_moment_of_a_drag_shows_what_its_end_will_keep(text, change):
    passing = Workspace(read_text(text).scenario, is_passing=True)
    changes.apply(passing, change)
    shown, kept = (control_state(each, outcome_of(each.scenario)) for each in (passing, after(text, change)))
    assert shown == kept and shown["editor"]["text"] != text
