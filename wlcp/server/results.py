"""Runs and boards for the pages. All sessions share them: one computation a key, within a fixed amount of memory."""

import sys
import threading
from collections import Counter
from collections.abc import Callable, Hashable
from concurrent.futures import wait
from contextlib import suppress
from typing import Any, TypeVar

from cachetools import LRUCache, TTLCache

from wlcp.editor import changes
from wlcp.editor.fields import Change
from wlcp.editor.workspace import Workspace
from wlcp.figures.drawing import Drawn, draw
from wlcp.figures.kit.payload import pack
from wlcp.figures.kit.scene import Board
from wlcp.figures.views import View
from wlcp.lessons.model import Lesson
from wlcp.limits import MAX_JOB_SECONDS, InputError
from wlcp.method.algorithm import Progress, no_progress
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.diagnosis import Examined, Finding
from wlcp.problems.outcome import Outcome, completed
from wlcp.server import jobs
from wlcp.server.pool import SLOW, Job, Unfinished
from wlcp.server.sizing import has_quick_run, is_quick_text
from wlcp.server.turns import give_way
from wlcp.talks import my_talk
from wlcp.talks.file import read_talk, talk_file

T = TypeVar("T")

_MAX_BYTES = 128 * 2**20
_LEAST_BYTES = 2**19  # what any entry counts as, so that there are at most 256
_GLANCE = 0.1  # seconds between two looks at a job's progress
_NOT_DONE = "The server could not finish this."

_cache: LRUCache[Hashable, Any] = LRUCache(_MAX_BYTES, lambda value: max(_bytes_of(value), _LEAST_BYTES))
_failures: TTLCache[Hashable, str] = TTLCache(256, ttl=1)  # one run of a page asks for a key several times
_running: dict[Hashable, Job] = {}
_waiting: Counter[Hashable] = Counter()
_books = threading.Lock()  # guards the four above, and is never held during work


def examined(scenario: Scenario, progress: Progress = no_progress) -> Examined:
    """Of a large run it holds only the first iteration."""
    try:
        return _shared(scenario, lambda: (has_quick_run(scenario), jobs.examined, scenario), progress)
    except Unfinished as failure:
        return Examined(failure, [Finding("unfinished", _NOT_DONE, str(failure), ())])


def drawn(
    view: View,
    scenario: Scenario,
    pin: Scenario | None = None,
    progress: Progress = no_progress,
    at_fault: tuple[int, ...] | None = None,
) -> Drawn:
    def job() -> tuple[Any, ...]:
        outcomes = [examined(each, progress).outcome for each in (scenario, pin) if each]
        for failure in (each for each in outcomes if isinstance(each, Unfinished)):
            raise failure
        is_quick = all(has_quick_run(each, view.effort) for each in (scenario, pin) if each)
        return is_quick, draw, view.key, view.choices, scenario, pin, outcomes, at_fault

    try:
        return _shared((view.key, view.choices, scenario, pin, at_fault), job, progress)
    except Unfinished as failure:
        return Drawn(pack(Board(_NOT_DONE, str(failure), {})), is_finished=False)


def of_whole_run(function: Callable[..., T], run: Run, *arguments: Hashable, progress: Progress = no_progress) -> T:
    """`function` of all the iterations of a run from `examined`, and of the arguments. Raises Unfinished."""
    if not run.is_partial:
        return function(run, *arguments)
    key = (function, run.scenario, arguments)
    return _shared(key, lambda: (False, jobs.of_completed, function, run, arguments), progress)


def file_of(write: Callable[..., str], run: Run, *arguments: Any) -> str:
    """The same for a file, which is too large and too rarely asked for to be kept."""
    return computed(has_quick_run(run.scenario), jobs.of_completed, write, run, arguments, no_progress)


def whole_outcome(scenario: Scenario) -> Outcome:
    """For a lesson, which may quote any fact of its run."""
    outcome = examined(scenario).outcome
    try:
        return of_whole_run(completed, outcome) if isinstance(outcome, Run) else outcome
    except Unfinished as failure:
        return failure


def talk_page(lesson: Lesson, progress: Progress) -> str:
    try:
        return _shared(lesson, lambda: (False, talk_file, lesson), progress)
    except Unfinished as failure:
        raise InputError(f"{failure} The command wlcp export has no such limit.") from None


def read_my_talk(text: str) -> Lesson:
    try:
        return computed(is_quick_text(text), read_talk, my_talk.KEY, text)
    except Unfinished as failure:
        raise InputError(str(failure)) from None


def applied(workspace: Workspace, change: Change) -> Workspace:
    """The workspace after a change. A long text, a file and a remedy of a long run go to a worker."""
    is_slow = change["kind"] in ("file", "generate") or not is_quick_text(str(change.get("text", "")))
    is_slow |= change["kind"] == "remedy" and not has_quick_run(workspace.scenario)
    try:
        return computed(not is_slow, jobs.applied, workspace, change)
    except Unfinished as failure:
        changes.refuse(workspace, change, str(failure))
        return workspace


def computed(is_quick: bool, function: Callable[..., T], *arguments: Any) -> T:
    """For work that no one shares, and that takes no Progress. Raises Unfinished."""
    if is_quick or not SLOW.is_open:
        return function(*arguments)
    give_way()
    return SLOW.submit(MAX_JOB_SECONDS, jobs.without_progress, function, arguments).result()


def _shared(key: Hashable, job: Callable[[], tuple[Any, ...]], progress: Progress) -> Any:
    """`job` gives whether it is quick, its function and the arguments. Quick work is done here and now."""
    with _books, suppress(KeyError):
        if key in _failures:
            raise Unfinished(_failures[key])
        return _cache[key]
    is_quick, function, *arguments = job()
    if is_quick or not SLOW.is_open:
        value = function(*arguments, no_progress)
    else:
        value = _awaited(key, function, arguments, progress)
    with _books, suppress(ValueError):  # too large to keep
        _cache[key] = value
    return value


def _awaited(key: Hashable, function: Callable[..., Any], arguments: list[Any], progress: Progress) -> Any:
    """Everyone who asks for a key waits for one job, which stops when the last of them leaves."""
    with _books:
        job = _running[key] = _running.get(key) or SLOW.submit(MAX_JOB_SECONDS, function, *arguments)
        _waiting[key] += 1
    give_way()
    try:
        while wait([job.future], _GLANCE).not_done:
            progress(job.share_done)  # this is also where Streamlit ends a run that its user has moved on from
        return job.result()
    except Unfinished as failure:
        with _books:
            _failures[key] = str(failure)
        raise
    finally:
        with _books:
            _waiting[key] -= 1
            if not _waiting[key]:
                del _waiting[key]
                _running.pop(key).abandon()


def _bytes_of(value: object) -> int:
    return getattr(value, "nbytes", None) or sys.getsizeof(value)
