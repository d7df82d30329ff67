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
    keys = st.session_state.setdefault("bound_keys", {})
    key = keys.get(name)
    if key is None or key not in st.session_state or st.session_state[key] != value:
        key = keys[name] = f"{name} {next(_serials)}"
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: apply(st.session_state[key])}
