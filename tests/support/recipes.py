"""What each recipe of the manual promises. This runs in a copy of the package that has followed them all."""

import io
import json
import traceback

import numpy as np

import wlcp
from tests.support.app import board, messages, opened
from tests.support.boards import assert_drawable, board_of, trace
from tests.support.printouts import programmed, table
from tests.support.problems import example_run
from wlcp.checking.verdict import check
from wlcp.editor import changes
from wlcp.editor.controls import control_state
from wlcp.editor.workspace import Workspace
from wlcp.export.starters import numpy_script
from wlcp.figures.views import VIEWS
from wlcp.method.algorithm import no_progress
from wlcp.readers.files import read_file
from wlcp.storage.links import read_query, write_query
from wlcp.storage.saved import read_json, write_scenario
from wlcp.wording.captions import caption

OPENING = [[1, -1], [1, 1]], [1, -2], [4, 1]


def assert_is_kept(scenario):
    assert read_query(write_query(scenario)) == read_json(write_scenario(scenario)) == scenario


def sidebar():
    return next(message for message in messages(opened()) if "rules" in message)


def an_example():
    assert example_run("tilted").solution.tolist() == [1, 1]
    assert ["tilted", "A tilted region"] in sidebar()["examples"]


def a_theta_rule():
    run = example_run(theta="safe")
    assert run.theta == run.safe_theta and run.uncovered
    assert f"theta = {run.theta!r}" in numpy_script(run)
    assert "safe" in [key for key, *_ in sidebar()["rules"]]
    assert_is_kept(run.scenario)


def a_setting():
    result, run = wlcp.solve(*OPENING, damping=0.25), example_run(damping=0.25)
    assert result.sigma_max > 0.5 and "No guarantee: the paper has α = 1." in result.explanation
    assert "Theorem 5.6 covers" in wlcp.solve(*OPENING).explanation
    assert "No guarantee" in wlcp.solve_program("max a + b st a <= 1, b <= 1", damping=0.5).explanation
    assert "α = 0.25" in caption(run) and "damping" in sidebar()["more"]
    assert control_state(Workspace(run.scenario), run)["sliders"]["damping"]["value"] == 0.25
    widened = read_json('{"format_version": 2, "M": [[0]], "q": [0], "artificial": 1}')
    for scenario in (run.scenario, widened.changed(damping=0.5)):
        assert '"format_version": 3' in write_scenario(scenario)
        assert_is_kept(scenario)


def a_direction():
    run = example_run()
    assert "t/(1 + t)" in control_state(Workspace(), run)["direction"]["names"]
    shown = VIEWS["directions"].given({"directions": "saturating"}).make(run, no_progress).board
    assert len(trace(list(shown.panels.values())[1][0], "t/(1 + t)"))


def an_ending():
    assert "The very first move" in wlcp.solve(*OPENING, theta=0.95).explanation


def a_panel():
    run = example_run()
    assert np.array_equal(trace(board_of("step", run).panels["gap"][1], "drift")[:, 1], run.drift)
    assert assert_drawable(run, [VIEWS["step"]])


def a_figure():
    assert board(opened("geometry", view="lengths"))["headline"] == "The steps shrink with w."
    assert assert_drawable(example_run(), [VIEWS["lengths"]])


def a_link_field():
    run = example_run()
    scene = VIEWS["lengths"].given({"of": "y"}).make(run, no_progress).board.panels["lengths"][0]
    assert trace(scene, "lengths")[1, 1] == np.linalg.norm(run.dy[1])
    shared = next(each for each in messages(opened("geometry", view="lengths", of="y")) if "session" in each)
    assert "of=y" in shared["query"]


def a_change():
    workspace = Workspace()
    changes.apply(workspace, {"kind": "scale_q", "value": 2})
    assert workspace.scenario.offset == (2, -4) and len(workspace.past) == 1


def a_format():
    np.save(file := io.BytesIO(), np.array([[2.0, -1]]))
    assert read_file(file.getvalue()).scenario.offset == (-1,)


def a_slip():
    run = example_run(theta=0.1, eps=0.01)
    assert check(run, table(programmed(run, theta=0.19))).slip == "theta-twice"


PROMISES = {
    "An example": an_example,
    "A θ rule": a_theta_rule,
    "A setting": a_setting,
    "A direction": a_direction,
    "An ending's sentence": an_ending,
    "A panel": a_panel,
    "A figure": a_figure,
    "A link field": a_link_field,
    "A kind of change": a_change,
    "A file format": a_format,
    "A slip": a_slip,
}


def outcome(promise):
    try:
        promise()
    except Exception:
        return traceback.format_exc()
    return "kept"


if __name__ == "__main__":
    print(json.dumps({title: outcome(promise) for title, promise in PROMISES.items()}))
