"""Every lesson, worked through as a student would."""

import json

import pytest
from playwright.sync_api import expect

from tests.support.actions import BLANK, drag, expect_address, expect_shown, grip, pixel_of, run_ended, saved, settled
from tests.support.harness import LAPTOP, PLAYER, centre_of, open_player
from tests.support.lessons import CORE, FURTHER, USING
from wlcp.lessons.facts import facts_of, filled, value_of
from wlcp.problems.outcome import outcome_of

PARTS = CORE + USING + FURTHER
PRESSES = {
    "What 1/2 is for": 2,
    "Why a monotone M?": -40,
    "Break it": 45,
    "A monotone M": -3,
    "No start given": -14,
    "Small units": 60,
}
PHONE = {"width": 390, "height": 844}


def expect_figure(page):
    """At least 200 pixels of the figures' height are on screen and not covered."""
    page.wait_for_function(
        """() => {
            let shown = 0;
            for (const frame of document.querySelectorAll(".wlcp-frame:has([data-mark])")) {
                const { left, top, bottom } = frame.getBoundingClientRect();
                for (let y = top + 0.5; y <= bottom - 0.5 && shown < 200; y++) {
                    if (frame.contains(document.elementFromPoint(left + 80, y))) shown++;
                }
            }
            return shown >= 200;
        }""",
        polling=100,
    )


def meet(page, part):
    """By the part's own slider, by an edge of its polygon, or by steering."""
    if part.challenge.moves:
        page.mouse.click(*pixel_of(page, "aim", 4 * 0.825, 3**0.5 * 0.88))
        for _ in range(9):
            page.get_by_role("button", name="Take the step").dispatch_event("click")
        return
    if not part.controls:
        settled(page)
        x, y = centre_of(grip(page, "constraint3"))
        drag(page, (x, y), (x, pixel_of(page, "prices", 0, 3)[1]))
        return
    grip(page, part.controls[0].name).focus()
    presses = PRESSES[part.title]
    key = "ArrowRight" if presses > 0 else "ArrowLeft"
    for _ in range(abs(presses)):
        page.keyboard.down(key)
    page.keyboard.up(key)


def work_through(page, part):
    facts = facts_of(part.scenario, outcome_of(part.scenario))
    expect(page.locator(".st-key-lesson h1")).to_have_text(part.title)
    run_ended(page)
    expect_figure(page)
    if part.question:
        after = facts_of(part.question.scenario, outcome_of(part.question.scenario), part.options)
        right = [choice.holds(after) for choice in part.question.choices].index(True)
        page.locator(".wlcp-choices button").nth(right - 1).click()
        expect_shown(page.get_by_text("Try again."))
        page.locator(".wlcp-choices button").nth(right).click()
        expect_shown(page.get_by_text(f"You said: {part.question.choices[right].say}. Correct!"))
        expect_figure(page)
    for entry in part.entries:
        field = page.locator(".wlcp-words form input")
        if entry is not part.entries[0]:
            expect(field).to_be_focused()
        for value, hint in entry.slips[:1]:
            field.fill(f"{value_of(value, facts):.4g}")
            field.press("Enter")
            expect(page.locator(".wlcp-words").get_by_role("alert")).to_have_text(filled(hint, facts))
        field.fill(f"{value_of(entry.answer, facts):.4g}")
        field.press("Enter")
        expect_shown(page.get_by_text(f"✓ {filled(entry.ask, facts)}"))
        run_ended(page)
    if part.challenge:
        expect_shown(page.get_by_text("Not yet."))
        if page.viewport_size == LAPTOP:
            expect(page.locator(".wlcp-challenge")).to_be_in_viewport(ratio=1)
        meet(page, part)
        expect_shown(page.locator(".st-key-lesson", has_text=part.title).get_by_text("Done!"))
    expect(page.locator(".wlcp-outline [aria-current]")).to_have_text(f"{part.title} ✓")


def work_through_all(page, parts):
    for part in parts:
        work_through(page, part)
        if part is not parts[-1]:
            page.get_by_role("button", name="Next", exact=True).click()


