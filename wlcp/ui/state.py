"""One user's scenario, with its history. Every change goes through `change`."""

import threading
from dataclasses import dataclass, field

import streamlit as st

from wlcp.method.scenario import Array, Scenario
from wlcp.problems.edits import resized, with_interior_start
from wlcp.problems.examples import OPENING
from wlcp.problems.remedies import Remedy

_HISTORY = 50
_thread = threading.local()  # a script thread serves one session


@dataclass
class Session:
    scenario: Scenario = OPENING.scenario
    past: list[Scenario] = field(default_factory=list)
    future: list[Scenario] = field(default_factory=list)
    largest: Scenario = OPENING.scenario  # holds the entries that a smaller n has cut off
    start: Array | None = None  # of the last run that had one
    products: Array | None = None  # x⁰y⁰ there
    drafts: dict[tuple[int, int], str] = field(default_factory=dict)  # typed into the grid, and not yet usable
    grid_error: str = ""
    confirmed_edit: int = 0  # the serial number of the last grid edit that was applied
    note: str = ""  # what the last edit did besides what was asked
    banner: str = ""  # the same for a remedy, shown above the page
    link_error: str = ""
    cue: int = 0  # counts the times that the player was sent to `cue_step`
    cue_step: int = 0
    query: str | None = ""  # None when the scenario is too large for a link


def session() -> Session:
    # Streamlit may stop a script wherever it reads st.session_state. Reading it once a thread keeps a change whole.
    if not hasattr(_thread, "session"):
        _thread.session = st.session_state.setdefault("session", Session())
    return _thread.session


def change(scenario: Scenario, note: str = "", banner: str = "") -> None:
    """An edit, which keeps the player where it is."""
    now = session()
    if scenario != now.scenario:
        now.past = [*now.past[-_HISTORY:], now.scenario]
        now.future = []
    _show(scenario, note, banner)


def replace(scenario: Scenario, note: str = "", banner: str = "") -> None:
    """Another problem, which starts from its first step."""
    change(scenario, note, banner)
    session().largest = scenario
    session().cue += 1


def edit_problem(scenario: Scenario, banner: str = "") -> None:
    """An edit of M or q. If it leaves x⁰ outside, x⁰ moves."""
    change(*with_interior_start(scenario, session().products), banner)


def apply_remedy(remedy: Remedy) -> None:
    change(remedy.scenario, banner=remedy.note)


def adjust(**changes: object) -> None:
    """An edit of the settings, which leaves what is being typed into the grid alone."""
    now = session()
    typing = now.drafts, now.grid_error
    change(now.scenario.changed(**changes))
    now.drafts, now.grid_error = typing


def resize(n: int) -> None:
    now = session()
    now.largest = resized(now.scenario, max(now.scenario.n, now.largest.n), now.largest)
    edit_problem(resized(now.scenario, n, now.largest))


def undo() -> None:
    now = session()
    if now.drafts or now.grid_error:
        _show(now.scenario)
    elif now.past:
        now.future.append(now.scenario)
        _show(now.past.pop())


def redo() -> None:
    now = session()
    if now.future:
        now.past.append(now.scenario)
        _show(now.future.pop())


def _show(scenario: Scenario, note: str = "", banner: str = "") -> None:
    now = session()
    now.scenario, now.note, now.banner = scenario, note, banner
    now.drafts, now.grid_error, now.link_error, now.cue_step = {}, "", "", 0
