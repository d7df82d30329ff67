"""A scenario as the grid's cells of text, and edits of those cells. Column n is q, and column n + 1 is x⁰."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np

from wlcp.lcp import Array
from wlcp.limits import InputError, require_size, require_small
from wlcp.method.scenario import Scenario
from wlcp.notation import counted, exact, friendly
from wlcp.readers.kinds import Look
from wlcp.readers.pipeline import normalised
from wlcp.readers.printouts.reader import read_array
from wlcp.readers.tables.delimited import split_rows
from wlcp.readers.tables.rows import numbers_of
from wlcp.readers.text.numerals import decimal_mark, is_numeral, read_number, tidy

Place: TypeAlias = tuple[int, int]

_LONGEST_SHOWN = 7


def cell_name(place: Place, n: int) -> str:
    row, column = place
    return f"M, row {row + 1}, column {column + 1}" if column < n else f"{'q' if column == n else 'x⁰'}, row {row + 1}"


def cell_texts(scenario: Scenario, start: Array | None) -> tuple[list[list[str]], dict[Place, str]]:
    """What each cell shows, and the full text of those that show a rounded number. `start` stands in for no x⁰."""
    cells, full = [], {}
    for i, row in enumerate(_entries(scenario, start).tolist()):
        cells.append([friendly(value) if value == value else "" for value in row])
        for j, text in enumerate(cells[i]):
            if len(text) > _LONGEST_SHOWN:
                cells[i][j], full[i, j] = exact(float(f"{row[j]:.3g}")), text
    return [[text.replace("-", "−") for text in row] for row in cells], full


def bad_cells(drafts: Mapping[Place, str], n: int) -> dict[Place, str]:
    """The message for each cell that holds no number. An empty x⁰ cell is fine: it asks for a centred start."""
    messages = {}
    for place, text in drafts.items():
        try:
            if text.strip() or place[1] <= n:
                read_number(text, cell_name(place, n))
        except InputError as error:
            messages[place] = str(error)
    return messages


def with_cells(scenario: Scenario, start: Array | None, drafts: Mapping[Place, str]) -> Scenario:
    n, entries = scenario.n, _entries(scenario, start)
    for place, text in drafts.items():
        entries[place] = read_number(text, cell_name(place, n)) if text.strip() or place[1] <= n else np.nan
    typed = [text.strip() for (_, column), text in drafts.items() if column == n + 1]
    x0 = scenario.x0 if not typed else np.nan_to_num(entries[:, n + 1], nan=1) if all(typed) else None
    return scenario.changed(M=entries[:, :n], q=entries[:, n], x0=x0)


def split_block(text: str) -> list[list[str]]:
    """Pasted text as rows of cells. A spreadsheet separates them by tabs, so its commas are decimal commas."""
    require_small(len(text))
    lines = [line for line in tidy(text).splitlines() if line.strip()]
    require_size(len(lines) - 2)  # a header or two may come with the rows
    if "\t" in text or all(map(is_numeral, lines)):
        rows = [[cell.strip() for cell in line.split("\t")] for line in lines]
    elif "[" in text or Look(text).is_code:
        rows = [list(map(exact, row)) for row in array_in(text, "M")]
    else:
        rows = [row.filled for row in split_rows("\n".join(lines))]
    require_size(max(map(len, rows), default=0) - 3)
    if decimal_mark(cell for row in rows for cell in row) == ",":
        rows = [
            [cell.replace(",", ".") if "." not in cell and is_numeral(cell) else cell for cell in row] for row in rows
        ]
    return rows


def array_in(written: str, name: str) -> list[list[float]]:
    """One matrix or vector, in brackets or as plain rows."""
    text = normalised(written)
    if "[" in text or "(" in text or Look(text).is_code:
        return read_array(text, name)
    try:
        return numbers_of(split_rows(text))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def placed(block: list[list[str]], corner: Place, n: int) -> dict[Place, str]:
    top, left = corner
    if top == 0 and left >= n and [len(row) for row in block] == [n]:
        block = [[cell] for cell in block[0]]  # a row pasted into q or x⁰
    width = max(map(len, block), default=0)
    if top + len(block) > n or left + width > n + 2:
        size = f"{counted(len(block), 'row')} by {counted(width, 'column')}"
        raise InputError(f"The pasted block, {size}, does not fit at {cell_name(corner, n)}. Raise n first.")
    return {(top + i, left + j): text for i, row in enumerate(block) for j, text in enumerate(row)}


def _entries(scenario: Scenario, start: Array | None) -> Array:
    x0 = scenario.x0 or (start if start is not None and len(start) == scenario.n else np.full(scenario.n, np.nan))
    return np.column_stack([scenario.M, scenario.q, x0])
