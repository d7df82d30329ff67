"""Build: bring in a problem, see what is wrong with it, and keep it."""

import streamlit as st

from wlcp.markup import message
from wlcp.server import results
from wlcp.ui import address, controls, downloads, state
from wlcp.ui.build import generate, readers, summary
from wlcp.ui.progress import progress_bar
from wlcp.ui.words import say, write

WAYS_IN = {"Paste": readers.paste, "File": readers.upload, "Generate": generate.show}

address.write("build")
controls.sidebar(with_problem=False)
workspace = state.workspace()
with progress_bar() as progress:
    blocks = summary.verdict_blocks(workspace, results.examined(workspace.scenario, progress), progress)
inputs, verdicts = st.container(key="build").columns(2, gap="large")

with verdicts:
    say("Your problem", "title")
    controls.show("large problem", "weights", "messages")
    error = address.visit().error
    write(message(error, "error") if error else "", *blocks, key="verdict")
    with st.container(key="keeping"):
        write(message("Keep it", "title"), key="keep")
        controls.show("keeping")
        with st.popover("As text", type="tertiary"):
            downloads.problem_text(workspace.scenario)

with inputs:
    say("Bring a problem", "title")
    way = st.segmented_control(
        "Way in",
        list(WAYS_IN),
        default="Paste",
        required=True,
        key="way",
        label_visibility="collapsed",
        persist_state="session",
    )
    with st.container():
        WAYS_IN[way]()
