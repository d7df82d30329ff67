import numpy as np
import pytest

from tests.support.boards import board_of, mark, trace
from tests.support.problems import example_run
from wlcp.figures.kit.ghost import with_ghost
from wlcp.figures.views import VIEWS
from wlcp.problems.examples import EXAMPLES, OPENING
from wlcp.server import results
from wlcp.storage.links import read_pin, write_pin


def test_a_pinned_run_is_a_ghost_in_every_panel_on_axes_that_hold_both():
    run, pinned = example_run(theta=0.2, x0=[2, 1]), example_run("off-centre")
    panels = with_ghost(board_of("step", run), board_of("step", pinned), "Pinned.").panels
    assert trace(panels["gap"][0], "pinned gap")[:, 1] == pytest.approx(pinned.gaps)
    assert panels["gap"][0].figure["layout"]["xaxis"]["range"][1] >= pinned.steps
    assert trace(panels["gap"][0], "ε")[1, 0] >= pinned.steps  # the line still crosses the whole panel
    assert trace(panels["proximity"][1], "pinned after the move")[1:, 1] == pytest.approx(pinned.sigma_after_move[1:])
    assert mark(panels["path"][0], "pinned iterate", 6) == pytest.approx(pinned.x[3])
    bars = [mark(panels["products"][0], name)[:, 1] for name in ("products", "pinned products")]
    assert np.divide(*bars) == pytest.approx(run.products[0] / pinned.products[0])


@pytest.mark.parametrize("key", [key for key, view in VIEWS.items() if not view.is_slow])
@pytest.mark.parametrize("pinned", ["too-greedy", "three"])
def test_any_view_takes_any_pin(key, pinned):
    assert "The pinned run" in results.drawn(VIEWS[key], OPENING.scenario, EXAMPLES[pinned].scenario).payload.text


def test_a_pin_goes_through_a_link():
    pin = OPENING.scenario.changed(q=[1.5, -2], theta=0.2)
    assert read_pin(write_pin(pin, {})) == pin
    assert write_pin(pin, {"z": "z" * 6990}) == {}
