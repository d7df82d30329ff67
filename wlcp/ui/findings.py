"""A diagnosis on the page: the evidence, and remedies that can be undone."""

from collections.abc import Sequence

import streamlit as st

from wlcp.method.assumptions import Infeasible, NoInterior
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.diagnosis import Finding
from wlcp.problems.outcome import Outcome
from wlcp.ui import player, state, work
from wlcp.ui.words import say


def show(findings: Sequence[Finding]) -> None:
    for finding in findings:
        with st.container(border=True):
            say(finding.title, "title")
            say(finding.evidence, "body")
            with st.container(horizontal=True):
                for i, remedy in enumerate(finding.remedies):
                    st.button(
                        remedy.label,
                        key=f"{finding.kind}-{i}",
                        on_click=state.apply_remedy,
                        args=(remedy,),
                        type="secondary" if i else "primary",
                    )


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


def picture(scenario: Scenario, outcome: Outcome) -> None:
    """Draws a failure of Assumption 1, where the plane can show it."""
    if scenario.n == 2 and isinstance(outcome, Infeasible | NoInterior):
        player.show(work.drawn_without_start(scenario))


def runnable(outcome: Outcome) -> Run | None:
    """The run, if there is one to draw. Otherwise this shows why not."""
    banner()
    if isinstance(outcome, Run) and (outcome.steps or outcome.status == "converged"):
        return outcome
    scenario = state.session().scenario
    with st.container():
        show(work.findings(scenario))
        picture(scenario, outcome)
    return None
