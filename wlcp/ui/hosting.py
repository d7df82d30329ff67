"""What app.py adds to Streamlit's server: the live route and the static files, under the same prefix and rules."""

import gc
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

import streamlit as st
from starlette.routing import BaseRoute, Route, WebSocketRoute
from streamlit import net_util
from streamlit.web.server.starlette.starlette_websocket import _is_origin_allowed

from wlcp.server import static
from wlcp.server.live import Live
from wlcp.server.workers import Workers

SCRIPT = Path(__file__).with_name("script.py")
LIVE = "_wlcp/live"

_workers = Workers()

# Streamlit would ask an outside service for this machine's address, to print it and to check origins.
net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]


def routes() -> list[BaseRoute]:
    """Streamlit gives a custom route neither its base path nor its check of the origin."""
    prefix = st.get_option("server.baseUrlPath").strip("/")
    base = f"/{prefix}/" if prefix else "/"
    return [
        WebSocketRoute(base + LIVE, Live(_is_origin_allowed, _workers.answer).serve),
        Route(base + "_wlcp/{name:path}", static.serve),
    ]


@asynccontextmanager
async def lifespan(_: st.App) -> AsyncIterator[None]:
    _workers.start()
    sys.setswitchinterval(0.001)  # or long work would hold up each of an edit's many NumPy calls for 5 ms
    gc.freeze()  # spares every later collection the libraries' objects
    try:
        yield
    finally:
        _workers.stop()
