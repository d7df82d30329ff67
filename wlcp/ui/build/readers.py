"""Bringing in a problem as pasted text or as a file."""

from collections.abc import Callable

import streamlit as st

from wlcp.formats.files import read_file
from wlcp.formats.reading import Reading
from wlcp.formats.text import read_text
from wlcp.limits import MAX_FILE_BYTES, InputError
from wlcp.ui import state
from wlcp.ui.words import say

_SAMPLE = "M = [1.5 -1; 1 1/2];\nq = [1; -2.25];"


def paste() -> None:
    def read() -> None:
        if st.session_state.pasted.strip():
            _take("pasted", lambda: read_text(st.session_state.pasted))

    label = "MATLAB, NumPy, LaTeX, JSON, or rows of M with q last"
    st.text_area(label, key="pasted", placeholder=_SAMPLE, height=170, on_change=read, persist_state="session")
    st.button("Read it", on_click=read, type="primary")
    _show_error("pasted")


def upload() -> None:
    def read() -> None:
        st.session_state.pop("file_error", None)
        if file := st.session_state.file:
            _take("file", lambda: read_file(file.getvalue(), file.name))

    label = "A saved scenario, or JSON, CSV, TSV, text, .xlsx, .mat or .npz"
    st.file_uploader(label, key="file", on_change=read, max_upload_size=MAX_FILE_BYTES // 2**20)
    _show_error("file")


def _take(source: str, read: Callable[[], Reading]) -> None:
    state.receive()
    st.session_state.pop(f"{source}_error", None)
    try:
        reading = read()
    except InputError as error:
        st.session_state[f"{source}_error"] = f"{error} Your problem is unchanged."
    else:
        state.desk().open(
            reading.scenario, " ".join([f"Read a problem with n = {reading.scenario.n}.", *reading.notes])
        )


def _show_error(source: str) -> None:
    if error := st.session_state.get(f"{source}_error"):
        say(error, "error")
