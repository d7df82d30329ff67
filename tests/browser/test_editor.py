"""Build's editor, which is also the sidebar's."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.support.actions import editor, expect_address, expect_shown, paste, settled
from tests.support.harness import PLAYER, open_player

BAKERY = "A bakery.\nmax 3a + 2b\ns.t. 2a + b <= 100\n a + b <= 80\n b is at most twice a\n a, b >= 0"


def marks(page):
    settled(page)
    return page.locator("[data-line]").evaluate_all("(lines) => lines.map((line) => line.dataset.line)")


def headline(page):
    return page.locator(".wlcp-head h2")


def without_commits(page):
    """The pause never ends, so whatever changes comes over the live socket."""
    page.add_init_script(
        "const wait = setTimeout; window.setTimeout = (f, ms, ...r) => ms === 900 ? 0 : wait(f, ms, ...r)"
    )


def test_a_fault_is_marked_previewed_and_left_out_with_one_click(page, server):
    paste(page, server, BAKERY)
    expect(headline(page)).to_have_text("Without line 5, the optimum is 180, at a = 20, b = 60.")
    settled(page)
    assert marks(page) == ["left-out", "used", "used", "used", "fault", "used"]
    expect(page.locator("[data-line=fault] mark")).to_have_text("is at most twice")
    expect(editor(page)).to_have_accessible_description("At fault: line 5. Left out: line 1. Used: lines 2 to 4, 6.")
    expect(page.get_by_role("button", name="Step through it")).to_be_disabled()
    assert "program=" not in page.url and page.locator("[data-handle]:visible").count() == 0

    page.get_by_role("button", name="Leave this line out").click()
    expect_address(page, "program=")
    expect(headline(page)).to_have_text("The optimum is 180, at a = 20, b = 60.")
    expect(editor(page)).to_have_value(BAKERY.replace(" b is", "#  b is"))
    assert marks(page)[4] == "left-out"


@pytest.mark.parametrize("path", ["/build", "/"])
def test_the_picture_the_answer_and_the_listing_follow_a_key(new_page, server, path):
    page = new_page()
    without_commits(page)
    open_player(page, f"{server.url}{path}?example=polygon")
    if path == "/":
        page.locator(".wlcp-listing").click()
    text, board = editor(page).input_value(), page.locator(PLAYER).get_attribute("data-board")
    editor(page).focus()
    editor(page).evaluate("(area, at) => area.setSelectionRange(at, at + 1)", text.index("18") + 1)
    page.keyboard.press("5")
    expect(headline(page)).to_contain_text("The optimum is 33")
    assert page.locator(PLAYER).get_attribute("data-board") != board and "program=" not in page.url
    assert "3a + 2b ≤ 15" in page.locator(".wlcp-listing").text_content()
    page.keyboard.press("Escape")
    expect_address(page, "program=.*15")


def test_no_key_is_lost_while_the_server_answers_and_a_visit_is_one_undo(page, server):
    open_player(page, server.url + "/build?example=polygon")
    before = editor(page).input_value()
    editor(page).fill("max a + b\n\na, b >= 0")
    editor(page).evaluate("(area) => area.setSelectionRange(10, 10)")
    page.keyboard.type("a + 2b <= 1", delay=15)
    page.wait_for_function("!document.body.hasAttribute('data-awaits-text')")  # the text is now on its way
    page.keyboard.type("00, 3a + b <= 90", delay=15)
    settled(page)
    expect(editor(page)).to_have_value("max a + b\na + 2b <= 100, 3a + b <= 90\na, b >= 0")
    assert editor(page).evaluate("(area) => area.selectionStart") == 37
    expect(headline(page)).to_contain_text("The optimum is 58")
    page.get_by_role("button", name="Undo").click()
    expect(editor(page)).to_have_value(before)


def test_without_the_live_socket_it_works_on_leaving_the_box(new_page, server):
    page = new_page()
    without_commits(page)
    page.route_web_socket(re.compile("live"), lambda socket: socket.close())
    paste(page, server, "max x st 0 <= x <= 7")
    expect(headline(page)).to_contain_text("The optimum is 7")


def test_the_text_follows_the_grid_and_another_reader_can_be_named(page, server):
    open_player(page, server.url + "/build")
    page.get_by_label("q, row 1").fill("3")
    page.keyboard.press("Enter")
    expect(editor(page)).to_have_value(re.compile(r"q = \[3; -2\]"))
    editor(page).fill("A = [2 1; 1 2]\nb = [-5; -6]\nc = 7")
    expect(page.locator(".wlcp-faults")).to_contain_text("arrays of a program")
    page.get_by_label("Read as").select_option("script")
    expect_address(page, "M=2_1__1_2&q=-5_-6")
    assert marks(page) == ["used", "used", "left-out"]


def test_a_file_opens_in_the_editor_and_a_family_makes_a_problem(page, server):
    open_player(page, server.url + "/build")
    cells = [{"cell_type": "code", "source": ["M = [[2]]\n", "q = [-3]"]}]
    for name, data, text in [
        ("p.csv", "2;−3,5\r\n".encode("utf-16"), "2;−3,5\n"),
        ("p.ipynb", json.dumps({"cells": cells}).encode(), "M = [[2]]\nq = [-3]"),
    ]:
        page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})
        expect(editor(page)).to_have_value(text)
    page.locator("input[type=file]").set_input_files({"name": "p.xlsx", "mimeType": "", "buffer": b"PK\x03\x04\0"})
    expect(page.get_by_text("The archive is damaged")).to_be_in_viewport()
    page.get_by_role("button", name="Generate").click()
    page.get_by_label("Family").select_option("Murty")
    page.get_by_role("button", name="Make it").click()
    expect(editor(page)).to_have_value(re.compile(r"2 2 1\];\nq = \[-1; -1; -1\]"))


def test_pick_arrays_by_rows_and_then_by_columns(page, server):
    paste(page, server, "K = assemble([6 2 -1 4]);\nf = loads([-5 3]);")
    expect_shown(page.get_by_text("Your problem is unchanged"))
    page.get_by_role("button", name="Use these").click()
    expect_address(page, "M=6_2__-1_4&q=-5_3")
    page.get_by_label("Read M").select_option("By columns")
    page.get_by_role("button", name="Use these").click()
    expect_address(page, "M=6_-1__2_4&q=-5_3")
    expect_shown(page.get_by_text("You picked M (K, line 1) by columns"))

    editor(page).fill("S = assemble([1 2 3 4]);\nb = loads([7 8]);")
    expect(page.get_by_label("M is")).to_contain_text("S, line 1")
    page.get_by_role("button", name="Use these").click()
    expect_address(page, "q=7_8")


def test_choose_among_the_calls_of_a_solver(page, server):
    paste(page, server, "M = [6 -1; 2 4]; q = [5; -3];\nz = lemke(M, q);\nz = lemke(M, -q);")
    expect_shown(page.get_by_text("different problems, in line 2, line 3"))
    page.get_by_label("The problem is").select_option(index=1)
    page.get_by_role("button", name="Use this").click()
    expect_address(page, "M=6_-1__2_4&q=-5_3")
    assert marks(page) == ["used", "left-out", "used"]


def test_on_a_phone_the_lines_lie_under_the_keys_and_stay_text(new_page, server):
    page = new_page()
    page.set_viewport_size({"width": 390, "height": 844})
    paste(
        page,
        server,
        "max a + b  # " + "a long remark that wraps, " * 4 + "\n<img src=x onerror=hit=1> <= 3\n0 <= a, b <= 1",
    )
    expect(page.locator("[data-line=fault]")).to_contain_text("<img")
    settled(page)
    assert editor(page).evaluate("(area) => area.scrollHeight <= area.clientHeight") and not page.evaluate("window.hit")
    assert page.get_by_test_id("stMain").evaluate("(main) => main.scrollWidth <= main.clientWidth")
    expect(headline(page)).to_be_in_viewport()
    editor(page).fill("max a\na must be big\n" + "a <= 1\n" * 30)
    expect(page.locator("[data-line=fault]", has_text="big")).to_be_in_viewport()
