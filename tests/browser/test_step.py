import re
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.support.actions import (
    choose_rule,
    drag,
    expect_address,
    expect_numbers,
    expect_shown,
    expect_step,
    grip,
    mark,
    open_numbers,
    pixel_of,
    redrawn,
    settled,
    type_into,
)
from tests.support.harness import PLAYER, centre_of, open_player
from tests.support.problems import example_run
from wlcp.notation import number
from wlcp.problems.solving import run_algorithm
from wlcp.server.static import FOLDER
from wlcp.storage.links import read_query

PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}


def run_in_address(page):
    return run_algorithm(read_query(dict(parse_qsl(urlsplit(page.evaluate("location.href")).query))))


def test_the_first_screen_holds_everything(page, server):
    expect(open_player(page, server.url)).to_have_attribute("data-steps", "194")
    for name in ("path", "products", "proximity", "gap"):
        expect(page.locator(f"[data-panel={name}]")).to_be_in_viewport(ratio=1)
    expect(page.get_by_text("linear complementarity problem")).to_be_in_viewport(ratio=1)
    expect_shown(page.get_by_role("button", name="Take the lessons"))
    choose_rule(page, "own")
    expect(page.get_by_label("Type θ")).to_have_value("0.061")
    page.get_by_text("More settings").click()
    expect(page.get_by_test_id("stSidebar").get_by_label("Direction φ")).to_be_in_viewport(ratio=1)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollHeight <= main.clientHeight")
    expect(page.get_by_text("Deploy")).to_have_count(0)


def test_edit_drag_and_step_show_the_runs_numbers(page, server):
    open_player(page, server.url)
    with redrawn(page):
        type_into(page, "M, row 1, column 1", "3/2")
    dropped = pixel_of(page, "path", 2, 1.2)
    drag(page, centre_of(grip(page, "x0")), dropped)
    expect(page).not_to_have_url(re.compile("x0=4_1"))
    run = run_in_address(page)
    assert run.scenario.matrix[0] == (1.5, -1)
    assert run.x[0] == pytest.approx([2, 1.2], abs=0.03)
    page.locator(".wlcp-head h2").click()
    for _ in range(6):
        page.keyboard.press("ArrowRight")
    expect_numbers(page, run, 3)
    expect(page.locator(".wlcp-sentence")).to_contain_text(
        f"from σ = {number(run.sigma_after_move[3])} to {number(run.sigma_after_step[3])}"
    )
    expect(page.locator(".wlcp-algorithm [aria-current]")).to_contain_text("take a Newton step")


def test_keys_buttons_and_clicks_move_the_player_without_the_server(page, frames_sent, server):
    open_player(page, server.url)
    assert frames_sent
    frames_sent.clear()
    for key, step in (
        ("End", 194),
        ("ArrowRight", 194),
        ("ArrowLeft", 193),
        ("Home", 0),
        ("PageDown", 1),
        ("PageUp", 0),
    ):
        page.keyboard.press(key)
        expect_step(page, step)
    page.get_by_label("Step forward").click()
    expect_step(page, 1)
    page.keyboard.press("Space")
    expect(page.locator(PLAYER)).to_have_attribute("data-step", re.compile(r"[3-9]|\d\d"))
    page.keyboard.press("Space")
    expect_shown(page.get_by_label("Play", exact=True))
    page.get_by_label("Step", exact=True).fill("40")
    page.mouse.click(*pixel_of(page, "path", *example_run().x[4]))
    expect_step(page, 8)
    page.mouse.click(*pixel_of(page, "gap", 50, 1))
    expect_step(page, 100)
    open_numbers(page)
    page.get_by_role("button", name="Table").click()
    page.locator("tr[data-go='96']").click()
    expect_step(page, 96)
    page.get_by_role("button", name="Newton system").click()
    expect(page.locator(".wlcp-sheet")).to_contain_text(number(example_run().dx[48, 0], 4))
    assert frames_sent == []


