"""Stepping, dragging, editing and loading in Chromium, each against a baseline from the same run.

python -m benchmarks.latency
"""

import math
import random
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page

from benchmarks.report import Report
from tests.support.actions import settled
from tests.support.harness import (
    LAPTOP,
    PLAYER,
    Server,
    centre_of,
    chromium,
    open_player,
    relay,
    serving,
    streamlit_run,
)
from wlcp.export.handout import handout
from wlcp.figures.kit.payload import pack
from wlcp.figures.studies import study_of
from wlcp.figures.views import EXPERIMENTS, view_named
from wlcp.lessons.library import load_lessons
from wlcp.problems.outcome import outcome_of
from wlcp.talks.file import talk_file

HERE = Path(__file__).parent
REPEATS = 31
REACHES = {"x0": (70, 50), "theta": (-20, 0)}  # so that nearly every frame asks for a new value
RUNS = {
    "100 iterations": "?example=opening&eps=7e-5",
    "2,000 iterations": "?example=opening&theta=0.003034",
    "a proof": "proof?view=5.2&example=opening",
}


def new_page(browser: Browser) -> Page:
    page = browser.new_page(viewport=LAPTOP)
    for script in ("probe.js", "dragging.js"):
        page.add_init_script(path=HERE / script)
    return page


def timed(page: Page, watch: list[str], act: Callable[[], object], rest: float = 0.25) -> float:
    page.evaluate("watch => probe.arm(watch)", watch)
    time.sleep(rest + random.uniform(0, 0.017))  # so that inputs fall anywhere within a frame
    act()
    result = page.evaluate("probe.result")
    if math.isnan(result):
        raise RuntimeError(f"{watch[1]} changed before the {watch[0]} that was to be timed.")
    return result


def messages_from(page: Page) -> list[object]:
    sent: list[object] = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    return sent


def stepping(browser: Browser, url: str, report: Report) -> None:
    for name, query in RUNS.items():
        page = new_page(browser)
        sent = messages_from(page)
        steps = int(open_player(page, url + query).get_attribute("data-steps") or 0)
        open_player(page, f"{url}{query}&step={steps - 2 * REPEATS}")  # late in the run, where the trail is longest
        page.wait_for_timeout(1000)
        frame = page.evaluate("probe.frameInterval()")
        sent.clear()
        watch = ["keydown", PLAYER, "data-step"]
        for manner, rest in (("in quick succession", 0.05), ("with a glide", 0.22)):
            times = [timed(page, watch, partial(page.keyboard.press, "ArrowRight"), rest) for _ in range(REPEATS)]
            report.ratio(f"Key to paint, {name}, {manner}", median(times), frame, "a frame", 1.5)
        report.count("  messages to the server", len(sent), 0)
        page.close()


def reruns_of(page: Page, url: str) -> Callable[[], float]:
    """Opens the empty page. The result times one rerun of it."""
    page.goto(url)
    watch = ["click", "[data-testid=stText]", "textContent"]
    page.wait_for_selector(watch[1])
    return partial(timed, page, watch, page.get_by_role("button", name="Run again").click)


def in_turns(page: Page, edit: Callable[[int], float], rerun: Callable[[], float]) -> tuple[float, float]:
    """The median edit and the median empty rerun, five of each in turn, since a machine's speed drifts."""
    edits: list[float] = []
    reruns: list[float] = []
    while len(edits) < REPEATS:
        settled(page)
        edits += [edit(len(edits) + i) for i in range(1, 6)]
        settled(page)
        reruns += [rerun() for _ in range(5)]
    return median(edits), median(reruns)


def first_load(browser: Browser, url: str, selector: str) -> float:
    """With an empty browser cache and a warm server."""
    times = []
    for _ in range(6):
        page = new_page(browser)
        page.goto(url)
        times.append(
            page.wait_for_function("s => document.querySelector(s) && performance.now()", arg=selector).json_value()
        )
        page.close()
    return median(times[1:])


