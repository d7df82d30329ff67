"""A page of several views, of which only the open one is computed."""

from collections.abc import Sequence

import streamlit as st

from wlcp.export.tables import write_csv
from wlcp.figures.views import View
from wlcp.method.run import Run
from wlcp.problems.examples import EXAMPLES
from wlcp.ui import address, controls, downloads, player, work
from wlcp.ui.words import say

_TABLE_BUTTON_HEIGHT = 56


def choose(page: str, views: Sequence[View]) -> View:
    by_key, key = {view.key: view for view in views}, f"{page}_view"
    if (asked := address.asked("view")) in by_key:
        st.session_state[key] = asked
    st.session_state.setdefault(key, views[0].key)
    chosen = st.segmented_control(
        "View",
        list(by_key),
        format_func=lambda name: by_key[name].title,
        key=key,
        required=True,
        label_visibility="collapsed",
        persist_state="session",
    )
    view = by_key[chosen or views[0].key]
    address.write(page, view=view.key)
    return view


def show(view: View, run: Run) -> None:
    if need := view.unmet(run):
        with st.container(border=True):
            say(f"This view needs {need.words}.", "title")
            say(f"Your problem has n = {run.n}. Undo brings it back after you try an example.", "body")
            example = EXAMPLES[need.example]
            st.button(
                f"Open the example “{example.title}”",
                on_click=controls.open_example,
                args=(example.key,),
                type="primary",
            )
        return
    drawn = work.drawn(view, run)
    if (table := drawn.table) is None:
        player.show(drawn)
    else:
        player.show(drawn, reserve=_TABLE_BUTTON_HEIGHT)
        downloads.download("Table as CSV", f"wlcp-{view.key}.csv", lambda: write_csv(table))
