"""Gestures: every panel follows while the pointer is down."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

import wlcp
from tests.support.actions import (
    expect_address,
    expect_numbers,
    expect_shown,
    expect_step,
    grip,
    hold,
    mark,
    open_numbers,
    redrawn,
    saved,
    settled,
    share,
)
from tests.support.harness import PLAYER, centre_of, open_player, relay
from wlcp.notation import number


def run_in_controls(page):
    """`wlcp.solve` on the numbers that the controls show."""
    cells = page.locator(".wlcp-cells input").evaluate_all("inputs => inputs.map(input => input.value)")
    n = round(np.sqrt(len(cells) + 1)) - 1
    table = np.array([float(cell.replace("−", "-")) for cell in cells]).reshape(n, n + 2)
    is_own = page.get_by_label("Rule for θ").input_value() == "own"
    theta = float(page.get_by_label("Type θ").input_value()) if is_own else "theorem"
    eps = float(grip(page, "eps").get_attribute("aria-valuenow"))
    return wlcp.solve(table[:, :n], table[:, n], table[:, n + 1], theta, eps)


def axes(page):
    return page.locator(".wlcp-plot").evaluate_all(
        "plots => plots.map(({ _fullLayout: l }) => [l.xaxis.range, l.yaxis.range])"
    )


@pytest.mark.parametrize(
    ("name", "shift", "field"),
    [
        ("x0", (-90, -30), "x0="),
        ("theta", (30, 0), "theta="),
        ("eps", (40, 0), "eps="),
        ("w1", (0, 60), "x0="),
        ("y1", (-14, -8), "M=1_-1__1_1&q="),
        ("y2-turn", (12, -4), "M=1_-1__"),
        ("cell", (30, 0), "M=1.6_-1"),
    ],
)
def test_the_drawn_run_is_the_solved_one_while_a_handle_is_held(page, server, name, shift, field):
    player = open_player(page, server.url + ("/?step=6" if name != "w1" else ""))
    open_numbers(page)
    before, entries, held = page.url, page.evaluate("history.length"), axes(page)
    with redrawn(page):
        hold(page, page.get_by_label("M, row 1, column 1") if name == "cell" else grip(page, name), shift)
    result = run_in_controls(page)
    expect(player).to_have_attribute("data-steps", str(2 * result.iterations))
    expect(page.locator(".wlcp-head h2")).to_contain_text(f"in {result.iterations} iterations")
    expect_numbers(page, result._run, 0 if name == "w1" else 3)
    assert (page.url, axes(page)) == (before, held)

    page.mouse.up()
    expect_address(page, re.escape(field))
    expect(player).not_to_have_class(re.compile("held"))
    settled(page)
    released = player.get_attribute("data-board")
    assert page.evaluate("history.length") == entries + 1
    expect_step(page, 0 if name == "w1" else 6)
    page.get_by_role("button", name="Undo").click()
    expect(player).to_have_attribute("data-steps", "194")
    expect(page.get_by_role("button", name="Undo")).to_be_hidden()
    page.go_back()
    assert open_player(page, page.url).get_attribute("data-board") == released


def test_a_weight_is_how_the_start_is_dragged_for_any_n(page, server):
    open_player(page, server.url + "/?example=three")
    with redrawn(page):
        hold(page, grip(page, "w2"), (0, 40))
    products = run_in_controls(page)._run.products[0]
    assert products[[0, 2]] == pytest.approx([7.5, 6], rel=0.01)
    assert products[1] < 1
    assert mark(page, "products", "products").is_visible()


def test_the_cones_follow_q_and_a_column(page, server):
    open_player(page, server.url + "/geometry?view=cones")
    hold(page, grip(page, "q"), (0, -300))
    expect_shown(page.get_by_text("cone(e₁, e₂) holds q"))
    page.mouse.up()
    expect_address(page, r"q=1_\d")
    with redrawn(page):
        hold(page, grip(page, "M1"), (90, 60))
    assert page.get_by_label("M, row 1, column 1").input_value() != "1"


def test_a_gesture_goes_on_through_no_interior_and_escape_cancels_it(page, server):
    player = open_player(page, server.url + "/?M=1_-1__-1_1&q=1_1&x0=2_2&v=1&step=8")
    board, address = player.get_attribute("data-board"), page.url
    x, y = hold(page, page.get_by_label("q, row 2"), (-100, 0))
    expect_shown(page.get_by_text("has no interior"))
    page.mouse.move(x - 20, y)
    expect_shown(page.get_by_text("has no feasible point"))
    page.mouse.move(x + 150, y)
    expect_shown(page.get_by_text("A path to the solution"))
    expect_step(page, 8)
    page.keyboard.press("Escape")
    page.mouse.up()
    expect(player).to_have_attribute("data-board", board)
    expect(page.get_by_label("q, row 2")).to_have_value("1")
    assert page.url == address


def test_arrow_keys_do_what_the_mouse_does(page, server):
    open_player(page, server.url)
    for target, key, field in (
        (grip(page, "theta"), "ArrowRight", "theta=0.07"),
        (grip(page, "x0"), "ArrowLeft", "x0=3.9"),
        (page.get_by_label("q, row 1"), "Shift+ArrowUp", "q=1.1_-2"),
    ):
        target.focus()
        page.keyboard.press(key)
        expect_address(page, field)
    expect_step(page, 0)


def test_present_has_the_sliders(page, server):
    open_player(page, server.url)
    page.keyboard.press("f")
    hold(page, page.locator(f"{PLAYER} [data-handle=theta]"), (230, 0))
    expect_shown(page.get_by_text("left the interior"))
    page.keyboard.press("Escape")
    expect_shown(page.get_by_text("in 97 iterations"))
    expect_shown(page.get_by_role("button", name="Exit"))


def test_a_pin_is_in_every_panel_the_link_and_a_still(page, server):
    open_player(page, server.url)
    page.get_by_role("button", name="Pin").click()
    expect_address(page, "pin=")
    hold(page, grip(page, "theta"), (30, 0))
    expect_shown(page.get_by_text(f"has θ = {number(0.0612)} and takes 97 iterations").first)
    page.mouse.up()
    expect_address(page, "theta=")
    open_player(page, page.url)
    expect(page.locator("[data-panel]:has([data-mark^=pinned])")).to_have_count(4)
    share(page)
    assert 'data-mark="pinned products"' in saved(page, "Save All panels, 16:9 as SVG").read_text("utf-8")


def test_without_the_socket_a_gesture_works_on_release(new_page, server):
    page = new_page()
    page.route_web_socket("**/_wlcp/live", lambda socket: socket.close())
    player = open_player(page, server.url)
    hold(page, grip(page, "x0"), (-90, -30))
    expect(player).to_have_attribute("data-steps", "194")
    assert centre_of(grip(page, "x0"))[0] < centre_of(mark(page, "path", "start"))[0] - 80
    with redrawn(page):
        page.mouse.up()
    expect(player).to_have_attribute("data-steps", str(2 * run_in_controls(page).iterations))


def test_a_distant_proxy_that_strips_its_prefix_passes_pages_and_live_boards(page, server):
    """As Streamlit Community Cloud does."""
    with relay(server, round_trip=0.06, prefix="/~/+") as url:
        player = open_player(page, url + "/?example=opening")
        with redrawn(page):
            hold(page, grip(page, "x0"), (-60, -30))
        expect(player).to_have_attribute("data-steps", str(2 * run_in_controls(page).iterations))
