"""A program, typed and dragged."""

import re
from urllib.parse import parse_qsl, urlencode, urlsplit
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import wlcp
from tests.support.actions import (
    drag,
    expect_address,
    expect_shown,
    grip,
    hold,
    mark,
    paste,
    pixel_of,
    redrawn,
    saved,
    share,
)
from tests.support.harness import PLAYER, centre_of, open_player
from tests.support.samples import MPS
from wlcp.notation import number


def text_in_address(page):
    expect_address(page, "program=.*v=2")
    return dict(parse_qsl(urlsplit(page.url).query))["program"]


def test_a_pasted_program_survives_a_reload_and_is_edited_in_place(page, server):
    paste(page, server, "min x + y  # mine\ns.t. x + 2y >= -4\n 2x + y >= -5")
    expect_shown(page.get_by_text("The optimum is −3, at x = −2, y = −1."))
    page.get_by_role("button", name="Make them all ≥ 0").click()
    expect_shown(page.get_by_text("The optimum is 0"))
    page.get_by_role("button", name="Step through it").click()
    expect(page.locator(PLAYER)).to_have_attribute("data-view", "step")
    open_player(page, page.url)

    page.locator(".wlcp-listing").click()
    editor = page.get_by_label("The problem, as text")
    expect(editor).to_have_value(re.compile("# mine"))
    editor.fill("max x + y\ns.t. x + <= 2")
    page.keyboard.press("Control+Enter")
    expect(page.locator(".wlcp-faults")).to_contain_text("Line 2, column 10")
    expect(page.locator(".wlcp-lines mark")).to_have_text("<=")
    expect(editor).to_have_value("max x + y\ns.t. x + <= 2")
    editor.fill("max x + y\ns.t. x - y <= 2, x, y >= 0")
    page.locator(".wlcp-head h2").click()
    expect(page.locator(".wlcp-head h2")).to_have_text("The program is unbounded.")
    expect(editor).to_be_hidden()
    page.get_by_role("button", name="Undo").click()
    expect(page.locator(".wlcp-head h2")).to_contain_text("The optimum is 0")


@pytest.mark.parametrize(
    ("example", "name", "shift"),
    [
        ("polygon", "constraint3", (-25, 15)),
        ("polygon", "constraint2-turn", (0, 25)),
        ("polygon", "objective", (40, 45)),
        ("nearest-point", "objective", (-40, -60)),
    ],
)
def test_the_text_and_the_answer_follow_a_drag(page, server, example, name, shift):
    open_player(page, f"{server.url}/?example={example}")
    listing, headline = page.locator(".wlcp-listing"), page.locator(".wlcp-head h2")
    before = listing.text_content()
    with redrawn(page):
        hold(page, grip(page, name), shift)
    expect(listing).not_to_have_text(before)
    page.mouse.up()
    best = wlcp.solve_program(text_in_address(page)).program.objective
    expect(headline).to_contain_text(f"The optimum is {number(best, 6)},")
    assert best not in (36, 4.5)


def test_the_start_goes_where_it_is_dragged(page, server):
    open_player(page, server.url + "/?example=polygon")
    goal = pixel_of(page, "path", 1, 4)
    drag(page, centre_of(grip(page, "x0")), goal)
    expect_address(page, "example=polygon&x0=")
    open_player(page, page.url)
    assert centre_of(mark(page, "path", "start")) == pytest.approx(pixel_of(page, "path", 1, 4), abs=2)


def test_a_bar_an_edge_and_a_line_light_each_other_up(page, server):
    open_player(page, server.url + "/?example=polygon")
    edge, bar = (
        page.locator(f'[data-panel={panel}] [data-mark=zone][data-index="4"]') for panel in ("path", "products")
    )
    page.mouse.move(*centre_of(bar))
    expect(edge).not_to_have_css("opacity", "0")
    expect(page.locator(".wlcp-listing").get_by_text("3a + 2b ≤ 18").locator("..")).not_to_have_css(
        "box-shadow", "none"
    )
    page.mouse.move(*pixel_of(page, "path", 1, 3))
    expect(bar).to_have_css("opacity", "0")
    page.mouse.move(*pixel_of(page, "path", 3.9, 3.15))
    expect(bar).not_to_have_css("opacity", "0")


