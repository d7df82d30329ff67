"""Runs and figures on behalf of a session: cached, and taking turns when they are long."""

import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
import streamlit as st

from wlcp.experiments.batch import Table
from wlcp.figures.payload import Payload, pack
from wlcp.figures.views import View
from wlcp.method.algorithm import Progress, run_algorithm
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.diagnosis import Outcome, outcome_of
from wlcp.ui.cache import Cache

_QUICK_SECONDS = 0.25
_REFRESH_SECONDS = 0.2

_results = Cache(max_entries=256, max_bytes=256 * 2**20)
_long_work = threading.Lock()


@dataclass(frozen=True)
class Drawn:
    """A study, ready to send."""

    payload: Payload
    table: Table | None = None
    picks: Sequence[Mapping[str, Any] | None] = ()


def reserve_progress_bar() -> None:
    """The bar has a place of its own, so that showing it moves nothing else on the page."""
    st.session_state.progress_slot = st.container(key="progress").empty()


def outcome(scenario: Scenario) -> Outcome:
    def compute() -> Outcome:
        with _turn("Running the algorithm…") as progress:
            return outcome_of(scenario, lambda each: run_algorithm(each, progress=progress))

    return _results.remember(
        scenario, compute, lambda made: made.nbytes if isinstance(made, Run) else 40 * scenario.n**2
    )


def drawn(view: View, run: Run) -> Drawn:
    def compute() -> Drawn:
        with _turn("Running the experiment…") as progress, np.errstate(all="ignore"):
            study = view.make(run, progress)
            return Drawn(pack(study.board), study.table, study.picks)

    return _results.remember((view.key, run.scenario), compute, lambda made: made.payload.nbytes + 40 * run.n**2)


@contextmanager
def _turn(words: str) -> Iterator[Progress]:
    """Quick work just runs. Longer work shows a bar and waits its turn, so it cannot crowd out a class's edits.

    Updating the bar is also where Streamlit abandons work that the user has moved on from.
    """
    due = time.monotonic() + _QUICK_SECONDS
    slot = st.session_state.progress_slot
    with ExitStack() as leaving:
        has_turn = False

        def progress(done: float) -> None:
            nonlocal due, has_turn
            if time.monotonic() < due:
                return
            while not has_turn:
                has_turn = _long_work.acquire(timeout=_REFRESH_SECONDS)
                if has_turn:
                    leaving.callback(_long_work.release)
                else:
                    slot.progress(float(done), "Waiting for another long run to finish…")
            slot.progress(float(done), words)
            due = time.monotonic() + _REFRESH_SECONDS

        yield progress
    if has_turn:
        slot.empty()
