"""The pages, and what every run of the script does around them."""

import streamlit as st

from wlcp.locations import APP, ASSETS
from wlcp.notation import CITATION
from wlcp.server.turns import in_turn
from wlcp.ui import address, channel, components, state

_PAGES = ("step", "build", "geometry", "proof", "experiments", "lessons")
_MARK = (ASSETS / "app" / "mark.svg").read_text("utf-8")
_SIDEBAR_WIDTH = 268


def page(name: str) -> st.Page:
    return st.Page(APP / "pages" / f"{name}.py", title=name.capitalize(), default=name == "step")


@in_turn()
def run() -> None:
    chosen = st.navigation([page(name) for name in _PAGES], position="top")
    st.set_page_config(f"{chosen.title} · wlcp", _MARK, "wide", _SIDEBAR_WIDTH, {"About": CITATION})
    st.logo(_MARK, size="large")
    st.html(components.STYLES)
    outlet = channel.open_outlet()
    address.read()
    state.receive()
    for name in ("step", "lessons"):
        if state.take_request(name):
            st.switch_page(page(name))
    chosen.run()
    with outlet:
        channel.send()
