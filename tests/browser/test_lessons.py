"""Every lesson, worked through as a student would."""

import re

import pytest
from playwright.sync_api import expect

from benchmarks.harness import LAPTOP, PLAYER, open_player
from tests.browser.actions import grip, pixel_of
from wlcp.lessons.facts import facts_of, filled, value_of
from wlcp.lessons.library import load_lessons
from wlcp.problems.outcome import outcome_of

PARTS = [part for lesson in load_lessons()[0].values() for part in lesson.parts]
PHONE = {"width": 390, "height": 844}


def expect_figure(page):
    """At least 200 pixels of a figure's height are on screen and not covered."""
    page.wait_for_function(
        """() => {
            const frame = document.querySelector(".wlcp-frame:has([data-mark])");
            const { left, top, bottom } = frame?.getBoundingClientRect() ?? {};
            const shows = y => frame.contains(document.elementFromPoint(left + 80, y));
            return Array.from({ length: bottom - top }, (_, i) => top + i + 0.5).filter(shows).length >= 200;
        }""",
        polling=100,
    )


def meet(page, part):
    """By the part's own slider, or by steering."""
    if part.challenge.moves:
        page.mouse.click(*pixel_of(page, "aim", 3, 1.47))
        for _ in range(8):
            page.get_by_role("button", name="Take the step").dispatch_event("click")
        return
    name, presses = part.controls[0], {"What 1/2 is for": 2, "Break it": 45, "A monotone M": -3}[part.title]
    grip(page, name).focus()
    key = "ArrowRight" if presses > 0 else "ArrowLeft"
    for _ in range(abs(presses)):
        page.keyboard.down(key)
    page.keyboard.up(key)


def work_through(page, part, seen=lambda moment: None):
    facts = facts_of(part.scenario, outcome_of(part.scenario))
    opening = re.sub(r"\*\*.*|\{\{.*|σ_c.*|\n.*", "", part.text.strip(), flags=re.DOTALL)[:40].strip()
    expect(page.locator(".st-key-lesson .wlcp-words")).to_contain_text(opening)
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect_figure(page)
    seen("opening")
    if part.question:
        page.locator(".wlcp-choices button").first.click()
        expect(page.get_by_text(f"You said: {part.question.choices[0].say}.")).to_be_visible()
        expect_figure(page)
    for entry in part.entries:
        field = page.locator(".wlcp-words form input")
        for value, hint in entry.slips[:1]:
            field.fill(f"{value_of(value, facts):.4g}")
            field.press("Enter")
            expect(page.locator(".wlcp-words").get_by_role("alert")).to_have_text(filled(hint, facts))
        field.fill(f"{value_of(entry.answer, facts):.4g}")
        field.press("Enter")
        expect(page.get_by_text(f"✓ {filled(entry.ask, facts)}")).to_be_visible()
        expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    if part.challenge:
        expect(page.get_by_text("Not yet.")).to_be_visible()
        meet(page, part)
        expect(page.get_by_text("Done!"), part.title).to_be_visible()
    expect(page.locator(".wlcp-outline [aria-current]")).to_have_text(f"{part.title} ✓")
    seen("done")


@pytest.mark.parametrize("viewport", [LAPTOP, PHONE], ids=["desktop", "phone"])
def test_every_lesson_can_be_completed_and_is_remembered(new_page, server, viewport):
    page = new_page(viewport=viewport)
    open_player(page, server.url + "/lessons")
    for part in PARTS:
        work_through(page, part)
        if part is not PARTS[-1]:
            page.get_by_role("button", name="Next", exact=True).click()
    everything = f"{len(PARTS)} of {len(PARTS)} parts done."
    expect(page.get_by_text(everything)).to_be_visible()

    open_player(page, server.url + "/lessons?lesson=greedy-theta&part=2")
    expect(page.get_by_text(everything)).to_be_visible()
    expect(page.get_by_text("You said: A step lands outside.")).to_be_visible()
    expect(page.locator(PLAYER)).to_have_attribute("data-steps", "42")  # the run that answers it
    page.get_by_role("button", name="Open on the Step page").click()
    expect(page).to_have_url(re.compile(r"/\?example=opening&theta=0.25"))
    open_player(page, server.url + "/lessons")
    expect(page.get_by_text(everything)).to_be_visible()
    if viewport is PHONE:
        page.get_by_test_id("stExpandSidebarButton").click()
    page.get_by_text("Start again").click()
    page.get_by_role("button", name="Forget all my answers").click()
    expect(page.get_by_text(f"0 of {len(PARTS)} parts done.")).to_be_visible()
