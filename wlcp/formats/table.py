"""A table of text cells to a problem: n rows of M, then q, then optionally x⁰."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from wlcp.formats.numerals import decimal_mark, is_numeral, read_number, tidy
from wlcp.formats.reading import MAX_NUMBERS, TOO_MANY, Reading, from_parts, part_named
from wlcp.limits import InputError, require_size
from wlcp.method.scenario import Scenario
from wlcp.notation import counted, quoted

_ADD_HEADER = "Add a header row that names the column q."


@dataclass(frozen=True)
class Row:
    line: int  # as an editor or a spreadsheet counts it
    cells: tuple[str, ...]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def numerals(self) -> list[str]:
        return [cell for cell in self.filled if is_numeral(cell)]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def number(self, column: int, mark: str) -> float:
        return read_number(self.cell(column), f"Row {self.line}, column {column + 1}", mark)


def gather(lines: Iterable[tuple[int, Sequence[str]]]) -> list[Row]:
    """The rows that are not empty, without their trailing empty cells."""
    rows, total = [], 0
    for line, cells in lines:
        if not any(cells):
            continue
        trimmed = [_bare(cell) for cell in cells[:MAX_NUMBERS]]
        while trimmed and not trimmed[-1]:
            trimmed.pop()
        total += max(len(trimmed), 10)
        if total > MAX_NUMBERS or any(cells[MAX_NUMBERS:]):
            raise InputError(TOO_MANY)
        if trimmed:
            rows.append(Row(line, tuple(trimmed)))
    return rows


def read_table(rows: list[Row]) -> Reading:
    if not any(row.numerals for row in rows):
        raise InputError("There are no numbers. Give n rows of M, then q, then optionally x⁰.")
    mark = decimal_mark(cell for row in rows for cell in row.cells)
    if _in_blocks(rows):
        return Reading(_read_blocks(rows, mark))
    above, data, below = _split(rows)
    require_size(len(data))
    width = max(len(row.cells) for row in data)
    for row in data:
        if len(row.cells) < width:
            longest = next(other for other in data if len(other.cells) == width)
            raise InputError(
                f"Row {row.line} has {counted(len(row.filled), 'value')}, "
                f"but row {longest.line} has {len(longest.filled)}."
            )
    header = above[-1] if above else None
    scenario, notes = _read_columns(data, header, mark)
    skipped = [f"Skipped row {row.line}: {quoted(' '.join(row.filled))}." for row in above[:-1] + below]
    if header and not any(part_named(cell) for cell in header.cells):
        skipped.append(f"Took row {header.line} for a heading: {quoted(' '.join(header.filled))}.")
    return Reading(scenario, (*skipped[:5], *notes))


def numbers_of(rows: list[Row], mark: str) -> list[list[float]]:
    return [[row.number(j, mark) for j, cell in enumerate(row.cells) if cell] for row in rows]


def _bare(cell: str) -> str:
    """Without the wrapping by which spreadsheets mark a number as text."""
    return tidy(cell).strip().removeprefix('="').removeprefix("'").strip('"').strip()


def _counts_up(cells: Sequence[str]) -> bool:
    wholes = [cell.removesuffix(".0") for cell in cells]
    return any(wholes == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def _is_word(cell: str) -> bool:
    return not is_numeral(cell) and not re.match(r"[-+.,(]?\d|#[A-Z]", cell)


def _split(rows: list[Row]) -> tuple[list[Row], list[Row], list[Row]]:
    """Titles and header, data, and footnotes. A row of data with a slip in it stays data, to be reported."""
    numeric = [row for row in rows if row.numerals]
    model = max(reversed(numeric), key=lambda row: len(row.numerals))

    def is_heading(row: Row) -> bool:
        if not row.numerals or row.filled[0].startswith(("#", "%")):
            return True
        if row is numeric[-1] and row is model:
            return False
        under_blank_corner = not row.cells[0] and model.cells[0] and len(row.cells) == len(model.cells)
        if _counts_up(row.numerals) and (under_blank_corner or "q" in map(part_named, row.cells)):
            return True
        return _is_word(row.filled[0]) and 2 * len(row.numerals) <= min(len(row.filled), len(model.numerals))

    data = [i for i, row in enumerate(rows) if not is_heading(row)]
    if not data:
        raise InputError("There is no row of numbers. Give n rows of M, then q, then optionally x⁰.")
    first, last = data[0], data[-1] + 1
    # Text in every column, right below the data, is more likely a spoiled row than a footnote.
    while last < len(rows) and len(rows[last].cells) == len(model.cells) and rows[last].numerals:
        last += 1
    inside = [row for row in rows[first:last] if not (row.filled[0].startswith(("# ", "%")) and not row.numerals[1:])]
    return rows[:first], inside, rows[last:]


def _read_columns(data: list[Row], header: Row | None, mark: str) -> tuple[Scenario, list[str]]:
    n, width = len(data), len(data[0].cells)
    columns = [j for j in range(width) if any(row.cell(j) for row in data)]
    while len(columns) > 1 and all(_is_word(row.cell(columns[0])) for row in data):
        columns.pop(0)  # row labels
    names = _column_names(header, width)
    counting = _counts_up([row.cell(columns[0]) for row in data])
    if counting and header and len(columns) > n + 1:
        corner = names.get(columns[0], "")
        after_q = [j for j in columns if j > max((k for k in names if part_named(names[k]) == "q"), default=width)]
        if (names and re.fullmatch(r"|i|#|id|no\.?|nr\.?|row|index|unnamed: 0", corner.lower())) or (
            "q" in map(part_named, names.values()) and len(columns) - len(after_q) == n + 2
        ):
            columns.pop(0)
            counting = False

    def values(chosen: list[int]) -> list[list[float]]:
        return [[row.number(j, mark) for j in chosen] for row in data]

    values(columns)  # a bad cell is a more useful message than a wrong shape
    q_column = [j for j in columns if part_named(names.get(j, "")) == "q"][:1]
    if q_column:
        rest = [j for j in columns if j not in q_column]
        x0_column = [j for j in rest if part_named(names.get(j, "")) == "x0"][-1:] or [
            j for j in rest[-1:] if j > q_column[0] > rest[0] and names.get(j, "").lower() in ("", "x", "start")
        ]
        x0_column = x0_column if len(rest) > n else []
        matrix = values([j for j in rest if j not in x0_column])
        return Scenario.of(matrix, values(q_column), values(x0_column) if x0_column else None), []
    if len(columns) not in (n + 1, n + 2):
        cause = "q is missing" if len(columns) == n else f"{counted(n, 'row')} need {n + 1} or {n + 2}"
        raise InputError(
            f"The table has {counted(n, 'row')} and {counted(len(columns), 'column')} of numbers: {cause}. "
            "Give n rows of M, then q, then optionally x⁰."
        )
    if n > 2 and not header and _counts_up([data[0].cell(j) for j in columns]):
        raise InputError(f"Row {data[0].line} counts upward: it could be a header or a row of M. {_ADD_HEADER}")
    scenario = Scenario.of(values(columns[:n]), values([columns[n]]))
    if len(columns) == n + 1:
        return scenario, []
    scenario = scenario.changed(x0=values(columns[-1:]))
    if counting and n > 1 and (n > 2 or not scenario.is_interior(np.array(scenario.x0))):
        raise InputError(
            f"Column {columns[0] + 1} counts upward: it could be row labels, or part of M with x⁰ last. {_ADD_HEADER}"
        )
    return scenario, ["Read the last two columns as q and x⁰."]


def _column_names(header: Row | None, width: int) -> dict[int, str]:
    if header is None or len(header.cells) > width:
        return {}
    if len(header.cells) == width:
        return dict(enumerate(header.cells))
    # R leaves out the cell above the row labels, and in plain text it is only spaces.
    last = part_named(header.cells[-1])
    return dict(enumerate(("", *header.cells))) if len(header.cells) == width - 1 and last in ("q", "x0") else {}


def _label(row: Row) -> str | None:
    rest = [cell for cell in row.filled[1:] if cell not in ("=", ":")]
    return part_named(row.filled[0]) if all(map(is_numeral, rest[:1])) else None


def _in_blocks(rows: list[Row]) -> bool:
    return {"M", "q"} <= {_label(row) for row in rows}


def _read_blocks(rows: list[Row], mark: str) -> Scenario:
    """M, q and x⁰ each under or beside its name, as MATLAB prints them."""
    blocks: dict[str, list[Row]] = {}
    current: list[Row] = []
    for row in rows:
        if part := _label(row):
            if part in blocks:
                raise InputError(f"Row {row.line} gives {part} a second time.")
            current = blocks[part] = []
            name = row.filled[0]
            row = Row(row.line, tuple("" if cell in (name, "=", ":") else cell for cell in row.cells))
        if row.filled:
            current.append(row)
    return from_parts({part: numbers_of(block, mark) for part, block in blocks.items()})
