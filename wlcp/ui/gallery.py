"""A page of several views, of which only the open one is computed."""

from collections.abc import Mapping, Sequence

import streamlit as st

from wlcp.editor.workspace import ITERATES
from wlcp.figures.experiments.compare import COMPARISONS
from wlcp.figures.views import View
from wlcp.ui import address, controls, iterates, player, state


def show(page: str, views: Sequence[View], has_tabs: bool = True) -> None:
    """Without tabs, the board itself must offer the other views."""
    view, options = _chosen(page, views, has_tabs), state.workspace().options
    if ITERATES in view.fields:
        iterates.show()
    linked = {name: options[name] for name in view.fields if name in options and name != ITERATES}
    address.write(page, view=view.key, **linked)
    controls.sidebar()
    player.show(page, view)


def _chosen(page: str, views: Sequence[View], has_tabs: bool) -> View:
    by_key, key = {view.key: view for view in views}, f"{page}_view"
    if address.visit().first is None:
        st.session_state[key] = _opened(by_key)
    if (request := state.take_request("view")) and request.get("key") in by_key:
        st.session_state[key] = request["key"]
    st.session_state.setdefault(key, views[0].key)
    if has_tabs:
        st.segmented_control(
            "View",
            list(by_key),
            format_func=lambda name: by_key[name].title,
            key=key,
            required=True,
            label_visibility="collapsed",
            persist_state="session",
        )
    return by_key[st.session_state[key] or views[0].key]


def _opened(by_key: Mapping[str, View]) -> str:
    """The view that an address names. Its choices go to the workspace."""
    asked, options = address.asked("view") or "", state.workspace().options
    former = COMPARISONS.get(asked) if asked not in by_key and "compare" in by_key else None
    view = by_key.get("compare" if former else asked) or next(iter(by_key.values()))
    for name in view.fields:
        options.pop(name, None)
        if (text := address.asked(name)) is not None:
            options[name] = text
    if former:
        options["runs"] = "_".join(former.ticks)
    return view.key
