"""Forces as they are drawn, in pixels."""

import re
from urllib.parse import urlencode
from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.support.actions import (
    expect_address,
    grip,
    hold,
    mark,
    pixel_of,
    redrawn,
    saved,
    settled,
    share,
)
from tests.support.harness import centre_of, open_player

UNEQUAL = "max 40x + 3000y st x + 100y <= 60000, 2x + 60y <= 64000, y <= 450, y <= 600, x, y >= 0"


def arrows(page, name, panel="path"):
    """From the tail of each shaft to the tip of its head."""
    paths = mark(page, panel, name).locator("path").evaluate_all("(all) => all.map((each) => each.getAttribute('d'))")
    firsts = np.array([re.match(r"M(\S+) ([^L]+)", each).groups() for each in paths], dtype=float)
    return firsts[1::2] - firsts[::2]


def assert_balanced(page):
    drawn = np.vstack([arrows(page, "pull"), arrows(page, "pushes")])
    assert np.abs(drawn).max() > 40 and np.abs(drawn.sum(axis=0)).max() < 2.5  # one under 2 pixels is not drawn


def cosine(page, panel, arrow, along):
    line = np.subtract(pixel_of(page, panel, *along), pixel_of(page, panel, 0, 0))
    return arrow @ line / np.linalg.norm(arrow) / np.linalg.norm(line)


def test_the_arrows_sum_to_zero_and_stand_at_right_angles_on_unequal_axes(page, server):
    open_player(page, f"{server.url}/?{urlencode({'program': UNEQUAL, 'v': 2, 'show': 'prices'})}")
    assert_balanced(page)
    page.keyboard.press("End")
    settled(page)
    assert_balanced(page)
    first, second = arrows(page, "pushes")
    for arrow, along in [(first, (10000, -100)), (second, (6000, -200)), (arrows(page, "pull")[0], (7500, -100))]:
        assert cosine(page, "path", arrow, along) == pytest.approx(0, abs=0.01)
    expect(page.locator("[data-panel=path] text", has_text="price")).to_have_text(["price 25.7", "price 7.14"])


def test_prices_follow_a_drag_and_go_into_a_link_and_a_still(page, server):
    open_player(page, f"{server.url}/?example=polygon&step=30")
    page.locator("[data-panel=path]").hover()
    page.get_by_role("button", name="Prices").click()
    before = arrows(page, "pull")
    with redrawn(page):
        hold(page, grip(page, "objective"), (40, 45))
    assert np.abs(arrows(page, "pull") - before).max() > 10
    assert_balanced(page)
    page.mouse.up()
    expect_address(page, "program=")
    settled(page)
    share(page)
    still = ElementTree.fromstring(saved(page, "Save Prices as forces as SVG").read_text("utf-8"))
    assert {"pull", "pushes", "strain"} <= {each.get("data-mark") for each in still.iter()}
    open_player(page, page.get_by_label("Link", exact=True).input_value())
    assert_balanced(page)


def test_the_objectives_arrow_crosses_the_level_lines_in_the_map_of_starts(page, server):
    open_player(page, server.url + "/experiments?view=starts&example=polygon")
    assert cosine(page, "starts", arrows(page, "objective", "starts")[0], (5, -3)) == pytest.approx(0, abs=0.01)


def test_the_objectives_arrow_turns_to_the_pointer(page, server):
    open_player(page, f"{server.url}/?{urlencode({'program': UNEQUAL, 'v': 2})}")
    base = centre_of(grip(page, "objective")) - arrows(page, "objective")[0]
    with redrawn(page):
        way = hold(page, grip(page, "objective"), (20, 15)) - base
    (arrow,) = arrows(page, "objective")
    assert arrow / np.linalg.norm(arrow) == pytest.approx(way / np.linalg.norm(way), abs=0.05)
