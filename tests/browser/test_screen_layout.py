"""A calm screen: how much is in view, how much room the figures get, and that nothing jumps."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.actions import (
    drag,
    expect_address,
    expect_shown,
    expect_step,
    grip,
    hold,
    mark,
    open_numbers,
    pixel_of,
    redrawn,
    settled,
    type_into,
)
from tests.support.harness import PLAYER, centre_of, open_player

SHOWS = """(node) => {
    const { width, height, top, left } = node.getBoundingClientRect();
    const isOnScreen = width > 1 && height > 1 && top >= -1 && top < innerHeight && left >= -1 && left < innerWidth;
    return isOnScreen && node.checkVisibility({ opacityProperty: true, visibilityProperty: true });
}"""
CONTROLS = "button, input, select, summary, textarea, a[href], [role=slider], [data-handle]"
SMALLEST_TEXT = f"""(root) => {{
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT), sizes = [];
    while (walker.nextNode()) {{
        const {{ data, parentElement }} = walker.currentNode;
        const isScript = parentElement.closest("sub, msub, msup, msubsup, mroot, tspan[dy]");
        if (!data.trim() || isScript || !({SHOWS})(parentElement)) continue;
        sizes.push([parseFloat(getComputedStyle(parentElement).fontSize), data]);
    }}
    return sizes.sort(([a], [b]) => a - b)[0];
}}"""
LECTURE = [
    "lessons?lesson=lecture",
    "lessons?lesson=lecture&part=10",
    "lessons?lesson=complementarity",
    "lessons?lesson=weighted-paths",
    "?example=opening",
    "proof?view=5.3&example=opening",
    "proof?view=5.4&example=contact",
    "proof?view=half&example=opening",
    "experiments?view=steer&example=opening&eps=0.1",
    "experiments?view=compare&example=off-centre",
]


def share_of_panels(page):
    boxes = [panel.bounding_box() for panel in page.locator("[data-panel]:visible").all()]
    return sum(box["width"] * box["height"] for box in boxes) / page.evaluate("innerWidth * innerHeight")


def boxes(page):
    return [each.bounding_box() for each in page.locator(".wlcp-frame, .wlcp-stepper, [data-slider]:visible").all()]


def axes(page):
    return page.locator("[data-panel=path] .wlcp-plot").evaluate(
        "({ layout }) => [layout.xaxis.range, layout.yaxis.range]"
    )


def present(page):
    page.keyboard.press("f")
    expect(page.locator(PLAYER)).to_have_class(re.compile("presenting"))
    page.wait_for_function("document.fullscreenElement")
    settled(page)


def test_the_first_screen_has_few_controls_and_large_figures(page, server):
    open_player(page, server.url)
    assert 20 < page.locator(CONTROLS).evaluate_all(f"(nodes) => nodes.filter({SHOWS}).length") <= 36
    assert share_of_panels(page) >= 0.55
    assert "svg" in page.locator("link[rel~=icon]").first.get_attribute("href")


@pytest.mark.parametrize("link", LECTURE)
def test_the_lecture_has_large_figures_and_large_type(page, server, link):
    open_player(page, f"{server.url}/{link}")
    for width, height in (1024, 768), (1920, 1080):
        page.set_viewport_size({"width": width, "height": height})
        present(page)
        assert share_of_panels(page) >= 0.75, width
        size, text = page.locator(PLAYER).evaluate(SMALLEST_TEXT)
        assert size >= height / 48, (width, text)
        assert page.locator(PLAYER).evaluate("(root) => root.scrollHeight <= root.clientHeight"), width
        page.keyboard.press("Escape")
        page.wait_for_function("!document.fullscreenElement")


def test_presents_controls_fade_until_the_pointer_moves(page, server):
    open_player(page, server.url)
    present(page)
    expect(page.locator(".wlcp-stepper")).to_have_css("opacity", "0")
    page.mouse.move(300, 300)
    expect(page.locator(".wlcp-stepper")).to_have_css("opacity", "1")


def test_present_walks_a_proof_line_by_line_and_sets_p(page, server):
    open_player(page, server.url + "/proof?view=5.3&example=opening")
    present(page)
    line = page.locator("[data-claim]:visible")
    expect(line).to_contain_text("(19) at α = 1")
    page.locator(PLAYER).get_by_label("Direction φ").select_option("t")
    expect(line).to_have_attribute("data-claim", "violated")
    page.keyboard.press("PageDown")
    expect(line).to_contain_text("a square is not negative")
    expect_step(page, 0)


def test_a_drag_shows_the_step_that_the_headline_is_about_and_titles_follow(page, server):
    open_player(page, server.url + "/?example=opening&theta=0.15&step=2")
    hold(page, grip(page, "theta"), (100, 0))
    headline = page.locator(".wlcp-head h2")
    expect(headline).to_contain_text("left the interior")
    page.mouse.up()
    expect(page).not_to_have_url(re.compile("theta=0.15"))
    settled(page)
    expect_step(page, 2 * int(re.search(r"Iteration (\d+)", headline.text_content())[1]))
    expect_shown(mark(page, "path", "outside"))
    open_player(page, server.url + "/proof?view=half&example=opening")
    hold(page, grip(page, "theta"), (30, 0))
    expect(page.locator(".wlcp-panel h3").first).to_contain_text(re.compile(r"θ = 0\.1"))


def test_nothing_jumps_after_a_drag_or_a_notice(page, server):
    open_player(page, server.url)
    before = boxes(page), axes(page)
    drag(page, centre_of(grip(page, "x0")), pixel_of(page, "path", 1.6, 0.5))
    expect_address(page, "x0=1")
    assert (boxes(page), axes(page)) == before
    type_into(page, "q, row 2", "x")
    expect_shown(page.get_by_role("alert"))
    assert boxes(page) == before[0]
    with redrawn(page):
        type_into(page, "q, row 2", "-40")
    assert axes(page)[0][1] > 20  # the solution had left the view


def test_the_inset_is_off_until_asked_for_and_then_has_room_of_its_own(page, server):
    open_player(page, server.url + "/?example=lp&step=8")
    expect(page.locator("[data-lens]")).to_have_count(0)
    page.get_by_role("button", name="Inset").click()
    inset = page.locator("[data-lens] > rect[fill=none]").last.bounding_box()
    assert inset["x"] > pixel_of(page, "path", axes(page)[0][1], 0)[0]


def test_small_screens_show_each_thing_once_and_whole(page, server):
    page.set_viewport_size({"width": 820, "height": 1180})
    open_player(page, server.url)
    expect(page.locator("[data-slider=theta]:visible")).to_have_count(1)
    page.goto(server.url + "/build?example=three")
    expect(page.get_by_label("x⁰, row 3")).to_be_in_viewport(ratio=1)
    assert page.get_by_test_id("stMain").evaluate("(main) => main.scrollWidth <= main.clientWidth")
    page.set_viewport_size({"width": 390, "height": 844})
    open_player(page, server.url + "/lessons?lesson=weighted-paths")
    for part in (*page.locator("[data-panel]").all(), page.get_by_text("of 88").first):
        expect(part).to_be_in_viewport(ratio=0.99)


def test_present_can_be_left_and_entered_again_before_the_screen_has_followed(page, server):
    open_player(page, server.url)
    present(page)
    page.locator(PLAYER).evaluate(
        """(root) => new Promise((done) => {
            root.addEventListener("fullscreenchange", done);
            for (const key of ["Escape", "f"]) root.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
        })"""
    )
    assert "presenting" in page.locator(PLAYER).get_attribute("class")


@pytest.mark.parametrize("link", ["", "proof?view=5.2", "lessons", "lessons?lesson=why-one-half&part=2"])
def test_every_symbol_is_in_view_on_a_laptop(page, server, link):
    open_player(page, f"{server.url}/{link}")
    if not link:
        open_numbers(page)
    page.get_by_role("button", name="Symbols").click()
    expect(page.locator(".wlcp-sheet > :last-child")).to_contain_text("Achache")
    expect(page.locator(".wlcp-sheet > :last-child")).to_be_in_viewport(ratio=1)
