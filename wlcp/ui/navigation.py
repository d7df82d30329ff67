"""The pages, and what every run of the script does around them."""

import streamlit as st

from wlcp.locations import APP
from wlcp.ui import address, channel, components, state

_PAGES = ("step", "build", "geometry", "proof", "experiments", "lessons")


def page(name: str) -> st.Page:
    return st.Page(APP / "pages" / f"{name}.py", title=name.capitalize(), default=name == "step")


def run() -> None:
    chosen = st.navigation([page(name) for name in _PAGES], position="top")
    st.set_page_config(page_title=f"{chosen.title} · wlcp", page_icon="📐", layout="wide")
    st.html(components.STYLES)
    outlet = channel.open_outlet()
    address.read()
    state.receive()
    if state.take_request("step"):
        st.switch_page(page("step"))
    chosen.run()
    with outlet:
        channel.send()
