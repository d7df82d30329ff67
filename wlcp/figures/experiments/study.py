"""What an experiment gives the page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from wlcp.experiments.batch import Table
from wlcp.figures.scene import Board


@dataclass(frozen=True)
class Study:
    board: Board
    table: Table | None = None
    picks: Sequence[Mapping[str, Any] | None] = ()  # for each point to click, how its scenario differs


def skipped_note(table: Table) -> str:
    count = int((table["status"] == "skipped").sum())
    return f" {count} of the longest runs were skipped to keep this quick." if count else ""