def test_names_stay_text_and_a_still_keeps_the_program(page, server):
    name = "<img src=x onerror=hit=1>"
    text = f'max "{name}" + y st "<b>&": "{name}" + 2y <= 4, "{name}", y >= 0'
    open_player(page, f"{server.url}/?{urlencode({'program': text, 'v': 2})}")
    share(page)
    page.get_by_label("Add a caption").check()
    words = "".join(ElementTree.fromstring(saved(page, "Save All panels, 16:9 as SVG").read_text("utf-8")).itertext())
    assert "maximise" in words and "<b>&" in words
    assert page.evaluate("window.hit") is None and page.locator(".wlcp-listing img").count() == 0


def test_an_mps_file_is_read_and_a_start_is_picked_from_the_map(page, server):
    page.goto(server.url + "/build")
    page.locator("input[type=file]").set_input_files(
        {"name": "a.mps", "mimeType": "text/plain", "buffer": MPS.encode()}
    )
    expect_shown(page.get_by_text("The optimum is 19.5"))
    open_player(page, server.url + "/experiments?view=starts&example=polygon")
    page.mouse.click(*pixel_of(page, "starts", 1, 4))
    expect_address(page, r"\d/\?example=polygon&x0=(0\.9|1)")


def test_a_solid_fills_its_panel_and_dashes_its_hidden_edges(page, server):
    open_player(page, server.url + "/?example=klee-minty")
    edges = mark(page, "path", "edges")
    frame = page.locator("[data-panel=path] .wlcp-frame").bounding_box()
    boxes = [each.bounding_box() for each in edges.all()]
    assert max(box["y"] + box["height"] for box in boxes) - min(box["y"] for box in boxes) > 0.7 * frame["height"]

    def hidden():
        return edges.locator("path").evaluate_all("(all) => all.map((each) => each.hasAttribute('stroke-dasharray'))")

    before = hidden()
    assert len(before) == 12 and sum(before) == 3
    x, y = centre_of(page.locator("[data-panel=path] .wlcp-frame"))
    drag(page, (x - 200, y), (x + 200, y))
    assert hidden() != before and any(hidden())


def test_a_long_constraint_breaks_only_before_a_sign(page, server):
    rows = [f"{'1' * size} chairs+5 tables+7 stools<=24000" for size in range(1, 9)]
    text = f"max chairs st {', '.join(rows)}, all variables >= 0"
    open_player(page, f"{server.url}/?{urlencode({'program': text, 'v': 2})}")
    beginnings = page.locator(".wlcp-listing p").evaluate_all(
        """(lines) => lines.slice(1, 9).flatMap((line) => {
            const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT), range = new Range(), found = [];
            for (let left = 0; walker.nextNode(); ) for (const [i, letter] of [...walker.currentNode.data].entries()) {
                range.setStart(walker.currentNode, i);
                range.setEnd(walker.currentNode, i + 1);
                if (!letter.trim()) continue;
                if (range.getBoundingClientRect().left < left) found.push(letter);
                left = range.getBoundingClientRect().left;
            }
            return found;
        })"""
    )
    assert beginnings and set(beginnings) <= {"+", "≤"}


def test_present_shows_the_program_and_k_once_the_controls_have_faded(page, server):
    open_player(page, server.url + "/?example=polygon&step=24")
    page.keyboard.press("f")
    legend = page.locator(".wlcp-legend")
    expect(legend).to_have_css("opacity", "1")
    expect(page.locator(".wlcp-stepper")).to_have_css("opacity", "0")
    expect(legend).to_contain_text("k = 12 of 271maximise 3a + 5b subject to a ≤ 4")
    page.keyboard.press("ArrowRight")
    expect(legend).to_contain_text("k = 13 of 271")
    corner = page.locator(".wlcp-head h2").bounding_box()
    assert min(corner["x"], corner["y"]) > 8
    page.mouse.move(300, 300)
    expect(legend).to_have_css("opacity", "0")
