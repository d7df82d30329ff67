"""What an experiment gives the page."""

from dataclasses import dataclass

from wlcp.figures.kit.scene import Board
from wlcp.method.batch import Table
from wlcp.notation import counted


@dataclass(frozen=True)
class Study:
    board: Board
    table: Table | None = None


def skipped_note(table: Table) -> str:
    count = int((table["status"] == "skipped").sum())
    return f" Skipped as too long: {counted(count, 'run')}." if count else ""
