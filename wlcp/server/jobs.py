"""What a worker does for a page. Nothing here knows of the pool."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from wlcp.editor import changes
from wlcp.editor.fields import Change
from wlcp.editor.workspace import Workspace
from wlcp.method.algorithm import Progress
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.diagnosis import Examined, examine
from wlcp.problems.outcome import completed

T = TypeVar("T")

_LARGEST_RUN = 16 * 2**20  # bytes. A larger one stays in its worker, and is run again for each use.


def examined(scenario: Scenario, progress: Progress) -> Examined:
    found = examine(scenario, progress)
    if isinstance(found.outcome, Run) and found.nbytes > _LARGEST_RUN:
        return replace(found, outcome=found.outcome.first_iteration())
    return found


def of_completed(function: Callable[..., T], run: Run, arguments: tuple[Any, ...], progress: Progress) -> T:
    return function(completed(run, progress), *arguments)


def applied(workspace: Workspace, change: Change) -> Workspace:
    changes.apply(workspace, change)
    return workspace


def without_progress(function: Callable[..., T], arguments: tuple[Any, ...], _: Progress) -> T:
    return function(*arguments)
