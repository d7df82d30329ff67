"""The pages without a browser: what they do to the scenario, and that none of them raises."""

import pytest

from tests.support.app import board, checked, messages, opened, player
from wlcp.editor import changes
from wlcp.figures import views
from wlcp.locations import APP
from wlcp.problems.examples import EXAMPLES
from wlcp.ui import state

GALLERIES = {"geometry": views.GEOMETRY, "proof": views.PROOF, "experiments": views.EXPERIMENTS}


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label.startswith(label))


def press(app, label):
    return checked(labelled(app.button, label).click().run())


def words(app):
    return " ".join(block for message in messages(app) for block in message.get("blocks", ()))


def workspace(app):
    return app.session_state["session"].workspaces["main"]


def scenario(app):
    return workspace(app).scenario


def has_player(app):
    return bool(board(app)["panels"])


def act(app, label):
    """One of the player's own buttons."""
    changes.apply(
        workspace(app), next(each["change"] for each in player(app)["actions"] if each["label"].startswith(label))
    )
    return checked(app.run())


@pytest.mark.parametrize("example", EXAMPLES)
def test_every_example_opens_on_step_and_build(example):
    app = opened(example=example)
    assert has_player(app) and scenario(app) == EXAMPLES[example].scenario
    assert "The run in numbers" in words(checked(app.switch_page(str(APP / "pages" / "build.py")).run()))


@pytest.mark.parametrize(("example", "unfit"), [("opening", {"solid"}), ("polygon", {"cones", "solid"})])
def test_every_page_opens_each_of_its_views(example, unfit):
    """Every example is drawn on every view without the pages, in tests/figures/test_boards.py."""
    for page, gallery in GALLERIES.items():
        app = opened(page, example=example)
        for view in gallery:
            app.session_state[f"{page}_view"] = view.key
            assert has_player(checked(app.run())) is (view.key not in unfit), view.key
            assert ("This view needs" in board(app)["headline"]) is (view.key in unfit), view.key


def test_a_view_that_does_not_fit_offers_an_example_that_does():
    app = opened("geometry", example="opening")
    app.session_state["geometry_view"] = "solid"
    assert "This view needs n = 3" in board(app.run())["headline"]
    assert has_player(act(app, "Open the example"))


@pytest.mark.parametrize("page", ["step", *GALLERIES])
def test_a_problem_with_no_run_is_diagnosed_and_its_remedy_undone(page):
    app = opened(page, M="1_-1__-1_1", q="1_-1", v="1")
    assert "has no interior" in board(app)["headline"]
    assert "One is x* = (0, 1)." in board(app)["notice"]
    assert scenario(act(app, "Use q + 10⁻⁴·e")).offset == (1.0001, -0.9999)
    assert "different problem" in player(app)["banner"]
    assert scenario(act(app, "Undo that")).offset == (1, -1)


def test_a_damaged_link_is_explained_and_its_text_stays_text():
    app = opened(example="<b>x</b>")
    assert "There is no example “<b>x</b>”" in player(app)["banner"]
    assert has_player(app)


def test_the_browsers_changes_edit_the_scenario_or_turn_the_page():
    app = opened("build")
    for kind in ("flip", "step"):
        state._apply(app.session_state["session"], {"kind": kind})
    assert scenario(app).offset == (-1, 2)
    assert player(checked(app.run()))["page"] == "step"
