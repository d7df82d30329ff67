"""What app.py adds to Streamlit's server: the live route and the static files, under the same prefix and rules."""

import gc
import importlib
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from functools import partial
from pathlib import Path
from urllib.parse import urlsplit

import streamlit as st
from starlette.routing import BaseRoute, Route, WebSocketRoute
from threadpoolctl import threadpool_limits

from wlcp.server import live, static
from wlcp.server.pool import QUICK, SLOW

SCRIPT = Path(__file__).with_name("script.py")
LIVE = "_wlcp/live"

# Streamlit would ask an outside service for this machine's address, to print it and to check origins.
with suppress(ImportError):
    vars(importlib.import_module("streamlit.net_util")).update(
        get_external_ip=lambda: None, get_internal_ip=lambda: None
    )


def routes() -> list[BaseRoute]:
    """Streamlit gives a custom route neither its base path nor its check of the origin."""
    prefix = st.get_option("server.baseUrlPath").strip("/")
    base = f"/{prefix}/" if prefix else "/"
    return [
        WebSocketRoute(base + LIVE, partial(live.serve, is_origin_allowed)),
        Route(base + "_wlcp/{name:path}", static.serve),
    ]


def is_origin_allowed(origin: str | None, host: str | None) -> bool:
    """By Streamlit's own rules while its private function is there, and else only from this very site."""
    try:
        sockets = importlib.import_module("streamlit.web.server.starlette.starlette_websocket")
        return sockets._is_origin_allowed(origin, host)
    except (ImportError, AttributeError, TypeError):
        return origin is None or urlsplit(origin).netloc == host


@asynccontextmanager
async def lifespan(_: st.App) -> AsyncIterator[None]:
    threadpool_limits(1)  # as in the workers
    for lane in (QUICK, SLOW):
        lane.open()
    gc.freeze()  # spares every later collection the libraries' objects
    try:
        yield
    finally:
        for lane in (QUICK, SLOW):
            lane.close()
