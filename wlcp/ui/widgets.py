"""Ties a widget to a value that lives elsewhere."""

from collections.abc import Callable
from itertools import count
from typing import Any

import streamlit as st

_serials = count()


def bound(name: str, value: Any, apply: Callable[[Any], None]) -> dict[str, Any]:
    """The arguments that make a widget show `value` and hand the user's choice to `apply`.

    A value that changed elsewhere gets a new widget. Set on the old one, it would be undone by a browser that
    has not heard of it yet: the stale value that it sends looks like the user's choice.
    """
    shown = st.session_state.setdefault("bound", {})  # name: the widget's key, and the value that it is known to have
    if name not in shown or shown[name][1] != value or shown[name][0] not in st.session_state:
        shown[name] = (f"{name} {next(_serials)}", value)
        st.session_state[shown[name][0]] = value
    key = shown[name][0]

    def changed() -> None:
        if shown[name][0] == key and (chosen := st.session_state[key]) != shown[name][1]:
            shown[name] = (key, chosen)
            apply(chosen)

    return {"key": key, "on_change": changed}
