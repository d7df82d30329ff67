"""The one message that a run of the script sends to our browser code: the desk, its board, and what arrived."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from wlcp.editor.changes import LIVE_KINDS
from wlcp.editor.controls import dials
from wlcp.editor.workspace import ITERATES
from wlcp.server import results
from wlcp.storage.saved import write_scenario
from wlcp.ui import components, state
from wlcp.ui.hosting import LIVE


def open_outlet() -> DeltaGenerator:
    """The message is sent last, but from the same place on every page, so its component is never remounted."""
    state.session().shown, state.session().writings = {"desk": state.MAIN}, 0
    return st.container(key="outlet")


def show(**fields: Any) -> None:
    """Adds to this run's message."""
    state.session().shown |= fields


def send() -> None:
    now = state.session()
    desk = now.desks[now.shown["desk"]]
    message = now.shown | {
        "session": now.id,
        "received": now.received,
        "live": LIVE,
        "liveKinds": list(LIVE_KINDS),
        "scenario": write_scenario(desk.scenario),
        "displaced": desk.displaced,
        "pin": desk.pin and write_scenario(desk.pin),
        "options": {name: text for name, text in desk.options.items() if name != ITERATES},
        "canUndo": bool(desk.past or desk.drafts or desk.draft),
        "canRedo": bool(desk.future),
        "dials": dials(desk, results.examined(desk.scenario).outcome),
    }
    now.shown = {}  # or every idle session would keep its last board
    components.mount("channel", state.CHANNEL, message, on_outbox_change=lambda: None)
