"""A reader's own φ, and their own program's iterates."""

import re

from playwright.sync_api import expect

from tests.support.actions import expect_step, grip, hold, redrawn, saved, share, type_into
from tests.support.harness import open_player
from tests.support.printouts import programmed, table
from tests.support.problems import example_run

RUN = example_run(theta=0.15, eps=0.01)


def test_a_typed_phi_is_run_dragged_and_mended(page, server):
    open_player(page, server.url + "/?example=opening&theta=0.5")
    page.get_by_text("More settings").click()
    type_into(page, "Or type φ(t)", "1/t")
    expect(page.get_by_role("alert")).to_contain_text("must rise at t = 1")
    expect(page.get_by_label("Or type φ(t)")).to_have_value("1/t")
    type_into(page, "Or type φ(t)", "t - sqrt(t)")
    expect(page.locator(".wlcp-head h2")).to_have_text("Iteration 4 is outside the domain of φ.")
    expect(page).to_have_url(re.compile("phi=t.*v=2"))
    expect(page.get_by_text("Later papers chose the ratio")).to_be_visible()
    hold(page, grip(page, "theta"), (-70, 0))
    expect(page.locator(".wlcp-head h2")).to_contain_text("A path to the solution")


def test_the_directions_view_has_the_old_key_and_follows_theta(page, server):
    open_player(page, server.url + "/experiments?view=directions")
    expect(page.locator(".wlcp-head h2")).to_contain_text("all take 97 iterations")
    page.get_by_role("checkbox", name="ln t").click()
    expect(page).to_have_url(re.compile("directions=half_one_less_mixed_bounded&"))
    with redrawn(page):
        hold(page, grip(page, "theta"), (50, 0))


def test_iterates_are_pasted_or_uploaded_and_a_program_is_shared(page, server):
    open_player(page, server.url + "/experiments?view=check&example=opening&theta=0.15&eps=0.01")
    page.get_by_label("Your iterates").fill(table(programmed(RUN, "no-factor-two")))
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.get_by_text("It lacks the factor 2")).to_be_visible()
    expect_step(page, 2)
    expect(page.locator("[data-panel]:has([data-mark^=pinned])")).to_have_count(4)
    page.get_by_role("button", name="Upload").first.click()
    file = {"name": "mine.txt", "mimeType": "text/plain", "buffer": table(programmed(RUN)).encode()}
    page.locator("input[type=file]").set_input_files(file)
    expect(page.locator(".wlcp-head h2")).to_have_text("Your run agrees with ours.")
    page.keyboard.press("Escape")
    share(page)
    page.get_by_role("button", name="Handout, tables").click()
    assert "theta = 0.15" in saved(page, "Program in MATLAB").read_text("utf-8")
