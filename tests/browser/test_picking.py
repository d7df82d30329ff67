"""What Build offers when a paste is refused."""

import re

from playwright.sync_api import expect

from tests.support.actions import run_ended


def paste(page, server, text):
    page.goto(server.url + "/build")
    page.get_by_role("radio", name="Paste").click()
    page.get_by_label("MATLAB, NumPy").fill(text)
    page.get_by_role("button", name="Read it").click()


def test_pick_arrays_by_rows_and_then_by_columns(page, server):
    paste(page, server, "K = assemble([6 2 -1 4]);\nf = loads([-5 3]);")
    expect(page.get_by_text("Your problem is unchanged.")).to_be_visible()
    run_ended(page)
    page.get_by_role("button", name="Use these").click()
    expect(page).to_have_url(re.compile("M=6_2__-1_4&q=-5_3"))
    run_ended(page)
    page.get_by_text("By columns", exact=True).click()
    page.get_by_role("button", name="Use these").click()
    expect(page).to_have_url(re.compile("M=6_-1__2_4&q=-5_3"))
    expect(page.get_by_text("You picked M (K, line 1) by columns")).to_be_visible()
    run_ended(page)

    page.get_by_label("MATLAB, NumPy").fill("S = assemble([1 2 3 4]);\nb = loads([7 8]);")
    page.get_by_role("button", name="Read it").click()
    expect(page.get_by_text("Your problem is unchanged.")).to_be_visible()
    run_ended(page)
    page.get_by_role("button", name="Use these").click()
    expect(page).to_have_url(re.compile("q=7_8"))


def test_choose_among_the_calls_of_a_solver(page, server):
    paste(page, server, "M = [6 -1; 2 4]; q = [5; -3];\nz = lemke(M, q);\nz = lemke(M, -q);")
    expect(page.get_by_text("different problems, in lines 2, 3")).to_be_visible()
    run_ended(page)
    page.get_by_role("combobox", name="The problem is").click()
    page.get_by_role("option", name="Line 3").click()
    page.get_by_role("button", name="Use this").click()
    expect(page).to_have_url(re.compile("M=6_-1__2_4&q=-5_3"))
