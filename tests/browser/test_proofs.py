"""Walking a proof, steering a run and comparing runs."""

import re
from xml.etree import ElementTree

from playwright.sync_api import expect

from tests.support.actions import (
    expect_address,
    expect_shown,
    expect_step,
    grip,
    hold,
    mark,
    pixel_of,
    redrawn,
    saved,
    settled,
    share,
)
from tests.support.harness import open_player
from tests.support.problems import example_run
from wlcp.notation import number


def test_a_proof_is_walked_on_a_good_run(page, server):
    open_player(page, server.url + "/proof")
    page.get_by_role("button", name="Lemma 5.2", exact=True).click()
    expect_address(page, r"view=5\.2")
    expect(page.locator("[data-claim=holds]")).to_have_count(5)
    page.keyboard.press("ArrowRight")
    last = page.locator("[data-claim]").last
    expect(last).to_contain_text(number(example_run().sigma_after_step[2], 4))
    assert last.locator("mfrac msqrt").bounding_box()["width"] > 30
    last.locator("small").click()
    expect(mark(page, "picture", "sigma").first).to_have_css("opacity", "0.4")
    expect(mark(page, "picture", "allowed")).to_have_css("opacity", "1")
    page.locator("[data-claim]").first.locator("msubsup").hover()
    expect(page.locator(".wlcp-symbols")).to_contain_text("qvdx − dy: (")
    share(page)
    still = ElementTree.fromstring(saved(page, "Save The proof as SVG").read_text("utf-8"))
    assert not [node for node in still.iter() if "foreignObject" in node.tag]
    assert "(19) at α = 1" in "".join(still.itertext())


def test_on_a_broken_run_the_first_line_to_fail_names_its_hypothesis(page, server):
    open_player(page, server.url + "/proof?view=5.1&example=opening")
    hold(page, grip(page, "theta"), (90, 0))
    expect(page.locator("[data-claim=violated].first")).to_contain_text("It needs “σ < 1”")
    expect(page.get_by_role("button", name="Lemma 5.1")).to_have_attribute("data-tone", "violated")
    page.keyboard.press("Escape")
    page.mouse.up()
    expect(page.locator("[data-claim=violated]")).to_have_count(0)
    open_player(page, server.url + "/proof?view=18&M=-1_0__0_-1&q=2_3&x0=0.5_0.5&v=1")
    expect(page.locator("[data-claim=violated].first")).to_contain_text("It needs “M is monotone”")
    expect(page.locator("[data-claim]").first).to_have_attribute("data-claim", "holds")


def test_a_run_is_steered_to_eps_and_shared(page, server):
    open_player(page, server.url + "/experiments?view=steer&example=opening&eps=1")
    with redrawn(page):
        page.mouse.click(*pixel_of(page, "aim", 0.3, 0.2))
    expect_shown(page.get_by_text("would land outside"))
    page.get_by_role("button", name="Take the step").click()
    expect_shown(page.get_by_text("Step 1 left the interior"))
    page.get_by_role("button", name="Undo a move").click()
    expect_shown(page.get_by_text("Steer the target yourself"))
    page.mouse.click(*pixel_of(page, "aim", 3, 1.5))
    expect_address(page, r"aim=0\.7")
    grip(page, "target").focus()
    page.keyboard.press("ArrowDown")
    for _ in range(8):
        page.keyboard.press("Enter")
    settled(page)
    expect(page.locator(".wlcp-head h2")).to_contain_text(
        re.compile(r"You reached ε in \d steps. Algorithm 4.1 takes 24")
    )
    headline = page.locator(".wlcp-head h2").text_content()
    open_player(page, page.url)
    expect(page.locator(".wlcp-head h2")).to_have_text(headline)


def test_targets_are_set_on_the_bars_and_a_rule_finishes(page, server):
    open_player(page, server.url + "/experiments?view=steer&example=three")
    with redrawn(page):
        hold(page, grip(page, "target1"), (0, 25))
    page.mouse.up()
    page.get_by_role("button", name="Take the step").click()
    page.get_by_role("button", name="Finish by lifting").click()
    expect_shown(page.get_by_text("1 of them yours and the rest by lifting first"))


def test_an_old_view_opens_as_ticks_that_can_be_changed(page, server):
    open_player(page, server.url + "/experiments?view=centring")
    expect(page.get_by_role("checkbox", checked=True)).to_have_text(["your run", "centred start"])
    page.get_by_role("checkbox", name="Mehrotra").click()
    expect_shown(page.get_by_text("In practice it takes 5"))
    expect_address(page, "view=compare&runs=yours_mehrotra_centred")
    open_player(page, server.url + "/experiments?view=lemke&step=1")
    expect_shown(page.get_by_text("Lemke's method finds x = (0.5, 1.5)"))
    expect_step(page, 1)
