"""One user's session, and the one place where a change is applied to it."""

import secrets
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from wlcp.editor.fields import Change
from wlcp.editor.workspace import Workspace
from wlcp.figures.views import view_named
from wlcp.server import results
from wlcp.server.sizing import has_quick_run
from wlcp.talks.my_talk import MyTalk, view_as_part

MAIN = "main"  # the workspace that every page but Lessons shares
CHANNEL = "channel"  # the key of the component through which the browser sends its changes

# Changes that a page deals with, and that edit nothing.
_REQUESTS = ("step", "lessons", "view", "files", "talk-file", "restore", "lesson")


@dataclass
class Session:
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    workspaces: dict[str, Workspace] = field(default_factory=lambda: {MAIN: Workspace()})
    talk: MyTalk = field(default_factory=lambda: MyTalk(results.read_my_talk))
    received: list[str] = field(default_factory=list)  # the ids of the changes that the browser last sent
    requests: dict[str, list[Change]] = field(default_factory=dict)
    writings: int = 0  # how many components of words this run has made
    shown: dict[str, Any] = field(default_factory=dict)  # what this run's page has for the browser


def session() -> Session:
    if "session" not in st.session_state:
        st.session_state.session = Session()
    return st.session_state.session


def workspace() -> Workspace:
    return session().workspaces[MAIN]


def receive() -> None:
    """Applies each of the browser's changes once. It sends them all again until it has heard that they arrived."""
    now, sent = session(), st.session_state.get(CHANNEL, {}).get("outbox") or {}
    # A browser outlives its session, and would hand the last changes of the old one to the new.
    if sent.get("session") != now.id:
        return
    fresh = [change for change in sent["changes"] if change["id"] not in now.received]
    now.received = [change["id"] for change in sent["changes"]]
    for change in fresh:
        _apply(now, change)


def take_requests(kind: str) -> list[Change]:
    return session().requests.pop(kind, [])


def take_request(kind: str) -> Change | None:
    """The latest."""
    return next(reversed(take_requests(kind)), None)


def _apply(now: Session, change: Change) -> None:
    name = change.get("workspace", MAIN)
    target = now.workspaces.get(name)
    if change["kind"] in _REQUESTS:
        now.requests.setdefault(change["kind"], []).append(change)
    elif change["kind"] == "talk":  # here, so that a view is added as the changes before it left it
        now.talk.apply(change, _as_part(target, change) if target and change.get("do") == "add" else None)
    elif target:
        now.workspaces[name] = results.applied(target, change)
    if change["kind"] == "step" and target and name != MAIN:
        now.workspaces[MAIN].open(target.scenario)


def _as_part(target: Workspace, change: Change) -> dict[str, Any]:
    """θ keeps its slider where a dozen boards are quick to make."""
    view = view_named(change["view"])
    has_slider = "theta" in change["sliders"] and not view.is_slow and has_quick_run(target.scenario, view.effort)
    return view_as_part(target, change, has_slider)
