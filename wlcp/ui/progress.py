"""A bar for work that is long enough to wait for."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from wlcp.method.algorithm import Progress

_NOTCHES = 50


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Moving the bar is also where Streamlit abandons work that the user has moved on from."""
    slot, shown = st.container(key="progress").empty(), -1

    def progress(done: float) -> None:
        nonlocal shown
        if int(done * _NOTCHES) != shown:
            shown = int(done * _NOTCHES)
            slot.progress(float(done), "Working…")

    yield progress
    if shown >= 0:
        slot.empty()
