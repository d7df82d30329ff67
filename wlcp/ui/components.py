"""Mounts the browser's modules in assets/ as Streamlit components, all served by this server."""

import hashlib
from functools import cache
from importlib.metadata import version
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from wlcp.locations import ASSETS, plotly_script

STYLES = (
    "<style>"
    + "".join((ASSETS / name).read_text("utf-8") for name in ("app/app.css", "player/player.css"))
    + "</style>"
)

_LOADER = (ASSETS / "app" / "loader.js").read_text("utf-8")
# Browsers may cache these files for good, so their folders are named after their contents.
_DIGEST = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(ASSETS.glob("*/*.js")))).hexdigest()[:10]


def mount(module: str, key: str, data: dict[str, Any], **callbacks: Any) -> Any:
    assets, plotly = _served(id(st.runtime.get_instance()))
    # Shadow DOM would cut Plotly off from its own styles.
    component = st.components.v2.component("wlcp", js=_LOADER, isolate_styles=False)
    scripts = [f"{plotly}/{plotly_script().name}"] if "payload" in data else []
    addresses = {"module": f"{assets}/app/{module}.js", "scripts": scripts}
    return component(key=key, data=data | addresses, **callbacks)


@cache
def _served(_server: int) -> tuple[str, str]:
    """Declaring a component of the older kind is how Streamlit is asked to serve a folder."""
    assets = declare_component(f"assets-{_DIGEST}", path=ASSETS)
    plotly = declare_component(f"plotly-{version('plotly')}", path=plotly_script().parent)
    return f"component/{assets.name}", f"component/{plotly.name}"
