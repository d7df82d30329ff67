"""The app under a prefix, and from a wheel."""

import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.support.actions import expect_shown, grip, hold, redrawn, type_into
from tests.support.harness import PLAYER, ROOT, open_player, serving, streamlit_run


@pytest.fixture(scope="module")
def prefixed_server(browser):
    """Started by `streamlit run`, under /lcp."""
    with serving(streamlit_run(ROOT / "app.py", "--server.baseUrlPath=lcp")) as running:
        yield running


def test_streamlit_run_serves_a_cold_deep_link_under_a_prefix(page, prefixed_server):
    open_player(page, prefixed_server.url + "/lcp/proof?view=5.2&example=lp")
    expect_shown(page.get_by_text("Lemma 5.2: a Newton step squares σ."))
    page.get_by_role("link", name="Step", exact=True).click()
    expect(page.locator(PLAYER)).to_have_attribute("data-steps", "134")
    page.reload()
    expect(page.locator(PLAYER)).to_have_attribute("data-steps", "134")


def test_streamlit_run_serves_live_boards_under_a_prefix(page, prefixed_server):
    open_player(page, prefixed_server.url + "/lcp/geometry?view=fan")
    with redrawn(page):
        type_into(page, "q, row 1", "2")
    with redrawn(page):
        hold(page, grip(page, "x0"), (-60, -30))


def test_a_wheel_holds_the_whole_app(page, tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    site = tmp_path / "site"
    install = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--no-compile", "--target", site]
    subprocess.run([*install, *tmp_path.glob("*.whl")], check=True)
    with serving(env={"PYTHONPATH": str(site), "PYTHONDONTWRITEBYTECODE": ""}) as server:
        open_player(page, server.url + "/lessons")
        expect(page.get_by_text("Deploy")).to_have_count(0)
        open_player(page, server.url)
        with redrawn(page):
            hold(page, grip(page, "x0"), (-60, -30))
    assert list((site / "wlcp" / "ui").glob("__pycache__/navigation*"))  # it ran from there, not from the checkout
