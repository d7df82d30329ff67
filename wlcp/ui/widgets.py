"""Ties a widget to a value that lives elsewhere."""

from collections.abc import Callable
from typing import Any

import streamlit as st


def bound(key: str, value: Any, apply: Callable[[Any], None]) -> dict[str, Any]:
    """The arguments that make a widget show `value` and hand the user's choice to `apply`."""
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: apply(st.session_state[key])}
