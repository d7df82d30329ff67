import re

import pytest
from playwright.sync_api import expect

import wlcp
from tests.support.actions import expect_shown, expect_step, saved, settled, share
from tests.support.harness import PLAYER, open_player
from tests.support.lessons import LESSONS
from tests.support.problems import HOSTILE_NAME
from tests.support.talks import talk_with
from wlcp.talks.file import talk_file

HALL = {"width": 1024, "height": 768}
_PLACE = """() => {
    const { part, step } = document.querySelector(".wlcp").dataset, question = document.querySelector(".wlcp-question");
    return [Number(part), Number(step), question.hidden ? "" : question.dataset.state];
}"""


@pytest.fixture
def hall(new_page):
    """A browser with no network, at an old projector."""
    return new_page(offline=True, viewport=HALL, reduced_motion="reduce")


def walk(page, key, places):
    """Each press leads to the next place: a part, a step, and how its question stands."""
    for place in places:
        page.keyboard.press(key)
        page.wait_for_function(f"place => String(({_PLACE})()) === String(place)", arg=list(place))


def add_to_talk(page, number):
    share(page)
    page.get_by_role("button", name="Add to my talk").click()
    expect_shown(page.get_by_text(f"Added as part {number}."))


def expect_titles(page, titles):
    expect(page.locator(".wlcp-my-talk li")).to_have_count(len(titles))
    for number, title in enumerate(titles, 1):
        expect(page.get_by_label(f"Title of part {number}")).to_have_value(title)
    settled(page)


def test_a_talk_of_three_views_is_saved_and_walked_offline_with_page_down(page, server, hall, tmp_path):
    open_player(page, server.url + "/?example=opening&theta=0.25&step=4&pin=example%3Dopening")
    page.locator("[data-panel=gap] .wlcp-enlarge").click()
    add_to_talk(page, 1)
    open_player(page, server.url + "/geometry?view=neighbourhood&example=opening&step=6")
    add_to_talk(page, 2)
    open_player(page, server.url + "/?example=polygon&theta=0.2&show=prices")
    steps = int(page.locator(PLAYER).get_attribute("data-steps"))
    add_to_talk(page, 3)
    page.get_by_role("button", name="Open my talk").click()
    expect(page.locator(".wlcp-my-talk li")).to_have_count(3)
    first, second, third = (field.input_value() for field in page.locator(".wlcp-my-talk li input").all())
    page.get_by_label("Move part 3 up").click()
    expect_titles(page, [first, third, second])
    page.get_by_label("Title of part 1").fill(HOSTILE_NAME)
    page.keyboard.press("Enter")
    settled(page)
    page.reload()
    expect_titles(page, [HOSTILE_NAME, third, second])
    page.get_by_role("button", name="Save as one file").click()
    saved(page, "Talk as HTML").replace(tmp_path / "talk.html")

    open_player(hall, (tmp_path / "talk.html").as_uri())
    expect(hall.locator(".wlcp-slide h1")).to_have_text(HOSTILE_NAME)
    expect_step(hall, 4)
    expect(hall.locator("[data-panel]:visible")).to_have_attribute("data-panel", "gap")
    expect(hall.locator("[data-panel=gap]")).to_contain_text("pinned")
    walk(hall, "PageDown", [(2, 0, "")])
    expect(hall.get_by_role("button", name="Prices", exact=True)).to_have_attribute("aria-pressed", "true")
    walk(hall, "PageDown", [(2, 1, ""), (2, 2, ""), (2, steps, ""), (3, 6, ""), (3, 6, "")])
    expect(hall.locator(".wlcp-slide")).to_contain_text(f"{second}‹3 / 3")
    assert hall.evaluate("window.hit") is None and page.evaluate("window.hit") is None


