"""What an experiment gives the page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from wlcp.figures.scene import Board
from wlcp.method.batch import Table
from wlcp.notation import counted


@dataclass(frozen=True)
class Study:
    board: Board
    table: Table | None = None
    picks: Sequence[Mapping[str, Any] | None] = ()  # for each point to click, how its scenario differs


def skipped_note(table: Table) -> str:
    count = int((table["status"] == "skipped").sum())
    return f" Skipped as too long: {counted(count, 'run')}." if count else ""
