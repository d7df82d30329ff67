"""A page of several views, of which only the open one is computed."""

from collections.abc import Sequence

import streamlit as st

from wlcp.export.tables import write_csv
from wlcp.figures.views import View
from wlcp.ui import address, controls, downloads, findings, player

_TABLE_BUTTON_HEIGHT = 56


def show(page: str, views: Sequence[View]) -> None:
    view = _chosen(page, views)
    address.write(page, view=view.key)
    controls.sidebar()
    findings.banner()
    drawn = player.show(page, view, reserve=_TABLE_BUTTON_HEIGHT if page == "experiments" else 8)
    if (table := drawn.table) is not None:
        downloads.download("Table as CSV", f"wlcp-{view.key}.csv", lambda: write_csv(table))


def _chosen(page: str, views: Sequence[View]) -> View:
    by_key, key = {view.key: view for view in views}, f"{page}_view"
    if (asked := address.asked("view")) in by_key:
        st.session_state[key] = asked
    elif address.visit().first is None:
        st.session_state[key] = views[0].key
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
    return by_key[chosen or views[0].key]