def test_a_talk_is_saved_as_a_lesson_file_and_opened_again(page, server, tmp_path):
    for number, link in enumerate(("/", "/proof?view=5.2"), 1):
        open_player(page, server.url + link)
        add_to_talk(page, number)
    page.get_by_role("button", name="Open my talk").click()
    expect(page.locator(".wlcp-my-talk li")).to_have_count(2)
    titles = [field.input_value() for field in page.locator(".wlcp-my-talk li input").all()]
    saved(page, "Save lesson file").replace(tmp_path / "mine.toml")
    page.get_by_label("Remove part 1").click()
    expect_titles(page, titles[1:])
    page.get_by_role("button", name="Start anew").click()
    expect_titles(page, [])
    page.get_by_label("Lesson file").set_input_files(tmp_path / "mine.toml")
    expect_titles(page, titles)
    expect_shown(page.get_by_text("Opened “mine.toml”."))
    page.locator(PLAYER).get_by_role("button", name="Present").click()
    expect(page.locator(".wlcp-slide h1")).to_have_text(titles[0])


def test_a_clicker_walks_the_live_lecture_forward_and_back(page, server):
    open_player(page, server.url + "/lessons?lesson=lecture")
    page.keyboard.press("f")
    expect(page.locator(".wlcp-slide")).to_contain_text("That is an LCP.")
    expect(page.locator(".wlcp-question")).to_be_hidden()
    walk(page, "PageDown", [(1, 0, "asked")])
    expect(page.locator(".wlcp-question .right")).to_have_count(0)
    walk(page, "PageDown", [(1, 0, "revealed")])
    expect(page.locator(".wlcp-question .right")).to_have_text("Zero")
    walk(page, "PageDown", [(2, 0, ""), (2, 24, "")])
    expect(page.locator(".wlcp-slide")).to_contain_text("Weaken the springs")
    walk(page, "ArrowRight", [(2, 25, "")])
    walk(page, "PageUp", [(2, 24, ""), (2, 0, ""), (1, 0, "revealed"), (1, 0, "asked"), (1, 0, "waiting")])
    for _ in range(4):  # faster than the server
        page.keyboard.press("PageDown")
    expect_step(page, 24)
    expect(page.locator(PLAYER)).to_have_class(re.compile("presenting"))
    assert "true" not in page.evaluate("localStorage['wlcp lessons'] ?? ''")


def test_every_stop_of_the_lecture_fits_an_old_projector(hall, tmp_path):
    (tmp_path / "lecture.html").write_text(talk_file(LESSONS["lecture"]), "utf-8")
    open_player(hall, (tmp_path / "lecture.html").as_uri())
    hall.keyboard.press("f")
    end, presses = [len(LESSONS["lecture"].parts), ""], 0
    while True:
        settled(hall)
        place = hall.evaluate(_PLACE)
        for seen in hall.locator(".wlcp-slide, .wlcp-frame:visible, .wlcp-foot").all():
            expect(seen, str(place)).to_be_in_viewport(ratio=0.99)
        assert hall.locator(".wlcp-frame:visible").first.bounding_box()["height"] > 300, place
        if place[::2] == end:
            break
        hall.keyboard.press("PageDown")
        hall.wait_for_function(f"place => String(({_PLACE})()) !== String(place)", arg=place)
        presses += 1
    assert presses > 25


def test_the_file_has_working_sliders_and_saves_stills(hall, tmp_path):
    (tmp_path / "talk.html").write_text(talk_file(talk_with()), "utf-8")
    open_player(hall, (tmp_path / "talk.html").as_uri())
    hall.get_by_role("slider", name="θ").fill("3")
    theta = float(hall.locator(".wlcp-solved output").inner_text())
    run = wlcp.solve([[1, -1], [1, 1]], [1, -2], x0=[4, 1], theta=theta)
    assert theta < 0.25
    expect(hall.locator(PLAYER)).to_have_attribute("data-steps", str(2 * run.iterations))
    expect_shown(hall.locator(".wlcp-head h2"))  # in place of the part's line, which was about θ = 0.25
    walk(hall, "PageDown", [(1, 2, "")])
    share(hall)
    assert 'data-mark="newton"' in saved(hall, "Save All panels, 16:9 as SVG").read_text("utf-8")
    hall.get_by_role("link", name="A proof").click()
    expect(hall.locator(".wlcp-slide h1")).to_have_text("A proof")
    expect_step(hall, 3)
