"""Mounts the browser's modules in assets/app/ as Streamlit components."""

from functools import cache
from typing import Any

import streamlit as st

from wlcp.figures.kit.theme import THEME
from wlcp.locations import ASSETS
from wlcp.server import static

_COLOURS = "".join(
    f"--{role}: light-dark({colour}, {THEME['dark'][colour]});" for role, colour in THEME["roles"].items()
)
_SHEETS = "".join(path.read_text("utf-8") for path in sorted(ASSETS.glob("*/*.css")))
STYLES = f"<style>.stApp {{ {_COLOURS} }} {_SHEETS}</style>"


def mount(module: str, key: str, data: dict[str, Any], **callbacks: Any) -> None:
    """The player and the controls keep their data from run to run, and read the rest from the channel."""
    address = {"module": f"{static.FOLDER}/app/{module}.js"}
    _component(id(st.runtime.get_instance()))(key=key, data=data | address, **callbacks)


@cache
def _component(_server: int) -> Any:
    # Shadow DOM would cut Plotly off from its own styles.
    return st.components.v2.component(
        "wlcp", js=(ASSETS / "app" / "loader.js").read_text("utf-8"), isolate_styles=False
    )
