"""Bringing in a problem as pasted text or as a file."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from wlcp.formats.files import read_file
from wlcp.formats.naming import Ambiguous, Names
from wlcp.formats.reading import Reading
from wlcp.formats.text import read_text
from wlcp.limits import MAX_FILE_BYTES, InputError
from wlcp.ui import state
from wlcp.ui.words import say

_SAMPLE = "M = [1.5 -1; 1 1/2];\nq = [1; -2.25];"


def paste() -> None:
    def read() -> None:
        if st.session_state.pasted.strip():
            _take("pasted", partial(read_text, st.session_state.pasted))

    label = "MATLAB, NumPy, Julia, R, LaTeX, JSON, a printout, or rows of M with q last"
    st.text_area(label, key="pasted", placeholder=_SAMPLE, height=170, on_change=read, persist_state="session")
    st.button("Read it", on_click=read, type="primary")
    _follow_up("pasted")


def upload() -> None:
    def read() -> None:
        st.session_state.pop("file_result", None)
        if file := st.session_state.file:
            _take("file", partial(read_file, file.getvalue(), file.name))

    label = "A saved scenario, or JSON, CSV, TSV, text, .xlsx, .mat or .npz"
    st.file_uploader(label, key="file", on_change=read, max_upload_size=MAX_FILE_BYTES // 2**20)
    _follow_up("file")


def _take(source: str, read: Callable[[Names | None], Reading], names: Names | None = None) -> None:
    state.receive()
    try:
        result: Reading | InputError = read(names)
    except InputError as error:
        result = error.with_traceback(None)
    if isinstance(result, Reading):
        state.desk().open(result.scenario, " ".join([f"Read a problem with n = {result.scenario.n}.", *result.notes]))
    st.session_state[f"{source}_result"] = result, read


def _follow_up(source: str) -> None:
    """A refusal, the arrays to choose among, or the other sign of q."""
    result, read = st.session_state.get(f"{source}_result", (None, None))
    if isinstance(result, InputError):
        say(f"{result} Your problem is unchanged.", "error")
    if isinstance(result, Ambiguous):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            names = st.selectbox("M is", result.matrices), st.selectbox("q is", result.vectors)
            st.button("Use these", on_click=_take, args=(source, read, names))
    elif isinstance(result, Reading) and result.is_guessed:
        st.button("Flip q's sign", on_click=state.apply, args=({"kind": "flip"},))
