"""SVG, PNG, PDF and GIF made outside the browser. Kaleido runs the player's own drawing code in Chromium."""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from wlcp.export.chromium import browser_options, faults_reported, joined_pdf, require_kaleido
from wlcp.export.handout import player_scripts
from wlcp.figures.kit.payload import pack
from wlcp.figures.kit.scene import Board
from wlcp.figures.kit.theme import STILLS
from wlcp.locations import plotly_script

PageCounter = Callable[[int, int], None]  # told how many pages are done, of how many

_TRY_AGAIN = "Try again with fewer steps, or write a .html file and use its Save menu."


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
    require_kaleido()
    shared: dict[str, Any] = {"panels": list(panels), "caption": caption}
    requests = [shared | {"film": list(steps)}] if kind == "gif" else [shared | {"step": step} for step in steps]
    pages = asyncio.run(_render(board, requests, kind, progress))
    return pages[0] if len(pages) == 1 else joined_pdf(pages)


async def _render(board: Board, requests: list[dict[str, Any]], kind: str, progress: PageCounter) -> list[bytes]:
    from kaleido import Kaleido

    size = STILLS["several" if len(requests[0]["panels"]) > 1 else "one"]
    options = {"format": "png" if kind == "gif" else kind, "width": size["width"], "height": size["height"]}
    pages: list[bytes] = []
    with faults_reported(lambda: f"picture {len(pages) + 1} of {len(requests)}. {_TRY_AGAIN}"):
        async with Kaleido(page_generator=_Page(board), **browser_options()) as renderer:
            for request in requests:
                pages.append(await renderer.calc_fig({"data": [], "layout": {"meta": request}}, opts=options))
                progress(len(pages), len(requests))
    return pages
