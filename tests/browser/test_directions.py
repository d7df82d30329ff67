"""A reader's own φ."""

from playwright.sync_api import expect

from tests.support.actions import expect_address, expect_shown, grip, hold, redrawn, type_into
from tests.support.harness import open_player


def test_a_typed_phi_is_run_dragged_and_mended(page, server):
    open_player(page, server.url + "/?example=opening&theta=0.5")
    page.get_by_text("More settings").click()
    type_into(page, "Or type φ(t)", "1/t")
    expect(page.get_by_role("alert")).to_contain_text("must rise at t = 1")
    expect(page.get_by_label("Or type φ(t)")).to_have_value("1/t")
    type_into(page, "Or type φ(t)", "t - sqrt(t)")
    expect(page.locator(".wlcp-head h2")).to_have_text("Iteration 4 is outside the domain of φ.")
    expect_address(page, "phi=t.*v=2")
    expect_shown(page.get_by_text("Later papers chose the ratio"))
    hold(page, grip(page, "theta"), (-70, 0))
    expect(page.locator(".wlcp-head h2")).to_contain_text("A path to the solution")


def test_the_directions_view_has_the_old_key_and_follows_theta(page, server):
    open_player(page, server.url + "/experiments?view=directions")
    expect(page.locator(".wlcp-head h2")).to_contain_text("all take 97 iterations")
    page.get_by_role("checkbox", name="ln t").click()
    expect_address(page, "directions=half_one_less_mixed_bounded&")
    with redrawn(page):
        hold(page, grip(page, "theta"), (50, 0))
