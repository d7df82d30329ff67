"""What a user does, and what they see.

Each try of `expect` that does not yet match describes the whole page, which takes longer than most waits. So the
commonest expectations have a function here that waits without that.
"""

import re
from contextlib import contextmanager

from playwright.sync_api import Page, expect

from tests.support.harness import PLAYER, centre_of
from wlcp.notation import number

PATIENCE = 20_000  # milliseconds
BLANK = "/_stcore/health"  # a page of the app's site with no script
IS_SETTLED = """() => {
    const fits = (frame) => {
        const { width, height } = frame.querySelector(".wlcp-plot")._fullLayout ?? {};
        return !frame.clientHeight || (width === frame.clientWidth && height === frame.clientHeight);
    };
    const frames = [...document.querySelectorAll(".wlcp:not(.held) .wlcp-frame")];
    const waits = "[data-awaits-change], [data-awaits-board], [data-awaits-text], " +
        ".wlcp:not([data-axes], .held), [data-gliding]";
    return !document.querySelector(waits) && frames.every(fits);
}"""


def settled(page: Page) -> None:
    """The server has answered everything, and the figures are drawn at their size."""
    page.wait_for_function(IS_SETTLED)


def run_ended(page):
    """Until a run of the script ends, Streamlit keeps the last run's widgets beside the new ones."""
    page.wait_for_selector("[data-test-script-state=notRunning]:not(:has([data-stale=true]))", timeout=PATIENCE)


@contextmanager
def redrawn(page):
    settled(page)
    before = page.locator(PLAYER).get_attribute("data-board")
    yield
    expect(page.locator(f'{PLAYER}:not([data-board="{before}"])')).to_have_count(1)
    settled(page)


def type_into(page, cell, text):
    page.get_by_label(cell, exact=True).fill(text)
    page.keyboard.press("Enter")


def editor(page):
    return page.get_by_test_id("wlcp-editor").locator("textarea")


def paste(page, server, text):
    page.goto(server.url + "/build")
    expect(editor(page)).not_to_have_value("")
    editor(page).fill(text)
    editor(page).blur()


def expect_shown(locator):
    locator.wait_for(state="visible", timeout=PATIENCE)


def expect_address(page, pattern):
    page.wait_for_url(re.compile(pattern), timeout=PATIENCE)


def expect_step(page, step):
    expect(page.locator(f'{PLAYER}[data-step="{step}"]')).to_have_count(1)
    expect(page.locator("[data-gliding]")).to_have_count(0)


def open_numbers(page):
    if not page.locator(".wlcp-numbers").is_visible():
        page.get_by_role("button", name="Numbers").click()
        settled(page)


def choose_rule(page, rule):
    page.get_by_label("Rule for θ").select_option(rule)


def share(page):
    page.locator(".wlcp-tools summary").click()


def expect_numbers(page, run, k):
    open_numbers(page)
    for symbol, values in (("x", run.x), ("y", run.y), ("xy", run.products), ("w²", run.w**2)):
        row = page.locator(".wlcp-sheet tr").filter(has=page.get_by_role("rowheader", name=symbol, exact=True))
        expect(row.locator("td")).to_have_text([number(value, 5) for value in values[k]])


def mark(page, panel, name):
    return page.locator(f"[data-panel={panel}] .wlcp-overlay > [data-mark={name}]")


def pixel_of(page, panel, x, y):
    """Where Plotly itself puts a point."""
    settled(page)
    return page.locator(f"[data-panel={panel}] .wlcp-plot").evaluate(
        """(plot, [x, y]) => {
            const { xaxis, yaxis } = plot._fullLayout, box = plot.getBoundingClientRect();
            return [box.left + xaxis._offset + xaxis.d2p(x), box.top + yaxis._offset + yaxis.d2p(y)];
        }""",
        [float(x), float(y)],
    )


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=5)
    page.mouse.up()
    settled(page)


def grip(page, name):
    return page.locator(f"[data-handle={name}]:visible").first


def hold(page, target, shift):
    """Presses, moves and does not let go. Returns where the pointer is, once the boards have caught up with it."""
    settled(page)
    x, y = centre_of(target)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + shift[0], y + shift[1], steps=5)
    settled(page)
    return x + shift[0], y + shift[1]


def saved(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return download.value.path()
