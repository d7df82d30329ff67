"""A diagnosis on the page: the evidence, and remedies that can be undone."""

from collections.abc import Sequence

import streamlit as st

from wlcp.method.run import Run
from wlcp.problems.diagnosis import Finding, Outcome, Remedy, diagnose
from wlcp.ui import state
from wlcp.ui.words import say


def apply(remedy: Remedy) -> None:
    state.edit_problem(remedy.scenario, banner=remedy.note)


def show(findings: Sequence[Finding]) -> None:
    for finding in findings:
        with st.container(border=True):
            say(finding.title, "title")
            say(finding.evidence, "body")
            with st.container(horizontal=True):
                for i, remedy in enumerate(finding.remedies):
                    kind = "secondary" if i else "primary"
                    st.button(remedy.label, key=f"{finding.kind}-{i}", on_click=apply, args=(remedy,), type=kind)  # type: ignore[arg-type]


def banner() -> None:
    """What went wrong with the link, or what the last remedy did."""
    now = state.session()
    with st.container():
        if now.link_error:
            say(now.link_error, "error")
        if now.banner:
            with st.container(horizontal=True, vertical_alignment="center"):
                say(now.banner, "note")
                st.button("Undo that", on_click=state.undo)


def runnable(outcome: Outcome) -> Run | None:
    """The run, if there is one to draw. Otherwise this shows why not."""
    banner()
    if isinstance(outcome, Run) and (outcome.steps or outcome.status == "converged"):
        return outcome
    show(diagnose(state.session().scenario, outcome))
    return None
