"""Keeps the scenario in the address bar."""

import hashlib
import importlib
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

import streamlit as st
from cachetools import LRUCache

from wlcp.editor.workspace import Workspace
from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.problems.examples import OPENING
from wlcp.storage.links import FIELDS, read_pin, read_query, write_pin, write_query
from wlcp.storage.saved import write_scenario
from wlcp.ui import channel, state

# A problem too large for a link waits here under its hash, so that a reload still finds it.
_kept: LRUCache[str, Scenario] = LRUCache(100)
_keeping = threading.Lock()


@dataclass
class Visit:
    """One opening of an address: by a link, a reload, Back or Forward."""

    asked: dict[str, str] = field(default_factory=dict)
    step: int = 0
    scenes: list[str] = field(default_factory=list)
    error: str = ""
    is_bare: bool = True
    first: tuple[str, dict[str, str]] | None = None  # the page and query that the address came to mean
    last: tuple[str, dict[str, str]] | None = None
    place: str = ""

    @property
    def is_untouched(self) -> bool:
        return self.last is self.first


def visit() -> Visit:
    return st.session_state.visit


def read() -> None:
    """Opens the address in a new session, and after Back or Forward. At other times it may lag behind an edit."""
    is_new = "visit" not in st.session_state
    if not is_new and not _went_back_or_forward():
        return
    query, workspace = st.query_params.to_dict(), state.workspace()
    step = query.get("step", "")
    st.session_state.visit = Visit(
        query.copy(), int(step) if step.isascii() and step.isdigit() and len(step) < 9 else 0
    )
    visit().is_bare = not query
    visit().scenes = query["show"].lower().split(",") if query.get("show") else []
    try:
        scenario = _scenario(query) if query.keys() & {*FIELDS, "kept"} else OPENING.scenario
        (workspace.open if is_new or visit().step else workspace.edit)(scenario)
    except InputError as error:
        visit().error = f"{error} Showing the first example instead." if is_new else str(error)
    try:
        workspace.pin = read_pin(query)
    except InputError as error:
        visit().error = f"{visit().error} {error}".strip()
    if is_new:
        workspace.past.clear()


def _went_back_or_forward() -> bool:
    try:
        return importlib.import_module("streamlit.runtime.scriptrunner").get_script_run_ctx().is_history_navigation
    except (ImportError, AttributeError):  # both are Streamlit's internals
        return False


def asked(name: str) -> str | None:
    """What the opened address says of the page's own view. It is said once."""
    return visit().asked.pop(name, None)


def write(page: str, **place: str) -> None:
    """`place` is where the user is within the page. An address that was just opened is left as it was typed."""
    now, workspace = visit(), state.workspace()
    fields = write_query(workspace.scenario)
    query = place | write_pin(workspace.pin, fields) | (fields or {"kept": _keep(workspace.scenario)})
    channel.show(query=urlencode(query) if fields else None, pinIsShared=workspace.pin is None or "pin" in query)
    now.place = " ".join([page, *(place.get(name, "") for name in ("view", "lesson", "part"))])
    if now.first is None:
        now.first = now.last = (page, query)
    elif (page, query) != now.last or not (st.query_params or (now.is_bare and now.is_untouched)):
        now.last, now.error = (page, query), ""
        st.query_params.from_dict(query)


def cue(workspace: Workspace, step: int = 0, scenes: Sequence[str] = (), slide: str = "") -> dict[str, Any]:
    """The player goes to `step` and a link's scenes whenever `id` changes. At other times it keeps its place."""
    now = visit()
    return {
        "id": f"{now.place} {workspace.openings} {step} {slide}",
        "step": step or (now.step if now.is_untouched else 0),
        "scenes": (now.is_untouched and now.scenes) or list(scenes),
    }


def _keep(scenario: Scenario) -> str:
    key = hashlib.sha256(write_scenario(scenario).encode()).hexdigest()[:32]
    with _keeping:
        _kept[key] = scenario
    return key


def _scenario(query: dict[str, str]) -> Scenario:
    if "kept" not in query:
        return read_query(query)
    with _keeping:
        scenario = _kept.get(query["kept"])
    if scenario is None:
        raise InputError(
            "That problem was too large for a link, and this server no longer has it. Open its saved file."
        )
    return scenario
