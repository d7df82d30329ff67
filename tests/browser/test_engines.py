"""Open, step, drag, typeset and export, in Firefox and in WebKit."""

import base64
import io
import shutil

import pytest
from PIL import Image

from tests.support.engines import firefox, webkit
from tests.support.talks import STOPS_IN_TALK, talk_with
from tests.support.tools import missing
from wlcp.talks.file import talk_file

PLAYER = "document.querySelector('.wlcp')"
RIGHT, PAGE_DOWN = "\ue014", "\ue00f"
CATCH_DOWNLOADS = """(() => {
    window.saved = [];
    window.faults = [];
    addEventListener("error", ({ message }) => faults.push(message));
    addEventListener("unhandledrejection", ({ reason }) => faults.push(String(reason)));
    HTMLAnchorElement.prototype.click = async function () {
        const reader = new FileReader();
        reader.onload = () => saved.push(reader.result.split(",")[1]);
        reader.readAsDataURL(await (await fetch(this.href)).blob());
    };
})()"""


@pytest.fixture(
    scope="module", params=[(firefox, "firefox-esr"), (webkit, "WebKitWebDriver")], ids=["Firefox", "WebKit"]
)
def engine(request, tmp_path_factory):
    start, program = request.param
    if not shutil.which(program):
        missing(program)
    with start(tmp_path_factory.mktemp("engine")) as running:
        yield running


def visit(engine, url):
    engine.open(url)
    engine.wait(f"{PLAYER}?.matches('[data-axes]')")
    engine.value(CATCH_DOWNLOADS)


def saved(engine, label):
    engine.click(f'[aria-label="{label}"]')
    return base64.b64decode(engine.wait("saved.pop()"))


def test_step_drag_and_export(engine, server):
    visit(engine, server.url + "/?example=opening")
    engine.press(RIGHT)
    engine.press(RIGHT)
    engine.wait(f"{PLAYER}.dataset.step === '2'")
    assert "14.1" in engine.value(f"{PLAYER}.textContent")

    at = engine.hold("[data-handle=x0]")
    engine.pointer(*({"type": "pointerMove", "x": at["x"] - shift, "y": at["y"] - shift} for shift in (10, 25, 40)))
    engine.wait(f"!{PLAYER}.querySelector('h2').textContent.includes('97 iterations')")  # before the release
    engine.release()
    engine.wait(f"location.search.includes('x0=') && !{PLAYER}.matches('.held')")

    engine.click(".wlcp-tools summary")
    assert "weighted path" in saved(engine, "Save Weighted path as SVG").decode()
    picture = Image.open(io.BytesIO(saved(engine, "Save Weighted path as PNG"))).convert("RGB")
    assert picture.size == (2880, 2160)
    assert dict(map(reversed, picture.getcolors(2**20)))[0xE6, 0xF1, 0xFA] > 500_000  # the region
    engine.value("""document.querySelector('[aria-label="Last step of the GIF"]').value = 4""")
    assert Image.open(io.BytesIO(saved(engine, "Save the steps as a GIF"))).n_frames == 7
    assert engine.value("faults") == []


def test_a_proof_is_typeset_and_saved(engine, server):
    visit(engine, server.url + "/proof?view=5.2&example=opening")
    top, bottom = engine.value(
        "[...document.querySelector('.wlcp-side mfrac').children].map((part) => part.getBoundingClientRect().toJSON())"
    )
    assert top["height"] > 0 and top["bottom"] <= bottom["top"] + 1
    engine.click(".wlcp-tools summary")
    assert "Lemma 5.2" in saved(engine, "Save The proof as SVG").decode()
    assert engine.value("faults") == []


def test_a_talks_file_is_walked(engine, tmp_path):
    (tmp_path / "talk.html").write_text(talk_file(talk_with()), "utf-8")
    visit(engine, (tmp_path / "talk.html").as_uri())
    for _ in range(STOPS_IN_TALK - 1):
        engine.press(PAGE_DOWN)
    engine.wait(f'{PLAYER}.matches(\'[data-part="3"][data-step="3"]\')')
    assert engine.value("faults") == []
