import itertools
import string
from urllib.parse import urlencode
from xml.etree import ElementTree

from PIL import Image
from playwright.sync_api import expect

import wlcp
from tests.support.actions import expect_numbers, expect_shown, expect_step, saved, share
from tests.support.harness import PLAYER, open_player
from tests.support.problems import HOSTILE_NAME, example_run


def test_a_still_is_what_was_on_screen_but_on_white(page, server):
    page.emulate_media(color_scheme="dark")
    open_player(page, f"{server.url}/?step=24&{urlencode({'name': HOSTILE_NAME})}")
    page.get_by_role("button", name="Follow").click()
    on_screen = page.locator("[data-panel=products] .wlcp-overlay text").all_text_contents()
    share(page)
    page.get_by_label("Add a caption").check()
    svg = saved(page, "Save All panels, 16:9 as SVG").read_text("utf-8")
    root = ElementTree.fromstring(svg)
    words = "".join(root.itertext())
    assert root.get("viewBox") == "0 0 1280 720"
    assert "3.51" in on_screen
    assert all(text in words for text in on_screen)
    assert all(text in words for text in (HOSTILE_NAME, "θ = 0.0612", "ε = 10⁻⁴", "k = 12 of 97"))
    assert "central path" not in words  # the Follow view has no such label
    assert 'data-mark="newton"' in svg
    assert "#0e1117" not in svg
    shown = itertools.dropwhile(lambda node: node.tag.endswith("text"), root)  # the rest lies behind the background
    assert set("".join(text for node in shown for text in node.itertext())) <= set(HOSTILE_NAME) - set(string.printable)
    assert svg.count("<path") > len(words.replace(" ", ""))
    picture = Image.open(saved(page, "Save Gap xᵀy as PNG")).convert("RGB")
    assert (picture.size, picture.getpixel((1, 1))) == ((2880, 2160), (255, 255, 255))
    assert page.evaluate("window.hit") is None


def test_the_handout_steps_offline(page, new_page, server, tmp_path):
    open_player(page, f"{server.url}/?step=4&{urlencode({'name': HOSTILE_NAME})}")
    share(page)
    page.get_by_role("button", name="Handout, tables").click()
    assert saved(page, "Iterates as CSV").read_text("utf-8").count("\n") == 99
    with page.expect_download() as download:
        page.get_by_role("dialog").get_by_role("button", name="Handout").click()
    download.value.save_as(tmp_path / "handout.html")

    reader, requests = new_page(offline=True), []
    reader.on("request", lambda request: requests.append(request.url.split(":")[0]))
    open_player(reader, (tmp_path / "handout.html").as_uri())
    expect_step(reader, 4)
    reader.keyboard.press("ArrowRight")
    reader.keyboard.press("ArrowRight")
    expect_numbers(reader, example_run(), 3)
    expect(reader.locator(".wlcp-name")).to_have_text(HOSTILE_NAME)
    expect_shown(reader.get_by_text("M = [1 −1; 1 1]"))
    assert reader.evaluate("window.hit") is None
    assert set(requests) <= {"file", "data"}


def test_two_players_in_one_notebook_do_not_interfere(page, tmp_path):
    outputs = [wlcp.solve([[1]], [-1], [3])._repr_html_(), wlcp.solve([[1, -1], [1, 1]], [1, -2], [4, 1])._repr_html_()]
    (tmp_path / "notebook.html").write_text('<meta charset="utf-8">' + "".join(outputs), "utf-8")
    page.goto((tmp_path / "notebook.html").as_uri())
    first, second = (page.locator("iframe").nth(i).content_frame for i in range(2))
    expect(second.locator(PLAYER)).to_have_attribute("data-steps", "194")
    second.get_by_label("Step forward").click()
    page.keyboard.press("ArrowRight")
    expect_step(second, 2)
    expect(first.locator(PLAYER)).to_have_attribute("data-steps", "50")
    expect_step(first, 0)
