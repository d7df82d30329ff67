"""Runs and boards, shared by all sessions: one computation a key, within a fixed amount of memory."""

import threading
from collections.abc import Callable, Hashable
from contextlib import nullcontext
from dataclasses import dataclass, replace
from typing import Any

from cachetools import LRUCache, cached

from wlcp.figures.ghost import with_ghost
from wlcp.figures.payload import Payload, pack
from wlcp.figures.showing import pin_words, study_of
from wlcp.figures.views import View
from wlcp.limits import MAX_ITERATIONS
from wlcp.method.algorithm import Progress, no_progress
from wlcp.method.batch import Table
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.diagnosis import Finding, diagnose
from wlcp.problems.outcome import Outcome, outcome_of

_MAX_BYTES = 256 * 2**20
_LEAST_BYTES = 2**20  # what any entry counts as, so that there are at most 256
_QUICK_ENTRIES = 10_000  # iterations times n
_LARGE_ENTRIES = 200_000

# Threads that interleave in NumPy all finish late, so quick work goes one piece at a time, and long work waits for it.
_quick_work = threading.Lock()
_large_run = threading.Lock()  # one can hold 200 MB while it is made, so they go one at a time


@dataclass(frozen=True)
class Drawn:
    payload: Payload
    table: Table | None = None

    @property
    def nbytes(self) -> int:
        return len(self.payload.text)


_cache: LRUCache[Hashable, Any] = LRUCache(_MAX_BYTES, lambda value: max(getattr(value, "nbytes", 0), _LEAST_BYTES))


@cached(_cache, key=lambda key, compute: key, condition=threading.Condition())
def _shared(key: Hashable, compute: Callable[[], Any]) -> Any:
    """Whoever asks for a key that is being computed waits for that result."""
    return compute()


def outcome(scenario: Scenario, progress: Progress = no_progress) -> Outcome:
    """`progress` hears only of a run that is long enough to wait for."""

    def compute() -> Outcome:
        with _quick_work:
            quick = outcome_of(scenario, _QUICK_ENTRIES // scenario.n)
        if not isinstance(quick, Run) or quick.status != "iteration_limit":
            return quick
        is_large = quick.predicted * scenario.n > _LARGE_ENTRIES and quick.predicted < 2 * MAX_ITERATIONS
        with _large_run if is_large else nullcontext():
            return outcome_of(scenario, progress=_giving_way(progress))

    return _shared(("outcome", scenario), compute)


def findings(scenario: Scenario) -> list[Finding]:
    return _shared(("findings", scenario), lambda: diagnose(scenario, outcome(scenario)))


def drawn(view: View, scenario: Scenario, pin: Scenario | None = None, progress: Progress = no_progress) -> Drawn:
    def compute() -> Drawn:
        own, pinned = outcome(scenario, progress), pin and outcome(pin, progress)
        is_quick = not view.has_runs and getattr(own, "steps", 0) * scenario.n <= _QUICK_ENTRIES
        told = no_progress if is_quick else _giving_way(progress)
        with _quick_work if is_quick else nullcontext():
            study = study_of(view, scenario, own, told)
            board = replace(study.board, name=scenario.name)
            if pin and pinned:
                board = with_ghost(board, study_of(view, pin, pinned, told).board, pin_words(pin, pinned, scenario))
            return Drawn(pack(board), study.table)

    return _shared(("drawn", view.key, view.choices, scenario, pin), compute)


def _giving_way(progress: Progress) -> Progress:
    def told(done: float) -> None:
        with _quick_work:
            pass
        progress(done)

    return told
