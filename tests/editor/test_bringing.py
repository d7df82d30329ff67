"""What the editor's text, a file and a family do to a workspace."""

import base64

import numpy as np
import pytest

from wlcp.editor import changes
from wlcp.editor.text_controls import text_state
from wlcp.editor.workspace import Workspace
from wlcp.problems.diagnosis import examine
from wlcp.problems.examples import EXAMPLES, OPENING
from wlcp.problems.generators import murty, random_monotone
from wlcp.problems.off_centre import is_off_centre, off_centre
from wlcp.problems.solving import run_algorithm
from wlcp.readers.pipeline import read_text
from wlcp.storage.saved import write_scenario

PLAN = "max a + b st a, b >= 0, a + 2b <= 100, 3a + b <= 90"


def after(*wanted, scenario=OPENING.scenario):
    workspace = Workspace(scenario)
    for change in wanted:
        changes.apply(workspace, change if isinstance(change, dict) else {"kind": "text", "text": change, "visit": "a"})
    return workspace


def file(data):
    return {"kind": "file", "name": "p", "data": base64.b64encode(data).decode()}


def test_a_fault_keeps_the_text_and_the_problem_and_gives_a_preview():
    text = "max a\nst 𝑎 <== 4\na <= 5\na > > 1"
    workspace = after(text, {"kind": "set", "name": "eps", "value": 0.01})
    shown = text_state(workspace)
    assert (shown["text"], shown["marks"]) == (text, ["used", "fault", "used", "fault"])
    assert [shown["faults"][0][key] for key in ("line", "before", "marked")] == [2, "st 𝑎 <=", "="]
    assert workspace.scenario == OPENING.scenario.changed(eps=0.01) and workspace.at_fault == (2, 4)
    assert (workspace.as_shown.scenario.program.g.tolist(), workspace.as_shown.scenario.eps) == ([-5], 0.01)
    workspace.undo()
    assert workspace.as_shown is workspace and text_state(workspace)["text"].startswith("M = ")


def test_a_fault_without_a_place_has_no_preview():
    workspace = after("a + b <= 4\na >= 0")
    assert workspace.at_fault == () and "no objective" in text_state(workspace)["faults"][0]["words"]


def test_the_users_text_stays_as_long_as_it_tells_the_problem():
    text = "% mine\nM = 2*eye(2); q = -ones(2, 1);"
    workspace = after(text, {"kind": "set", "name": "theta", "value": 0.1})
    assert text_state(workspace)["text"] == text
    changes.apply(workspace, {"kind": "flip"})
    assert text_state(workspace)["text"].startswith("M = [2 0;\n     0 2];\nq = [1; 1];\nx0 = [")
    workspace.undo()
    assert text_state(workspace)["text"] == text


def test_every_example_is_what_its_text_in_the_editor_reads_as():
    for example in EXAMPLES.values():
        shown = text_state(Workspace(example.scenario))
        workspace = after(shown["text"], scenario=example.scenario)
        assert workspace.scenario == example.scenario and not workspace.past, example.key
        assert text_state(workspace) == shown, example.key


def test_one_visit_is_one_step_of_undo_and_only_a_saved_scenario_brings_settings():
    old = OPENING.scenario.changed(theta=0.2, name="Week 3")
    workspace = after("max a st 0 <= a <= 1", "max a st 0 <= a <=", "max a st 0 <= a <= 12", scenario=old)
    assert [moment.scenario for moment in workspace.past] == [old]
    assert (workspace.scenario.theta, workspace.scenario.name) == (0.2, "")
    changes.apply(workspace, file(write_scenario(old.changed(theta=0.3)).encode()))
    assert workspace.scenario == old.changed(theta=0.3) and len(workspace.past) == 2


def test_a_file_is_read_and_a_bad_one_changes_nothing():
    assert after(file(b"2;-3,5")).scenario.offset == (-3.5,)
    workspace = after(file(b"1,2\n3"))
    assert workspace.scenario == OPENING.scenario and text_state(workspace)["marks"][1] == "fault"
    assert "limit is 2 MB" in after(file(b"1" * (2**21 + 1))).error


def test_the_families():
    wanted = {"kind": "generate", "family": "Random monotone", "n": 3, "seed": 1, "rank": None, "skew": 1, "spread": 2}
    assert after(wanted).scenario == random_monotone(3, 1, None, 1, 2)
    assert after(wanted | {"family": "Murty"}).scenario == murty(3)
    assert after(wanted | {"family": "Klee–Minty"}).scenario == EXAMPLES["klee-minty"].scenario
    for bad in (
        {"family": "Klee–Minty", "n": 13},
        {"n": 101},
        {"n": 0},
        {"seed": -1},
        {"spread": 0},
        {"skew": -1},
        {"family": "Murty", "n": 10**9},
    ):
        assert "fault in wlcp" not in (error := after(wanted | bad).error) and error, bad


def test_the_start_outlasts_an_edit_but_not_another_program():
    old = EXAMPLES["polygon"].scenario
    edited = after(text_state(Workspace(old))["text"].replace("18", "19"), scenario=old).scenario
    assert edited.derivation.invert(np.array(edited.x0)) == pytest.approx([3.2, 1.2], rel=1e-3)
    another = after(PLAN, scenario=old).scenario
    assert another.x0 and is_off_centre(another)


@pytest.mark.parametrize("text", [PLAN, "M = [2 1; 1 2]; q = [-4; -1];", '{"M": [[2, 1], [1, 2]], "q": [-4, -1]}'])
def test_a_problem_without_a_start_gets_an_off_centre_one_by_every_way_in(text):
    wanted = off_centre(read_text(text).scenario)
    paste = {"kind": "paste", "row": 0, "column": 0, "text": text}
    assert wanted.x0 and [after(way).scenario for way in (text, paste, file(text.encode()))] == [wanted] * 3


def test_a_given_start_and_a_saved_files_centred_one_stay():
    assert after("M = [2 1; 1 2]; q = [-4; -1]; x0 = [3; 2];").scenario.x0 == (3, 2)
    for text in (PLAN, "M = [2 1; 1 2]; q = [-4; -1];"):
        centred = read_text(text).scenario
        assert after(file(write_scenario(centred).encode())).scenario == centred and centred.x0 is None


def test_a_program_typed_line_by_line_starts_as_if_it_were_pasted():
    typed = after(*(PLAN[:end] for end in range(12, len(PLAN) + 1)))
    assert typed.scenario == after(PLAN).scenario


@pytest.mark.parametrize(("text", "old", "new"), [(PLAN, "90", "95"), ("M = [2 1; 1 2]; q = [-4; -1];", "-4", "-5")])
def test_one_click_centres_the_start_says_what_that_saves_and_outlasts_an_edit(text, old, new):
    workspace = after(text)
    before = run_algorithm(workspace.scenario).iterations
    changes.apply(workspace, {"kind": "remedy", "key": "centre"})
    run = run_algorithm(workspace.scenario)
    assert run.is_centred and f"{run.iterations} iterations in place of {before}" in workspace.banner
    assert examine(workspace.scenario).centring is None
    changes.apply(workspace, {"kind": "text", "text": text.replace(old, new)})
    assert workspace.scenario.x0 is None and workspace.scenario != run.scenario


def test_the_text_outlasts_a_fault_of_ours(monkeypatch):
    monkeypatch.setattr("wlcp.editor.bringing.draft_of", lambda *_: 1 / 0)
    shown = text_state(after("max a st 0 <= a <= 1"))
    assert shown["text"] == "max a st 0 <= a <= 1" and "a fault in wlcp" in shown["faults"][0]["words"]
