"""A bar for work that is long enough to wait for."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from wlcp.method.algorithm import Progress


@contextmanager
def progress_bar(name: str = "") -> Iterator[Progress]:
    """Moving the bar is also where Streamlit abandons work that the user has moved on from."""
    slot, is_shown = st.container(key=f"progress{name}").empty(), False

    def progress(done: float) -> None:
        nonlocal is_shown
        is_shown = True
        slot.progress(float(done), "Working…")

    yield progress
    if is_shown:
        slot.empty()
