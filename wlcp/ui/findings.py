"""A diagnosis on the page: the evidence, and remedies that can be undone."""

from collections.abc import Sequence

import streamlit as st

from wlcp.problems.diagnosis import Finding
from wlcp.ui import address, state
from wlcp.ui.words import say


def show(findings: Sequence[Finding]) -> None:
    for finding in findings:
        with st.container(border=True):
            say(finding.title, "title")
            say(finding.evidence, "body")
            with st.container(horizontal=True):
                for i, remedy in enumerate(finding.remedies):
                    change = {"kind": "remedy", "key": remedy.key}
                    st.button(
                        remedy.label,
                        f"{finding.kind} {remedy.key}",
                        on_click=state.apply,
                        args=(change,),
                        type="secondary" if i else "primary",
                    )


def banner() -> None:
    """What went wrong with the link, or what the last remedy did."""
    with st.container():
        if error := address.visit().error:
            say(error, "error")
        if words := state.desk().banner:
            with st.container(horizontal=True, vertical_alignment="center"):
                say(words, "note")
                st.button("Undo that", on_click=state.apply, args=({"kind": "undo"},))