def offline_files(browser: Browser, report: Report) -> None:
    """The lecture against a handout of its first figure, opened from disk in turns."""
    lecture = load_lessons()[0]["lecture"]
    first = lecture.parts[0]
    board = study_of(view_named(" ".join(first.figure)), first.scenario, outcome_of(first.scenario)).board
    with tempfile.TemporaryDirectory() as folder:
        talk, alone = Path(folder) / "talk.html", Path(folder) / "handout.html"
        talk.write_text(talk_file(lecture), "utf-8")
        alone.write_text(handout(pack(board)), "utf-8")
        load = partial(first_load, browser, selector=f"{PLAYER}[data-axes]")
        talks, handouts = zip(*((load(talk.as_uri()), load(alone.as_uri())) for _ in range(3)), strict=True)
        report.count("kB in the lecture's file", talk.stat().st_size // 1000, 12_000)
    report.ratio("The lecture's file to its first figure", median(talks), median(handouts), "a handout's", 1.1)


def dragged(browser: Browser, url: str, handle: str) -> tuple[float, float, float]:
    """The time between boards, their lag behind the pointer, and a frame's time."""
    page = new_page(browser)
    open_player(page, url)
    page.wait_for_timeout(1000)
    frame = page.evaluate("probe.frameInterval()")
    x, y = centre_of(page.locator(f"[data-handle={handle}]:visible").first)
    page.mouse.move(x, y)
    page.mouse.down()
    drag = page.evaluate(
        "path => circle(path)", {"x": x, "y": y, "reach": REACHES.get(handle, (40, 40)), "frames": 300}
    )
    page.close()
    return drag["duration"] / len(drag["lags"]), median(drag["lags"]), frame


def dragging(browser: Browser, server: Server, report: Report) -> None:
    for name in ("x0", "theta", "y2"):
        between, lag, frame = dragged(browser, server.url + "/?step=16", name)
        # A slider rests on each of its values, so only the plane's handles ask for a board in every frame.
        report.ratio(f"Dragging {name}: between boards", between, frame, "a frame", None if name == "theta" else 2)
        report.ratio("  behind the pointer", lag, frame, "a frame", 4)
    for scene, name in product(("whole", "prices"), ("x0", "objective", "constraint3")):
        between, lag, frame = dragged(browser, f"{server.url}/?example=polygon&step=16&show={scene}", name)
        report.ratio(f"Dragging {name} in the polygon, {scene}: between boards", between, frame, "a frame", 2.5)
        report.ratio("  behind the pointer", lag, frame, "a frame")
    with relay(server, round_trip=0.06) as url:
        between, lag, frame = dragged(browser, url + "/?step=16", "x0")
    report.ratio("Dragging x0 over a 60 ms round trip: between boards", between, frame, "a frame", 3)
    report.ratio("  behind the pointer", lag, frame, "a frame")


def editing(browser: Browser, url: str, rerun: Callable[[], float], report: Report) -> None:
    """Every edit makes a problem that the server has not seen."""
    page = new_page(browser)
    open_player(page, url)
    page.evaluate("probe.watchBlanks()")

    def edit(i: int) -> float:
        page.get_by_label("q, row 1").fill(f"{1 + i / 1000:.3f}")
        return timed(page, ["keydown", PLAYER, "data-board"], partial(page.keyboard.press, "Enter"))

    report.ratio("Typed edit to redraw", *in_turns(page, edit, rerun), "an empty page's rerun", 1.5)
    report.count("Frames with a blank panel during edits", page.evaluate("probe.blanks"), 0)
    page.close()


def typing(browser: Browser, url: str, rerun: Callable[[], float], report: Report) -> None:
    """From a key to its board, in a program of five lines. Every key makes a problem that the server has not seen."""
    page = new_page(browser)
    open_player(page, url + "/build?example=polygon")
    area = page.locator("textarea")
    area.focus()
    start = area.input_value().index("18") + 2
    area.evaluate("(area, at) => area.setSelectionRange(at, at)", start)
    page.keyboard.type(".00")

    def key(i: int) -> float:
        place, digit = (start + 2, (i - i // 10) % 10) if i % 10 else (start + 1, i // 10)
        area.evaluate("(area, at) => area.setSelectionRange(at, at + 1)", place)
        return timed(page, ["keydown", PLAYER, "data-board"], partial(page.keyboard.press, str(digit)))

    report.ratio("A key in Build's editor to its picture", *in_turns(page, key, rerun), "an empty page's rerun", 1)
    page.close()


def second_link(browser: Browser, url: str, report: Report) -> None:
    page = new_page(browser)
    fetched = "performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0) / 1000"
    open_player(page, url)
    first = page.evaluate(fetched)
    open_player(page, url + "/?example=lp")
    report.count(f"kB fetched for a second link, after {first:,.0f} for the first", round(page.evaluate(fetched)), 100)
    page.close()


def experiments(browser: Browser, url: str) -> dict[str, float]:
    """From a click on each view to its figure. The opening example gets a new name each time, so nothing is cached."""
    page, times = new_page(browser), {}
    for view in EXPERIMENTS:
        open_player(page, f"{url}/experiments?view={'steer' if view.key != 'steer' else 'theta'}&name={view.key}")
        tab = page.get_by_test_id("stMain").get_by_role("radio", name=view.title)
        times[view.title] = timed(page, ["click", PLAYER, "data-board"], tab.click, rest=1)
    page.close()
    return times


def main() -> int:
    report = Report()
    with chromium() as browser, serving() as server, serving(streamlit_run(HERE / "empty_page.py")) as empty:
        stepping(browser, server.url + "/", report)
        dragging(browser, server, report)
        with new_page(browser) as page:
            rerun = reruns_of(page, empty.url)
            editing(browser, server.url, rerun, report)
            typing(browser, server.url, rerun, report)
            sweeps = experiments(browser, server.url)
            empty_rerun = median(rerun() for _ in range(REPEATS))
        second_link(browser, server.url, report)
        offline_files(browser, report)
        load = first_load(browser, server.url, f"{PLAYER}[data-step] [data-mark=iterate]")
        empty_load = first_load(browser, empty.url, "[data-testid=stText]")
        with_axes = first_load(browser, server.url, f"{PLAYER}[data-axes]")
    slowest = max(sweeps, key=sweeps.__getitem__)
    report.ratio(f"The slowest experiment, {slowest}", sweeps[slowest], empty_rerun, "an empty page's rerun")
    report.ratio("First load to a figure that can be stepped", load, empty_load, "an empty page's load", 2)
    report.ratio("  and to its axes", with_axes, empty_load, "an empty page's load")
    return report.status


if __name__ == "__main__":
    sys.exit(main())
