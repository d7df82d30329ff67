"""A server and a browser on this machine, for the benchmarks, the browser tests and the README's pictures."""

import asyncio
import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, Locator, Page, ViewportSize, sync_playwright

from wlcp.method.scenario import Scenario
from wlcp.problems.examples import OPENING
from wlcp.storage.saved import write_scenario

ROOT = Path(__file__).resolve().parents[2]
LAPTOP = ViewportSize(width=1366, height=768)
WLCP = [sys.executable, "-m", "wlcp", "app", "--no-browser", "--port"]
_LIGHT = ["--disable-gpu", "--font-render-hinting=none"]  # the second sets text as the full browser does
PLAYER = "[data-testid=wlcp-player]"


class NoBrowser(Exception):
    """There is no Chromium on PATH, and Playwright has none of its own."""


@dataclass(frozen=True)
class Server:
    port: int
    pid: int
    log: Path

    @property
    def url(self) -> str:
        return f"http://localhost:{self.port}"


@contextmanager
def serving(command: Sequence[str] = WLCP, env: Mapping[str, str] | None = None, port: int = 0) -> Iterator[Server]:
    """Runs `command`, with `port` or a free one as its last word, from an empty folder."""
    with socket.create_server(("localhost", port)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder, (Path(folder) / "log").open("w") as log:
        process = subprocess.Popen(
            [*command, str(port)], cwd=folder, stdout=log, stderr=log, env={**os.environ, **(env or {})}
        )
        try:
            deadline = time.monotonic() + 60
            while not _is_listening(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{Path(log.name).read_text()}")
                time.sleep(0.1)
            yield Server(port, process.pid, Path(log.name))
        finally:
            process.kill()
            process.wait()


def streamlit_run(script: Path, *flags: str) -> list[str]:
    quiet = ["--server.headless=true", "--server.address=localhost", "--browser.gatherUsageStats=false"]
    return [sys.executable, "-m", "streamlit", "run", str(script), *quiet, *flags, "--server.port"]


@contextmanager
def chromium(is_light: bool = False) -> Iterator[Browser]:
    """A light one does less work for each page, but is not what users have, so no benchmark takes it."""
    names = ["chromium-headless-shell"] if is_light else []
    with sync_playwright() as playwright:
        installed = filter(None, map(shutil.which, [*names, "chromium", "chromium-browser"]))
        path = next(installed, playwright.chromium.executable_path)
        if not Path(path).exists():
            raise NoBrowser
        yield playwright.chromium.launch(executable_path=path, args=_LIGHT if is_light else [])


def open_player(page: Page, url: str) -> Locator:
    page.goto(url)
    page.wait_for_selector(f"{PLAYER}[data-axes]")
    return page.locator(PLAYER)


def centre_of(locator: Locator) -> tuple[float, float]:
    box = locator.bounding_box()
    assert box
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def live_request(change: Mapping[str, object], scenario: Scenario = OPENING.scenario, view: str = "step") -> str:
    """What the Step page sends during a gesture."""
    panels = {
        "path": {"label": "Whole", "space": "x"},
        "products": {"label": "Now", "unit": 16},
        "proximity": {"label": "Near"},
        "gap": {"label": "Gap"},
    }
    shown = {"view": view, "step": 16, "panels": panels}
    return json.dumps({"scenario": write_scenario(scenario), "changes": [change]} | shown)


@contextmanager
def relay(server: Server, round_trip: float = 0, prefix: str = "") -> Iterator[str]:
    """The address of a relay on loopback. It delays by half of `round_trip` seconds each way, and strips `prefix`."""

    async def carry(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        with suppress(OSError):
            while data := await reader.read(2**16):
                loop.call_later(round_trip / 2, writer.write, data.replace(f"GET {prefix}/".encode(), b"GET /", 1))
        loop.call_later(round_trip, writer.close)

    async def serve(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        far_reader, far_writer = await asyncio.open_connection("localhost", server.port)
        await asyncio.gather(carry(reader, far_writer), carry(far_reader, writer))

    loop = asyncio.new_event_loop()
    threading.Thread(target=loop.run_forever, daemon=True).start()
    listener = asyncio.run_coroutine_threadsafe(asyncio.start_server(serve, "127.0.0.1", 0), loop).result()
    try:
        yield f"http://localhost:{listener.sockets[0].getsockname()[1]}{prefix}"
    finally:
        loop.call_soon_threadsafe(listener.close)


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("localhost", port)) == 0
