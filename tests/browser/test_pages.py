import re

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.support.actions import (
    drag,
    expect_address,
    expect_numbers,
    expect_shown,
    expect_step,
    mark,
    paste,
    pixel_of,
    redrawn,
    run_ended,
    saved,
    share,
)
from tests.support.harness import PLAYER, centre_of, open_player
from wlcp.figures import views
from wlcp.method.scenario import Scenario
from wlcp.problems.solving import run_algorithm
from wlcp.readers.files import read_file
from wlcp.storage.saved import write_scenario


def test_paste_follow_a_remedy_and_open_the_link_elsewhere(page, server):
    paste(page, server, "M = [1 -1; -1 1];\nq = [1 -2]';")
    expect_shown(page.get_by_text("The problem has no feasible point."))
    run_ended(page)
    page.get_by_role("button", name="Use q = ").click()
    page.get_by_role("button", name="Step through it").click()
    page.get_by_label("Step", exact=True).fill("14")
    share(page)
    link = page.get_by_label("Link", exact=True).input_value()

    open_player(page, link)
    expect_step(page, 14)
    expect_numbers(page, run_algorithm(Scenario.of([[1, -1], [-1, 1]], [1, -0.9])), 7)


def test_pick_the_arrays_of_a_script_and_flip_the_sign(page, server):
    paste(page, server, "A = [2 1; 1 2]; b = [5; 6]; d = 2*b;")
    page.get_by_role("button", name="Use this").click()
    expect_shown(page.get_by_text("Took “A” for M and “b” for q"))
    run_ended(page)
    page.get_by_role("button", name="Flip q's sign").click()
    expect_address(page, "q=-5_-6")


def test_paste_from_a_spreadsheet_then_undo_and_redo(page, server):
    page.goto(server.url + "/build")
    pasting = """(cell, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }"""
    page.get_by_label("M, row 1, column 1").evaluate(pasting, "1,5\t0\t0\r\n0\t1/3\t0\r\n0\t−2\t9\r\n")
    expect_address(page, "M=1.5_0_0__0_0.3333333333333333_0__0_-2_9")
    expect(page.get_by_label("M, row 2, column 2")).to_have_value("1/3")
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_label("M, row 1, column 1")).to_have_value("1")
    page.get_by_role("button", name="Redo").click()
    expect(page.get_by_label("M, row 1, column 1")).to_have_value("1.5")


def test_a_problem_too_large_for_a_link_survives_a_reload_and_saves(page, server):
    problem = Scenario.of(np.eye(40) + np.random.default_rng(0).normal(size=(40, 40)) / 20, np.ones(40))
    page.goto(server.url + "/build")
    file = {"name": "p.json", "mimeType": "application/json", "buffer": write_scenario(problem).encode()}
    page.locator("input[type=file]").set_input_files(file)
    expect_address(page, "kept=")
    page.reload()
    expect_shown(page.get_by_text("too large for a link"))
    assert read_file(saved(page, "Scenario file").read_bytes()).scenario == problem


@pytest.mark.parametrize(
    ("name", "gallery"), [("geometry", views.GEOMETRY[:-1]), ("proof", views.PROOF), ("experiments", views.EXPERIMENTS)]
)
def test_every_view_draws_steps_and_saves(page, server, name, gallery):
    open_player(page, f"{server.url}/{name}?view={gallery[-1].key}")
    for view in gallery:
        tab = page.get_by_test_id("stMain").get_by_role("radio", name=view.title, exact=True)
        with redrawn(page):
            tab.or_(page.locator(f"""[data-change*='"{view.key}"']""")).click()
        expect_step(page, 0)
        page.keyboard.press("PageDown")
        expect_step(page, min(int(page.locator(PLAYER).get_attribute("data-steps")), 1))
        assert not re.search(r"NaN|undefined|\w_\w|\$", page.locator(PLAYER).inner_text()), view.key
        assert "NaN" not in page.locator(".wlcp-grid").inner_html(), view.key
        share(page)
        with page.expect_download() as download:
            page.get_by_role("button", name="as SVG").first.click()
        assert "<text" in download.value.path().read_text("utf-8")
        page.keyboard.press("Escape")


def test_the_polyhedron_rotates(page, server):
    open_player(page, server.url + "/geometry?view=solid&example=three")
    before = centre_of(mark(page, "solid", "solution"))
    drag(page, (800, 400), (950, 430))
    assert np.linalg.norm(np.subtract(centre_of(mark(page, "solid", "solution")), before)) > 20


def test_a_point_of_the_sweep_opens_its_run(page, server):
    open_player(page, server.url + "/experiments?view=theta")
    share(page)
    page.get_by_role("button", name="Handout, tables").click()
    assert saved(page, "Table as CSV").read_text().startswith("theta,zone,status,iterations,sigma_max\n")
    # Streamlit disables a button while its file is made, which takes the focus, and so Escape, from the dialog.
    page.get_by_role("dialog").get_by_role("button", name="Close").click()
    expect(page.get_by_role("dialog")).to_have_count(0)
    page.mouse.click(*pixel_of(page, "iterations", 0.95, 50))
    expect_shown(page.get_by_text("Iteration 1 left the interior"))
    expect_address(page, r"\d/\?example=opening&theta=0.95")
    with redrawn(page):
        page.get_by_role("button", name="Use the theorem's θ").click()
    expect(page.locator(PLAYER)).to_have_attribute("data-steps", "194")
