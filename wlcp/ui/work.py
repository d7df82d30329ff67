"""Runs and figures on behalf of a session: cached, and taking turns when they are long."""

import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import streamlit as st

from wlcp.figures.geometry.no_start import no_start_board
from wlcp.figures.payload import Payload, pack
from wlcp.figures.views import View
from wlcp.method.algorithm import Progress
from wlcp.method.batch import Table
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.diagnosis import Finding, diagnose
from wlcp.problems.outcome import Outcome, outcome_of
from wlcp.ui import turns
from wlcp.ui.cache import Cache

_QUICK_SECONDS = 0.05
_LONG_SECONDS = 1.5
_REFRESH_SECONDS = 0.2

_results = Cache(max_entries=256, max_bytes=256 * 2**20)
_long_work = threading.Lock()  # a long run holds up to 200 MB, so only one goes at a time


@dataclass(frozen=True)
class Drawn:
    """A study, ready to send."""

    scenario: Scenario
    payload: Payload
    table: Table | None = None
    picks: Sequence[Mapping[str, Any] | None] = ()


def reserve_progress_bar() -> None:
    """The bar has a place of its own, so that showing it moves nothing else on the page."""
    st.session_state.progress_slot = st.container(key="progress").empty()


def outcome(scenario: Scenario) -> Outcome:
    def compute() -> Outcome:
        with _watched("Running the algorithm…") as progress:
            return outcome_of(scenario, progress=progress)

    return _results.remember(
        scenario, compute, lambda made: made.nbytes if isinstance(made, Run) else 40 * scenario.n**2
    )


def findings(scenario: Scenario) -> list[Finding]:
    """Cached, since every remedy in them has been run."""
    return _results.remember(
        ("findings", scenario), lambda: diagnose(scenario, outcome(scenario)), lambda _: 200 * scenario.n**2
    )


def drawn_without_start(scenario: Scenario) -> Drawn:
    return Drawn(scenario, pack(no_start_board(scenario)))


def drawn(view: View, run: Run) -> Drawn:
    def compute() -> Drawn:
        with _watched("Running the experiment…") as progress, np.errstate(all="ignore"):
            study = view.make(run, progress)
            return Drawn(run.scenario, pack(replace(study.board, name=run.scenario.name)), study.table, study.picks)

    return _results.remember((view.key, run.scenario), compute, lambda made: len(made.payload.text) + 40 * run.n**2)


@contextmanager
def _watched(words: str) -> Iterator[Progress]:
    """Quick work just runs. Longer work gives way to other sessions' edits, shows a bar, and runs one at a time.

    Updating the bar is also where Streamlit abandons work that the user has moved on from.
    """
    slot, start = st.session_state.progress_slot, time.thread_time()
    first_update = next_update = time.monotonic() + 2 * _REFRESH_SECONDS
    is_long = False

    def progress(done: float) -> None:
        nonlocal next_update, is_long
        worked = time.thread_time() - start
        if worked > _QUICK_SECONDS:
            turns.let_others_past()
        if time.monotonic() < next_update:
            return
        if worked > _LONG_SECONDS and not is_long:
            with turns.standing_aside():
                while not (is_long := _long_work.acquire(timeout=_REFRESH_SECONDS)):
                    slot.progress(float(done), "Waiting for another long run to finish…")
        slot.progress(float(done), words)
        next_update = time.monotonic() + _REFRESH_SECONDS

    try:
        yield progress
    finally:
        if is_long:
            _long_work.release()
    if next_update > first_update:
        slot.empty()
