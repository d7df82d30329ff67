import pytest
from playwright.sync_api import expect

from tests.support.actions import expect_shown, expect_step, pixel_of, run_ended, settled, type_into
from tests.support.harness import PLAYER, ROOT, open_player
from tests.support.tools import missing

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
PAGES = [
    "?example=opening",
    "?example=contact",
    "build",
    "build?example=polygon",
    "geometry?example=three",
    "proof",
    "proof?view=5.2",
]
PAGES += [
    "experiments?view=compare",
    "experiments?view=steer",
    "experiments?view=directions",
    "lessons",
    "lessons?lesson=one-iteration&part=2",
]
# Ours is what lies within one of our own elements. The rest is Streamlit's frame and widgets.
AUDIT = """async (runOnly) => (await axe.run({ ...(runOnly && { runOnly }), resultTypes: ["violations"] }))
    .violations.flatMap(({ id, nodes }) => nodes
    .filter(({ target }) => document.querySelector(target[0]).closest('[class*="wlcp"], [data-testid=stMarkdown]'))
    .map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`))"""


@pytest.mark.parametrize("link", PAGES)
def test_axe_finds_nothing_of_ours_in_light_or_dark(page, server, link):
    if not AXE.exists():
        missing("axe-core, from `npm install`")
    page.goto(f"{server.url}/{link}")
    page.wait_for_selector(f"{PLAYER}[data-axes]")
    run_ended(page)
    page.add_script_tag(path=AXE)
    assert page.evaluate(AUDIT, None) == []
    page.emulate_media(color_scheme="dark")
    expect(page.locator(PLAYER)).to_have_css("background-color", "rgb(14, 17, 23)")
    settled(page)
    page.evaluate("Promise.allSettled(document.getAnimations().map(({ finished }) => finished))")
    assert page.evaluate(AUDIT, ["color-contrast", "link-in-text-block"]) == []  # no other rule is about colour


def test_a_screen_reader_hears_each_steps_sentence(page, server):
    open_player(page, server.url)
    voice = page.locator(f"{PLAYER} > [aria-live=polite]")
    page.keyboard.press("ArrowRight")
    expect(voice).to_contain_text("k = 1 of 97, target moves. The target moves on")
    page.keyboard.press("ArrowRight")
    expect(voice).to_contain_text("A Newton step takes the iterate from σ = 0.164")
    type_into(page, "q, row 1", "3")
    expect(voice).to_be_empty()  # that sentence was about another problem


def test_the_keyboard_zooms_and_moves_a_figure(page, server):
    open_player(page, server.url)
    panel, width = page.locator("[data-panel=path]"), pixel_of(page, "path", 3, 1)[0] - pixel_of(page, "path", 2, 1)[0]
    panel.get_by_role("figure").focus()
    page.keyboard.press("+")
    expect_shown(panel.get_by_role("button", name="Fit"))
    left = pixel_of(page, "path", 2, 1)[0]
    assert pixel_of(page, "path", 3, 1)[0] - left == pytest.approx(1.5 * width, rel=0.01)
    page.keyboard.press("Shift+ArrowRight")
    assert pixel_of(page, "path", 2, 1)[0] < left
    expect_step(page, 0)
