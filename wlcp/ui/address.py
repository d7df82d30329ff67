"""Keeps the scenario in the address bar."""

import hashlib
from urllib.parse import urlencode

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from wlcp.formats.links import FIELDS, read_query, write_query
from wlcp.formats.saved import write_scenario
from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.ui import state
from wlcp.ui.cache import Cache

# A problem too large for a link waits here under its hash, so that a reload still finds it.
_kept = Cache(max_entries=100, max_bytes=32 * 2**20)


def read() -> None:
    """Opens the address in a new session, and after Back or Forward. At other times it may lag behind an edit."""
    is_new = "session" not in st.session_state
    if not is_new and not getattr(get_script_run_ctx(), "is_history_navigation", False):
        return
    query, now = st.query_params.to_dict(), state.session()
    st.session_state.place = dict(query)
    st.session_state.pop("last_place", None)
    try:
        if query.keys() & {*FIELDS, "kept"}:
            state.replace(_scenario(query))
    except InputError as error:
        now.link_error = f"{error} Showing the first example instead." if is_new else str(error)
        return
    step = query.get("step", "")
    now.cue_step = int(step) if step.isascii() and step.isdigit() and len(step) < 9 else 0
    if is_new:
        now.past.clear()


def asked(field: str) -> str | None:
    """What the opened address says of the page's own view. It is said once."""
    return st.session_state.get("place", {}).pop(field, None)


def write(page: str, **place: str) -> None:
    """`place` is where the user is within the page."""
    now = state.session()
    if st.session_state.get("last_place", (page, place)) != (page, place):
        now.cue, now.cue_step = now.cue + 1, 0
    st.session_state.last_place = (page, place)
    fields = write_query(now.scenario)
    now.query = None if fields is None else urlencode(place | fields)
    if fields is None:
        fields = {"kept": hashlib.sha256(write_scenario(now.scenario).encode()).hexdigest()[:32]}
        _kept.put(fields["kept"], now.scenario, 40 * now.scenario.n**2)
    query = ({"step": str(now.cue_step)} if now.cue_step else {}) | place | fields
    if query != st.query_params.to_dict():
        st.query_params.from_dict(query)


def _scenario(query: dict[str, str]) -> Scenario:
    if "kept" not in query:
        return read_query(query)
    scenario = _kept.get(query["kept"])
    if scenario is None:
        raise InputError(
            "That problem was too large for a link, and this server no longer has it. Open its saved file."
        )
    return scenario