@pytest.mark.parametrize("viewport", [LAPTOP, PHONE], ids=["desktop", "phone"])
def test_both_sittings_can_be_completed_and_handed_in(page, frames_sent, server, viewport, tmp_path):
    name = "<img src=x onerror=alert(1)> Zoë"
    page.set_viewport_size(viewport)
    open_player(page, server.url + "/lessons")
    work_through_all(page, CORE + USING)
    page.locator(".st-key-lesson").get_by_role("button", name="Hand in").click()
    page.get_by_label("Your name").fill(name)
    with page.expect_download() as saving:
        page.get_by_role("button", name="Answer sheet").click()
    saving.value.save_as(tmp_path / "sheet.html")
    assert frames_sent
    assert not any("onerror" in frame for frame in frames_sent)

    page.goto(server.url + BLANK)
    page.set_content((tmp_path / "sheet.html").read_text("utf-8"))
    expect(page.locator("h1")).to_have_text(name)
    expect(page.locator("img, script")).to_have_count(0)
    expect(page.locator("h2")).to_have_text(["The idea 10 of 10 parts done", "Using it 12 of 12 parts done"])
    expect(page.locator("tr", has_text="What is the force?")).to_contain_text("(not this one)Zero ✓")
    links = page.get_by_role("link", name="Reopen my run")
    expect(links).to_have_count(sum(bool(part.challenge) for part in CORE + USING))
    assert "theta=0.1" in links.first.get_attribute("href")
    open_player(page, links.first.get_attribute("href"))
    expect(page.locator(PLAYER)).to_contain_text("No guarantee")  # the challenge is to outrun the proof


def test_the_further_parts_can_be_completed_and_are_remembered(page, server):
    open_player(page, server.url + "/lessons?lesson=if-you-want-more")
    work_through_all(page, FURTHER)
    everything = f"{len(FURTHER)} of {len(PARTS)} parts done."
    open_player(page, server.url + "/lessons?lesson=greedy-theta&part=2")
    expect_shown(page.get_by_text(everything))
    expect_shown(page.get_by_text("You said: It still works, and faster."))
    expect(page.locator(PLAYER)).to_have_attribute("data-steps", "42")  # the run that answers it
    page.get_by_role("button", name="Open on the Step page").click()
    expect_address(page, r"/\?example=opening&theta=0.25")
    open_player(page, server.url + "/lessons")
    expect_shown(page.get_by_text(everything))
    expect(page.locator(".st-key-lesson h1")).to_have_text("Break it")  # where the last visit ended
    page.get_by_text("Start again").click()
    page.get_by_role("button", name="Forget all my answers").click()
    expect_shown(page.get_by_text(f"0 of {len(PARTS)} parts done."))


def held_back(page, module):
    """Keeps one of our scripts from arriving. Returns the function that lets it go."""
    routes = []
    page.route(f"**/{module}", lambda route: routes.append(route))

    def release():
        assert routes
        page.unroute(f"**/{module}")

    return release


def with_one_part_done(page, server):
    kept = {f"complementarity: {CORE[0].title}": {"guess": 1, "was_seen": True}}
    page.goto(server.url + BLANK)
    page.evaluate("(kept) => localStorage.setItem('wlcp lessons', kept)", json.dumps(kept))
    return page


@pytest.mark.parametrize("visit", range(5))
def test_the_sheet_has_the_saved_answers_when_they_come_before_its_script(page, server, visit):
    """Both forms of the sheet then wait for one module, and the browser would hand them over in either order."""
    release = held_back(with_one_part_done(page, server), "words.js")
    page.goto(server.url + "/lessons?lesson=hand-in")
    page.wait_for_function("localStorage['wlcp lessons'].includes('first_guess')")
    release()
    page.get_by_label("Your name").fill("Zoë")
    assert "1 of 10 parts done" in saved(page, "Answer sheet").read_text("utf-8")


def test_no_sheet_is_offered_before_the_answers_are_restored(page, server):
    release = held_back(with_one_part_done(page, server), "channel.js")
    page.goto(server.url + "/lessons?lesson=hand-in")
    expect_shown(page.get_by_text("Fetching your answers"))
    expect(page.get_by_role("button", name="Answer sheet")).to_have_count(0)
    release()
    expect(page.locator(".wlcp-answers h2").first).to_contain_text("1 of 10 parts done")


def test_an_answer_given_before_the_channel_has_loaded_is_kept(page, server):
    release = held_back(page, "channel.js")
    page.goto(server.url + "/lessons")
    page.locator(".wlcp-choices button").nth(1).click()
    release()
    expect_shown(page.get_by_text("Correct!"))
