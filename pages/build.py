"""Build: bring in a problem, see what is wrong with it, and keep it."""

import streamlit as st

from wlcp.server import results
from wlcp.ui import address, controls, findings, state
from wlcp.ui.build import generate, program, readers, summary
from wlcp.ui.progress import progress_bar
from wlcp.ui.words import say


def edit_in_grid() -> None:
    say("Type numbers such as −2, 0.5 or 1/3, or paste cells from a spreadsheet. Empty x⁰ to have it found.", "quiet")
    controls.show("size", "large grid")


WAYS_IN = {
    "Grid": edit_in_grid,
    "Paste": readers.paste,
    "File": readers.upload,
    "Generate": generate.show,
    "LP or QP": program.show,
}

address.write("build")
controls.sidebar(with_grid=False)
desk = state.desk()
with progress_bar() as progress:
    outcome = results.examined(desk.scenario, progress).outcome
findings.banner()
inputs, verdicts = st.columns(2, gap="large")

with inputs:
    say("Bring a problem", "title")
    way = st.segmented_control(
        "Way in",
        list(WAYS_IN),
        default="Grid",
        required=True,
        key="way",
        label_visibility="collapsed",
        persist_state="session",
    )
    with st.container():
        WAYS_IN[way]()
    if way != "Grid":
        controls.show("history")
    say("Choose the start", "title")
    controls.show("start")
    summary.bound(outcome)

with verdicts:
    say("The current problem, as it was read", "title")
    with st.container():
        if desk.note:
            say(desk.note, "note")
        origin = program.current()
        summary.typeset(desk.scenario, len(origin.c) if origin else None)
        if origin:
            program.answer(origin, outcome)
        summary.verdict(outcome)
    say("Keep it", "title")
    summary.keeping()
