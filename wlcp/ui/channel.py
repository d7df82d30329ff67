"""The one message that a run of the script sends to our browser code: the workspace, its board, and what arrived."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from wlcp.editor.changes import LIVE_KINDS
from wlcp.editor.controls import control_state
from wlcp.editor.workspace import ITERATES
from wlcp.figures.views import BUILD
from wlcp.server import results
from wlcp.storage.saved import write_scenario
from wlcp.ui import components, state
from wlcp.ui.hosting import LIVE


def open_outlet() -> DeltaGenerator:
    """The message is sent last, but from the same place on every page, so its component is never remounted."""
    state.session().shown, state.session().writings = {"workspace": state.MAIN}, 0
    return st.container(key="outlet")


def show(**fields: Any) -> None:
    """Adds to this run's message."""
    state.session().shown |= fields


def send() -> None:
    now = state.session()
    workspace = now.workspaces[now.shown["workspace"]]
    shown, is_building = workspace.as_shown, now.shown.get("player", {}).get("view") == BUILD.key
    message = now.shown | {
        "session": now.id,
        "received": now.received,
        "talk": now.talk.for_browser(),
        "live": LIVE,
        "liveKinds": list(LIVE_KINDS),
        "scenario": write_scenario(workspace.scenario),
        "displaced": workspace.displaced,
        "pin": workspace.pin and write_scenario(workspace.pin),
        "options": {name: text for name, text in workspace.options.items() if name != ITERATES},
        "canUndo": bool(workspace.past or workspace.drafts or workspace.draft),
        "canRedo": bool(workspace.future),
        "controls": control_state(shown, results.examined(shown.scenario).outcome, is_building),
    }
    now.shown = {}  # or every idle session would keep its last board
    components.mount("channel", state.CHANNEL, message, on_outbox_change=lambda: None)
