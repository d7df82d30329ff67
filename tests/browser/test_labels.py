"""No label is cut, covered, struck through or lost on its own colour: in any view, at any size and step."""

from pathlib import Path

import pytest

from wlcp.export.handout import handout
from wlcp.figures.kit.payload import pack
from wlcp.figures.studies import study_of
from wlcp.figures.views import EXPERIMENTS, GEOMETRY, PROOF, STEP
from wlcp.problems.examples import EXAMPLES
from wlcp.problems.generators import random_monotone
from wlcp.problems.outcome import outcome_of

PROBLEMS = {key: example.scenario for key, example in EXAMPLES.items()}
PROBLEMS |= {f"n = {n}": random_monotone(n, seed=n, sigma_c=3) for n in (4, 5, 8, 20, 100)}
IN_EVERY_VIEW = ("opening", "polygon", "one-variable", "too-greedy", "n = 4", "n = 8")
SIZES = {"laptop": {"width": 1080, "height": 650}, "phone": {"width": 390, "height": 844}}  # the player's share
SIZES["Present"] = {"width": 1024, "height": 768}

CHECK = """async (payload) => {
    const faults = new Set();
    await player.load(payload, { dark: false, step: 0 });
    const { steps } = player.board;
    const wanted = [0, 1, 2, 5, 12, steps >> 2, steps >> 1, Math.abs(steps - 1), steps].filter((at) => at <= steps);
    let [panels, words] = [[...player.panels.values()], 0];
    for (let variant = 0; panels.length; panels = panels.filter((panel) => panel.scenes[variant + 1]), variant++) {
        for (const panel of panels.filter((panel) => panel.variant !== variant)) {
            panel.variant = variant;
            await panel.render({ keepZoom: false });
        }
        for (const step of new Set(wanted)) {
            // Only the first round needs the text, and only its own panels any later one.
            if (variant) for (const panel of panels) panel.draw(step);
            else player.goTo(step);
            for (const fault of faultsIn(player.root, panels.map(({ node }) => node))) faults.add(fault);
        }
        words += panels.reduce((count, { overlay }) => count + overlay.querySelectorAll("text").length, 0);
    }
    if (player.panels.size && !words) faults.add("there is no label to check");
    return [...faults];
}"""


def payload_of(view, scenario):
    return pack(study_of(view, scenario, outcome_of(scenario)).board)


@pytest.fixture(scope="module")
def pages(browser):
    """For each size, a page with a player of its own."""
    opened = {}
    for name, size in SIZES.items():
        page = opened[name] = browser.new_page(viewport=size, reduced_motion="reduce")
        page.set_content(handout(payload_of(STEP, PROBLEMS["opening"])))
        page.wait_for_selector(".wlcp[data-step]")
        script = Path(__file__).with_name("labels.js").read_text("utf-8")
        script += """import { Player } from "wlcp/player.js";
            document.querySelector(".wlcp").remove();
            Object.assign(window, { faultsIn, player: new Player(document.body) });"""
        page.add_script_tag(content=script, type="module")
        page.wait_for_function("window.player")
        if name == "Present":
            page.evaluate(CHECK, vars(payload_of(STEP, PROBLEMS["opening"])))
            page.evaluate("player.present.turn(true)")
    yield opened
    for page in opened.values():
        page.close()


@pytest.mark.parametrize("problem", PROBLEMS)
def test_no_label_is_covered_or_cut(pages, problem, request):
    if problem != "opening":
        request.getfixturevalue("short_sweeps")
    views = (STEP, *GEOMETRY, *PROOF, *EXPERIMENTS) if problem in IN_EVERY_VIEW else (STEP, *GEOMETRY[:3])
    faults = []
    for view in views:
        payload = vars(payload_of(view, PROBLEMS[problem]))
        faults += [
            f"{view.key}, {size}, {fault}" for size, page in pages.items() for fault in page.evaluate(CHECK, payload)
        ]
    assert faults == [], "\n".join(faults)


def test_the_check_sees_a_covered_label_and_a_cut_one(pages):
    page = pages["laptop"]
    page.evaluate(CHECK, vars(payload_of(STEP, PROBLEMS["opening"])))
    faults = page.evaluate("""() => {
        const text = document.querySelector(".wlcp-overlay text");
        const [twin, stray] = [0, 1].map(() => text.cloneNode(true));
        stray.setAttribute("transform", "translate(0 0)");
        text.after(twin, stray);
        const faults = faultsIn(player.root, [...player.root.querySelectorAll(".wlcp-panel")]);
        for (const node of [twin, stray]) node.remove();
        return faults.join();
    }""")
    assert "lies on" in faults and "is cut" in faults


@pytest.mark.parametrize(("panel", "name"), [("products", "products"), ("gap", "gap")])
def test_the_check_sees_a_label_on_its_own_bar_and_a_curve_through_one(pages, panel, name):
    page = pages["laptop"]
    page.evaluate(CHECK, vars(payload_of(STEP, PROBLEMS["opening"])))
    faults = page.evaluate(
        """([panel, name]) => {
            player.panels.get(panel).choose(0);
            const place = document.querySelector(`[data-panel=${panel}]`);
            const { x, y, width, height } = place.querySelector(`[data-mark=${name}]`).getBBox();
            const [across, down] = [panel === "gap" ? x + width / 2 - 10 : x + 5, y + height / 2 + 4];
            const overlay = place.querySelector(".wlcp-overlay");
            const text = `<text x="${across}" y="${down}" fill="#0b6cb0">lost</text>`;
            overlay.insertAdjacentHTML("beforeend", `<g>${text}</g>`);
            const faults = faultsIn(player.root, [...player.root.querySelectorAll(".wlcp-panel")]);
            overlay.lastChild.remove();
            return faults;
        }""",
        [panel, name],
    )
    assert f"{panel}: {name} shows through “lost”" in faults
