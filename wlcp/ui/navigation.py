"""The pages, and what every run of the script does first."""

from contextvars import ContextVar

import streamlit as st

from wlcp.locations import APP
from wlcp.ui import address, components, grid, turns, work

_PAGES = ("step", "build", "geometry", "proof", "experiments", "lessons")
_navigating = ContextVar("navigating", default=False)


def page(name: str) -> st.Page:
    return st.Page(APP / "pages" / f"{name}.py", title=name.capitalize(), default=name == "step")


@turns.taking_turn()
def run() -> None:
    chosen = st.navigation([page(name) for name in _PAGES], position="top")
    st.set_page_config(page_title=f"{chosen.title} · wlcp", page_icon="📐", layout="wide")
    st.html(components.STYLES)
    work.reserve_progress_bar()
    address.read()
    grid.receive()  # in case the run that was sent an edit was stopped before its callback
    token = _navigating.set(True)
    try:
        chosen.run()
    finally:
        _navigating.reset(token)


def guard() -> None:
    """On a server's first request, a link straight to a page skips app.py. This sends it through `run`."""
    if not _navigating.get():
        run()
        st.stop()
