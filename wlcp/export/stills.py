"""SVG, PNG, PDF and GIF made outside the browser. Kaleido runs the player's own drawing code in Chromium."""

import asyncio
import io
import logging
import os
import shutil
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from wlcp.export.handout import player_scripts
from wlcp.figures.kit.payload import pack
from wlcp.figures.kit.scene import Board
from wlcp.figures.kit.theme import STILLS
from wlcp.limits import InputError
from wlcp.locations import plotly_script

PageCounter = Callable[[int, int], None]  # told how many pages are done, of how many

_GET_KALEIDO = 'Figures need Kaleido, which is the extra wlcp[export]. In the wlcp folder, run: pip install ".[export]"'
_GET_CHROMIUM = (
    "Figures need Chromium or Chrome, and none would start. Install one (on Debian: apt install chromium), "
    "or set BROWSER_PATH to it."
)
_TRY_AGAIN = "Try again with fewer steps, or write a .html file and use its Save menu."
_NO_NETWORK = "127.0.0.1:0"  # a proxy that cannot exist, so Chromium's own background requests go nowhere


@dataclass(frozen=True)
class _Page:
    """Kaleido's page, with the player's modules in it."""

    board: Board

    def generate_index(self) -> str:
        from kaleido import PageGenerator

        page = PageGenerator(plotly=plotly_script().as_uri(), mathjax=False).generate_index()
        scripts = player_scripts("serveStills", vars(pack(self.board)))
        return page.replace("<head>", '<head><meta charset="utf-8">').replace("</head>", scripts + "</head>")


def render_stills(
    board: Board, panels: Sequence[str], steps: Sequence[int], kind: str, caption: bool, progress: PageCounter
) -> bytes:
    """`kind` is svg, png, pdf or gif. A PDF has a page for each step, and a GIF plays them."""
    try:
        import kaleido  # noqa: F401
        from pypdf import PdfWriter
    except ImportError:
        raise InputError(_GET_KALEIDO) from None
    shared: dict[str, Any] = {"panels": list(panels), "caption": caption}
    requests = [shared | {"film": list(steps)}] if kind == "gif" else [shared | {"step": step} for step in steps]
    pages = asyncio.run(_render(board, requests, kind, progress))
    if len(pages) == 1:
        return pages[0]
    document, joined = PdfWriter(), io.BytesIO()
    for page in pages:
        document.append(io.BytesIO(page))
    document.write(joined)
    return joined.getvalue()


async def _render(board: Board, requests: list[dict[str, Any]], kind: str, progress: PageCounter) -> list[bytes]:
    from choreographer.errors import BrowserDepsError, BrowserFailedError, ChromeNotFoundError
    from kaleido import Kaleido

    for library in ("kaleido", "choreographer"):
        logging.getLogger(library).setLevel(logging.CRITICAL)
    size = STILLS["several" if len(requests[0]["panels"]) > 1 else "one"]
    options = {"format": "png" if kind == "gif" else kind, "width": size["width"], "height": size["height"]}
    browser = os.environ.get("BROWSER_PATH") or shutil.which("chromium")
    pages = []
    try:
        async with Kaleido(page_generator=_Page(board), path=browser, proxy_server=_NO_NETWORK) as renderer:
            for request in requests:
                pages.append(await renderer.calc_fig({"data": [], "layout": {"meta": request}}, opts=options))
                progress(len(pages), len(requests))
    except (ChromeNotFoundError, BrowserFailedError, BrowserDepsError):
        raise InputError(_GET_CHROMIUM) from None
    except (Exception, asyncio.CancelledError) as error:  # Kaleido's errors have no common class
        cause = "timed out" if isinstance(error, TimeoutError) else f"failed ({type(error).__name__})"
        raise InputError(f"Chromium {cause} on picture {len(pages) + 1} of {len(requests)}. {_TRY_AGAIN}") from None
    return pages
