"""A reader's own iterates."""

from playwright.sync_api import expect

from tests.support.actions import expect_shown, expect_step, saved, share
from tests.support.harness import open_player
from tests.support.printouts import programmed, table
from tests.support.problems import example_run

RUN = example_run(theta=0.15, eps=0.01)


def test_iterates_are_pasted_or_uploaded_and_a_program_is_shared(page, server):
    open_player(page, server.url + "/experiments?view=check&example=opening&theta=0.15&eps=0.01")
    page.get_by_label("Your iterates").fill(table(programmed(RUN, "no-factor-two")))
    page.get_by_role("button", name="Check", exact=True).click()
    expect_shown(page.get_by_text("It lacks the factor 2"))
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
