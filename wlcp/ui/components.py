"""Mounts the browser's modules in assets/app/ as Streamlit components."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import streamlit as st

from wlcp.locations import ASSETS
from wlcp.server import static

STYLES = "<style>" + "".join(path.read_text("utf-8") for path in sorted(ASSETS.glob("*/*.css"))) + "</style>"


def mount(module: str, key: str, data: dict[str, Any], scripts: Sequence[str] = (), **callbacks: Any) -> None:
    """Only the channel's data changes from run to run. The other components read from it."""
    addresses = {"module": f"{static.FOLDER}/app/{module}.js", "scripts": list(scripts)}
    _component(id(st.runtime.get_instance()))(key=key, data=data | addresses, **callbacks)


@cache
def _component(_server: int) -> Any:
    # Shadow DOM would cut Plotly off from its own styles.
    return st.components.v2.component(
        "wlcp", js=(ASSETS / "app" / "loader.js").read_text("utf-8"), isolate_styles=False
    )
