"""A talk as a PDF. Chromium walks the offline file as a clicker would, and prints each stop."""

import asyncio
import base64
import tempfile
from pathlib import Path
from typing import Any

from wlcp.export.chromium import browser_options, faults_reported, joined_pdf, require_kaleido
from wlcp.export.stills import PageCounter
from wlcp.lessons.model import Lesson
from wlcp.talks.file import talk_file

_WIDTH, _HEIGHT, _PIXELS_AN_INCH = 1280, 720, 96
_PATIENCE = 60  # seconds for one page
_SCREEN = {"width": _WIDTH, "height": _HEIGHT, "deviceScaleFactor": 1, "mobile": False}
_STILL = {"media": "screen", "features": [{"name": "prefers-reduced-motion", "value": "reduce"}]}
_PAPER = {
    "paperWidth": _WIDTH / _PIXELS_AN_INCH,
    "paperHeight": _HEIGHT / _PIXELS_AN_INCH,
    "printBackground": True,
    "pageRanges": "1",
} | {f"margin{side}": 0 for side in ("Top", "Right", "Bottom", "Left")}


def talk_pdf(lesson: Lesson, progress: PageCounter) -> bytes:
    """`progress` counts parts."""
    require_kaleido()
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder) / "talk.html"
        page.write_text(talk_file(lesson, is_for_print=True), "utf-8")
        return joined_pdf(asyncio.run(_printed(page, len(lesson.parts), progress)))


async def _printed(page: Path, parts: int, progress: PageCounter) -> list[bytes]:
    from choreographer import Browser

    pages: list[bytes] = []
    with faults_reported(lambda: f"page {len(pages) + 1}. Write a .html file, and print from that."):
        async with Browser(**browser_options()) as browser:
            tab = await browser.create_tab("")

            async def command(name: str, parameters: dict[str, Any]) -> Any:
                return (await asyncio.wait_for(tab.send_command(name, params=parameters), _PATIENCE))["result"]

            await command("Emulation.setDeviceMetricsOverride", _SCREEN)
            await command("Emulation.setEmulatedMedia", _STILL)
            await command("Page.enable", {})
            loaded = tab.subscribe_once("Page.loadEventFired")
            await command("Page.navigate", {"url": page.as_uri()})
            await asyncio.wait_for(loaded, _PATIENCE)
            turning, shown = {"expression": "nextPage()", "awaitPromise": True}, 0
            while part := (await command("Runtime.evaluate", turning))["result"]["value"]:
                pages.append(base64.b64decode((await command("Page.printToPDF", _PAPER))["data"]))
                if part != shown:
                    progress(shown := part, parts)
    return pages
