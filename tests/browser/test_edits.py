"""No edit is lost, and none comes back."""

import re
import socket

from playwright.sync_api import expect

from tests.support.actions import choose_rule, expect_address, expect_shown, expect_step, redrawn, saved, type_into
from tests.support.harness import PLAYER, open_player, serving
from wlcp.readers.files import read_file


def test_an_undone_edit_stays_undone_when_the_server_forgets_the_page(page):
    with socket.create_server(("localhost", 0)) as probe:
        port = probe.getsockname()[1]
    with serving(port=port) as server:
        open_player(page, server.url + "/?step=6")
        type_into(page, "q, row 1", "3")
        expect_address(page, "q=3_-2")
        page.get_by_role("button", name="Undo").click()
        expect_address(page, "example=opening")
    type_into(page, "M, row 2, column 2", "2")  # while there is no server at all
    with serving(port=port):
        expect(page).to_have_url(re.compile("M=1_-1__1_2&q=1_-2"), timeout=60_000)
        type_into(page, "q, row 2", "-1")
        expect_address(page, "M=1_-1__1_2&q=1_-1")
        expect_step(page, 6)


def test_quick_typing_keeps_the_players_place(page, server):
    open_player(page, server.url + "/?step=10")
    page.locator(PLAYER).evaluate("root => root.isOriginal = true")
    page.get_by_label("M, row 1, column 1").click()
    for pause, text in enumerate(("2", "-3", "7", "5", "3", "4", "-1")):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
        page.wait_for_timeout(10 * pause)
    expect_address(page, "M=2_-3__3_4&q=7_-1&x0=5_1")
    expect_step(page, 10)
    assert page.locator(PLAYER).evaluate("root => root.isOriginal")


def test_a_value_typed_just_before_a_remedy_is_kept(page, server):
    open_player(page, server.url + "/?example=opening&theta=0.9")
    page.get_by_label("q, row 1").fill("2")
    page.get_by_role("button", name="Use the theorem's θ").click()
    expect_address(page, r"q=2_-2&x0=4_1&v=1")
    page.goto(server.url + "/build?example=opening&theta=0.9")
    page.get_by_label("q, row 1").fill("3")
    page.get_by_role("button", name="Use the theorem's θ").click()
    expect_address(page, r"q=3_-2&x0=4_1&v=1")


def test_a_name_typed_just_before_saving_is_in_the_file(page, server):
    page.goto(server.url + "/build")
    page.get_by_label("Name, for captions").fill("Week 3")
    assert read_file(saved(page, "Scenario file").read_bytes()).scenario.name == "Week 3"


def test_builds_share_copies_without_the_clipboard_interface(new_page, server):
    page = new_page()
    page.add_init_script("Object.defineProperty(navigator, 'clipboard', { value: undefined })")
    page.goto(server.url + "/build?example=lp")
    page.get_by_role("button", name="Share").click()
    page.get_by_role("button", name="Copy link").click()
    expect_shown(page.get_by_text("Copied."))
    page.get_by_label("Name, for captions").click()
    page.keyboard.press("Control+v")
    expect(page.get_by_label("Name, for captions")).to_have_value(server.url + "/?example=lp")


def test_a_refused_start_stays_in_its_field(page, server):
    page.goto(server.url + "/build")
    page.get_by_text("Choose the start by its weights").click()
    type_into(page, "The weights w²", "4 -4")
    expect(page.get_by_role("alert").last).to_contain_text("w₂² is −4")
    expect(page.get_by_label("The weights w²")).to_have_value("4 -4")
    type_into(page, "The weights w²", "4 4")
    page.get_by_text("The run in numbers").click()
    expect_shown(page.get_by_text("bound is 40 iterations"))  # ⌈2.5·√2·ln(8e4)⌉


def test_a_failed_load_of_plotly_is_named_and_can_be_retried(page, server):
    page.route("**/plotly.min.js", lambda route: route.abort())
    page.goto(server.url)
    expect(page.get_by_role("alert")).to_contain_text("did not load")
    page.unroute("**/plotly.min.js")
    page.get_by_role("button", name="Try again").click()
    expect(page.locator(PLAYER)).to_have_attribute("data-steps", "194")


def test_each_address_edit_and_page_is_one_entry_of_the_history(page, server):
    page.goto("about:blank")
    open_player(page, server.url)
    with redrawn(page):
        choose_rule(page, "adaptive")
    page.get_by_role("link", name="Geometry").click()
    expect_address(page, r"/geometry\?view=fan&example=opening&theta=adaptive")
    page.go_back()
    expect(page).to_have_url(server.url + "/?example=opening&theta=adaptive")
    expect_shown(page.get_by_text("The adaptive θ keeps"))
    page.go_back()
    expect(page.locator(PLAYER)).to_have_attribute("data-steps", "194")
    page.go_back()
    expect(page).to_have_url("about:blank")