def test_after_using_a_control_the_keys_still_step_and_change_nothing_else(page, server):
    open_player(page, server.url)
    page.get_by_text("More settings").click()
    uses = [
        lambda: choose_rule(page, "adaptive"),
        lambda: page.get_by_test_id("stSidebar").get_by_label("Direction φ").select_option("t^(1/4)"),
        lambda: page.get_by_test_id("stSidebar").locator("[data-slider=eps] .wlcp-track").click(),
        lambda: type_into(page, "q, row 1", "2"),
    ]
    for count, use in enumerate(uses, 1):
        with redrawn(page):
            use()
        expect(page.locator(PLAYER)).not_to_have_class(re.compile("held"))
        address = page.evaluate("location.search")
        page.keyboard.press("ArrowRight")
        page.keyboard.press("PageDown")
        expect_step(page, 2 * count)
        settled(page)
        assert page.evaluate("location.search") == address


def test_a_bad_cell_is_named_and_the_last_good_run_stays(page, server):
    board = open_player(page, server.url).get_attribute("data-board")
    type_into(page, "q, row 2", "-1/")
    expect(page.get_by_role("alert")).to_contain_text("q, row 2: “-1/” is not a number")
    expect(page.get_by_label("q, row 2")).to_have_value("-1/")
    expect(page.locator(PLAYER)).to_have_attribute("data-board", board)
    with redrawn(page):
        type_into(page, "q, row 2", "-9")
    expect_shown(page.get_by_text("has the same weights"))
    assert run_in_address(page).products[0] == pytest.approx([16, 3])
    type_into(page, "x⁰, row 2", "0.1")
    expect(page.get_by_role("alert")).to_contain_text("y₂ = −")


def test_quick_typing_across_cells_loses_nothing_and_back_undoes(page, server):
    open_player(page, server.url)
    page.get_by_label("M, row 1, column 1").click()
    for text in ("2", "-3", "7", "5", "3", "4", "-1"):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    expect_address(page, "M=2_-3__3_4&q=7_-1&x0=5_1")
    choose_rule(page, "adaptive")
    expect_address(page, "theta=adaptive")
    page.go_back()
    expect(page.get_by_label("Rule for θ")).to_have_value("theorem")
    page.reload()
    expect(page.get_by_label("q, row 1")).to_have_value("7")


@pytest.mark.parametrize("pause", [0, 15, 40, 90])
def test_no_edit_is_lost_when_the_next_one_interrupts_its_run(page, server, pause):
    open_player(page, server.url + "/?example=three")
    page.get_by_label("M, row 1, column 1").click()
    for text in ["5", "1", "2", "7", "3", "2", "6", "1", "8", "4", "1", "2", "9", "6", "5"]:
        page.keyboard.insert_text(text)
        page.keyboard.press("Tab")
        page.wait_for_timeout(pause)
    expect_address(page, "M=5_1_2__2_6_1__1_2_9&q=7_8_6&x0=3_4_5")


def test_marks_sit_on_their_curves_after_zoom_and_resize(page, server):
    open_player(page, server.url + "/?step=24")
    x = example_run().x[12]

    def offset():
        return np.subtract(centre_of(mark(page, "path", "iterate")), pixel_of(page, "path", *x))

    assert np.abs(offset()).max() < 0.6
    drag(page, pixel_of(page, "path", 1, 1.4), pixel_of(page, "path", 3, 0.4))
    expect_shown(page.get_by_role("button", name="Fit"))
    assert np.abs(offset()).max() < 0.6
    page.set_viewport_size({"width": 1700, "height": 950})
    page.wait_for_function("document.querySelector('.wlcp-plot')._fullLayout.width > 750")
    settled(page)
    assert np.abs(offset()).max() < 0.6
    page.mouse.dblclick(*pixel_of(page, "path", 2.5, 0.5), delay=30)
    expect(page.get_by_role("button", name="Fit")).to_be_hidden()


