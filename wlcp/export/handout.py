"""One HTML file that holds the whole player and needs no server and no network."""

import base64
import html
import json
import re
from typing import Any

from wlcp.figures.kit.payload import Payload, pack
from wlcp.figures.step.board import step_board
from wlcp.locations import ASSETS, plotly_script
from wlcp.method.run import Run

_NOTEBOOK_HEIGHT = 720
_PAGE_STYLE = ":root { color-scheme: light dark } body { margin: 0 } body > .wlcp { padding: 0.7em 1em 0.2em }"


def handout(payload: Payload, step: int = 0) -> str:
    title = payload.name or "The weighted-path-following method"
    return offline_page(title, player_scripts("startHandout", vars(payload), step))


def offline_page(title: str, scripts: str) -> str:
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{html.escape(title)}</title>
<link rel="icon" href="data:,">
<style>{"".join(path.read_text("utf-8") for path in sorted((ASSETS / "player").glob("*.css")))}{_PAGE_STYLE}</style>
<script>{plotly_script().read_text("utf-8")}</script>
{scripts}
</head>
<body></body>
</html>
"""


def notebook_frame(run: Run) -> str:
    """The handout in a frame of its own, so that players in one notebook share no keys, styles or scripts."""
    page = html.escape(handout(pack(step_board(run))))
    style = f"width: 100%; height: {_NOTEBOOK_HEIGHT}px; border: 0"
    return f'<iframe title="wlcp player" style="{style}" allow="fullscreen" srcdoc="{page}"></iframe>'


def player_scripts(entry: str, *arguments: Any, module: str = "offline.js") -> str:
    """Script tags that hold the player's modules and call a function of one of them."""
    modules = {}
    for path in sorted((ASSETS / "player").glob("*.js")):
        # A module in a data URL has no folder, so its neighbours are found by name, and its fonts lie within it.
        source = re.sub(r"\.\./fonts/([\w.-]+)", _embedded, path.read_text("utf-8").replace('from "./', 'from "wlcp/'))
        modules[f"wlcp/{path.name}"] = _data_url("text/javascript", source.encode())
    values = json.dumps(arguments).replace("<", "\\u003c")  # a user's "</script>" must not end the script
    return (
        f'<script type="importmap">{json.dumps({"imports": modules})}</script>\n'
        f'<script type="module">import {{ {entry} }} from "wlcp/{module}"; {entry}(...{values});</script>'
    )


def _embedded(address: re.Match[str]) -> str:
    return _data_url("application/octet-stream", (ASSETS / "fonts" / address[1]).read_bytes())


def _data_url(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"
