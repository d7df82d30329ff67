"""The fields in which the user gives the iterates of their own program."""

import streamlit as st

from wlcp.editor.workspace import ITERATES
from wlcp.limits import MAX_FILE_BYTES
from wlcp.readers.files import text_in
from wlcp.ui import state
from wlcp.ui.words import say


def show() -> None:
    def take_file() -> None:
        if file := st.session_state.iterates_file:
            st.session_state.iterates = text_in(file.getvalue()) or st.session_state.iterates

    with st.container(horizontal=True, key="iterates_row"):
        sample = "A line for each iterate, such as:  k  x1  x2"
        text = st.text_area(
            "Your iterates",
            key="iterates",
            placeholder=sample,
            height=68,
            label_visibility="collapsed",
            persist_state="session",
        )
        st.button("Check", type="primary")
        with st.popover("Upload"):
            megabytes = MAX_FILE_BYTES // 2**20
            file = st.file_uploader(
                "A text or CSV file", key="iterates_file", on_change=take_file, max_upload_size=megabytes
            )
    if file and not text_in(file.getvalue()):
        say(f"{file.name} is not text. Save the iterates as CSV.", "error")
    state.workspace().options[ITERATES] = text