def test_one_click_right_after_a_zoom_keeps_it(page, server):
    open_player(page, server.url)
    start, end = pixel_of(page, "path", 1, 1.4), pixel_of(page, "path", 3, 0.4)
    drag(page, start, end)
    page.mouse.click(*end)
    settled(page)
    expect_shown(page.get_by_role("button", name="Fit"))


def test_a_double_click_resets_the_zoom_on_a_page_that_is_busy_between_the_clicks(page, server):
    open_player(page, server.url)
    page.evaluate("""addEventListener("pointerup", () => {
        for (const until = performance.now() + 400; performance.now() < until; );
    })""")
    drag(page, pixel_of(page, "path", 1, 1.4), pixel_of(page, "path", 3, 0.4))
    expect_shown(page.get_by_role("button", name="Fit"))
    page.mouse.dblclick(*pixel_of(page, "path", 2.5, 0.5))
    expect(page.get_by_role("button", name="Fit")).to_be_hidden()


def test_a_phone_stacks_the_panels_and_drags_by_touch(new_page, server):
    page = new_page(**PHONE)
    open_player(page, server.url)
    boxes = [panel.bounding_box() for panel in page.locator("[data-panel]").all()]
    assert len({box["x"] for box in boxes}) == 1
    assert 340 < boxes[0]["width"] <= 390
    page.get_by_label("Step forward").tap()
    expect_step(page, 1)
    grip(page, "x0").scroll_into_view_if_needed()
    touch = page.context.new_cdp_session(page)
    start, end = centre_of(grip(page, "x0")), pixel_of(page, "path", 3, 0.5)
    with redrawn(page):
        for kind, (x, y) in (("touchStart", start), ("touchMove", end)):
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settled(page)
    assert run_in_address(page).x[0] == pytest.approx([3, 0.5], abs=0.05)


@pytest.mark.parametrize(("width", "height"), [(1024, 768), (1920, 1080)])
def test_present_fills_the_screen_with_larger_type(page, server, width, height):
    page.set_viewport_size({"width": width, "height": height})
    player = open_player(page, server.url)
    page.keyboard.press("f")
    assert player.bounding_box() == {"x": 0, "y": 0, "width": width, "height": height}
    expect(page.locator("[data-panel=gap]")).to_be_in_viewport(ratio=1)
    page.keyboard.press("3")
    expect(page.locator("[data-panel]:visible")).to_have_count(1)
    page.wait_for_function(
        "document.querySelector('[data-panel=proximity] .wlcp-overlay text').getAttribute('font-size') > 19"
    )
    page.keyboard.press("PageDown")
    expect_step(page, 1)
    page.keyboard.press("Escape")
    expect(page.locator("[data-panel]:visible")).to_have_count(4)


def test_every_control_has_a_label_and_motion_can_be_reduced(page, server):
    page.emulate_media(reduced_motion="reduce", color_scheme="dark")
    player = open_player(page, server.url)
    controls = page.locator(".wlcp :is(button, input, select, summary), .wlcp-cells input, [role=slider]")
    assert controls.count() > 20
    assert controls.evaluate_all("nodes => nodes.every(node => node.ariaLabel || node.textContent.trim())")
    expect(page.get_by_label("Speed")).to_have_value("1")
    expect(player).to_have_css("background-color", "rgb(14, 17, 23)")


def test_a_player_ignores_the_pointer_until_it_has_a_board(page, server):
    open_player(page, server.url)
    page.evaluate(f"""async () => {{
        const {{ Player }} = await import("/{FOLDER}/player/player.js");
        new Player(document.body).root.style.cssText = "position: fixed; inset: 0; z-index: 9999999";
    }}""")
    empty = page.locator("body > .wlcp")
    for part in (".wlcp-side", ".wlcp-forward"):
        page.mouse.click(*centre_of(empty.locator(part)))  # a script error fails the test
    assert empty.get_attribute("data-step") is None
