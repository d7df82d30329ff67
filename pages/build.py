"""Build: bring in a problem, see what is wrong with it, and keep it."""

import streamlit as st

from wlcp.ui import address, controls, findings, grid, navigation, state
from wlcp.ui.build import generate, program, readers, start, summary
from wlcp.ui.words import say

navigation.guard()


def edit_in_grid() -> None:
    say("Type numbers such as −2, 0.5 or 1/3, or paste cells from a spreadsheet. Empty x⁰ to have it found.", "quiet")
    grid.show(large=True)


WAYS_IN = {
    "Grid": edit_in_grid,
    "Paste": readers.paste,
    "File": readers.upload,
    "Generate": generate.show,
    "LP or QP": program.show,
}

address.write("build")
outcome = controls.sidebar(with_grid=False)
now = state.session()
findings.banner()
inputs, results = st.columns(2, gap="large")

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
    grid.size_and_history(with_size=way == "Grid")
    say("Choose the start", "title")
    start.show(outcome)

with results:
    say("The current problem, as it was read", "title")
    with st.container():
        if now.note:
            say(now.note, "note")
        origin = program.current()
        summary.typeset(now.scenario, len(origin.c) if origin else None)
        if origin:
            program.answer(origin, outcome)
        summary.verdict(outcome)
    say("Keep it", "title")
    summary.keeping()
