"""Build: type or paste a problem, see it and what is wrong with it, and keep it."""

import streamlit as st

from wlcp.figures.views import BUILD
from wlcp.markup import message
from wlcp.server import results
from wlcp.ui import address, controls, downloads, player, state
from wlcp.ui.progress import progress_bar
from wlcp.ui.verdict import verdict_blocks
from wlcp.ui.words import write

address.write("build")
workspace = state.workspace()

with st.container(key="build"):
    with st.container(key="typing"):
        controls.show("editor")
    with st.container(key="picture"):
        player.show("build", BUILD, own={"sliders": []})
        with progress_bar("verdict") as progress:
            blocks = verdict_blocks(workspace, results.examined(workspace.scenario, progress), progress)
        error = address.visit().error
        write(message(error, "error") if error else "", *blocks, key="verdict")
    with st.container(key="understood"):
        controls.show("large problem", "messages", "weights", "settings", "keeping")
        with st.popover("As text", type="tertiary"):
            downloads.problem_text(workspace.scenario)
