"""What makes a screen fit for a slide: room, motion and emphasis."""

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.support.actions import expect_shown, expect_step, mark, open_numbers, saved, share
from tests.support.harness import centre_of, open_player

PLACES = """async () => {
    const place = () => document.querySelector('[data-panel=proximity] [data-mark=now]').getBoundingClientRect().x;
    const seen = [place()];
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
    seen.push(place());
    while (document.querySelector("[data-gliding]")) {
        await new Promise(requestAnimationFrame);
        seen.push(place());
    }
    return seen;
}"""


def test_marks_glide_to_where_they_would_have_jumped(page, server):
    places = {}
    for motion in ("no-preference", "reduce"):
        page.emulate_media(reduced_motion=motion)
        open_player(page, server.url + "/?example=opening&step=2")
        places[motion] = page.evaluate(PLACES)
    (start, end), glide = places["reduce"], places["no-preference"]
    assert start < glide[1] < end  # the key shows at once
    assert glide == sorted(glide) and (glide[0], glide[-1]) == (start, end)


def test_pointing_at_an_index_lights_it_in_every_panel(page, server):
    open_player(page, server.url + "/?example=contact")
    open_numbers(page)
    page.mouse.move(*centre_of(mark(page, "path", "zone").nth(2)))
    for panel in ("path", "products"):
        expect(mark(page, panel, "zone").nth(2)).not_to_have_css("opacity", "0")
        expect(mark(page, panel, "zone").nth(1)).to_have_css("opacity", "0")
    expect(page.locator('.wlcp-sheet td[data-index="2"]').first).not_to_have_css("box-shadow", "none")
    page.get_by_label("q, row 5", exact=True).focus()
    expect(mark(page, "products", "zone").nth(4)).not_to_have_css("opacity", "0")


def test_the_path_has_the_most_room_and_any_panel_can_have_it_all(page, server):
    open_player(page, server.url + "/?example=opening")
    path, gap = (page.locator(f"[data-panel={name}]") for name in ("path", "gap"))
    box = path.bounding_box()
    assert box["width"] * box["height"] > 0.22 * 1366 * 768
    gap.get_by_role("button", name="Enlarge").click()
    expect(path).to_be_hidden()
    assert gap.bounding_box()["width"] > 1.5 * box["width"]
    page.keyboard.press("Escape")
    expect_shown(path)


@pytest.mark.parametrize(
    "query", ["example=contact", "M=1.125_-0.375_0_0__0_2_0_0__0_0_3_0__0_0_0_4&q=-1_-12.75_1_1&v=1"]
)
def test_the_grid_shows_every_number_whole(page, server, query):
    open_player(page, f"{server.url}/?{query}")
    cells = page.locator(".wlcp-cells, .wlcp-cells input")
    assert cells.count() > 20
    assert cells.evaluate_all("nodes => nodes.filter((node) => node.scrollWidth > node.clientWidth).length") == 0


def test_a_chosen_pair_goes_into_the_link(page, server):
    open_player(page, server.url + "/geometry?view=neighbourhood&example=contact")
    page.get_by_role("radiogroup", name="Up").get_by_role("radio", name="5").click()
    expect(page.locator("[data-panel=v-space] [data-titles]")).to_contain_text("v₅")
    page.wait_for_url("**pair=1_5**")


def test_a_gif_of_a_range_from_the_app(page, server):
    open_player(page, server.url + "/?example=opening&step=4")
    expect_step(page, 4)
    share(page)
    page.get_by_label("Last step of the GIF").fill("2")
    page.get_by_role("button", name="Save the steps as a GIF").click()
    expect_shown(page.get_by_text("Give a rising range"))
    page.get_by_label("Last step of the GIF").fill("7")
    gif = Image.open(saved(page, "Save the steps as a GIF"))
    assert (gif.size, gif.n_frames) == ((960, 540), 10)
