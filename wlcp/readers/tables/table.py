"""A table of text cells to a problem: n rows of M, then q, then optionally x⁰."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from wlcp.limits import InputError, require_size
from wlcp.method.scenario import Scenario
from wlcp.notation import counted
from wlcp.readers.reading import Reading, from_parts, part_named
from wlcp.readers.tables.headers import column_names, header_among, signed_part, start_column
from wlcp.readers.tables.rows import Row, lines_of, mark_of, numbers_of
from wlcp.readers.text.blocks import scaled
from wlcp.readers.text.numerals import is_numeral

T = TypeVar("T")

_SHAPE = "Give n rows of M, then q, then optionally x⁰."
_COMMENT = re.compile(r"%|#(?![A-Z])")  # #REF! and its like are spoiled cells
_SUMMARY = re.compile(
    r"(?:grand |column )?(?:totals?|totale|sums?|summe|somme|suma|gesamt|σ|∑|mean|average)\W*", re.IGNORECASE
)
_ADD_HEADER = "Add a header row that names the column q."


def read_table(rows: list[Row]) -> Reading:
    if not any(row.numerals for row in rows):
        raise InputError(f"There are no numbers. {_SHAPE} Or give a program, as in: max 3a + 5b")
    if {"M", "q"} <= {_label(row) for row in rows}:
        return _read_blocks([row for row in rows if not _COMMENT.match(row.filled[0])])
    above, data = _split(rows)
    require_size(len(data))
    width = max(len(row.cells) for row in data)
    for row in data:
        if len(row.cells) < width:
            longest = next(other for other in data if len(other.cells) == width)
            raise row.fault(
                f"has {counted(len(row.filled), 'value')}, but row {longest.line} has {len(longest.filled)}."
            )
    header = header_among(above, width)
    reading = _read_data(data, header)
    if header and _could_be_data(header, width) and reading.scenario.x0 and not _names_q(header):
        numbers_of([header])  # with this row the table is M and q, so a slip in it must not pass for a title
    if header and any(map(part_named, header.cells)):
        return replace(reading, used=reading.used | {header.line})
    return reading


def _read_data(data: list[Row], header: Row | None) -> Reading:
    """A last row of totals is left out, unless the header shows that M needs it."""
    *body, last = data
    is_labelled, adds_up = bool(_SUMMARY.fullmatch(last.filled[0])), _adds_up(body, last)
    is_headed = header is not None and _names_q(header)
    parts = [signed_part(cell)[0] for cell in header.filled] if header else []
    ends_at_q = "q" in parts[-1:] or parts[-2:] == ["q", "x0"]  # so that no other column can slip into M
    if ends_at_q or not (is_labelled and adds_up):
        try:
            return _read_columns(data, header)
        except InputError:
            if not (body and is_labelled) and not (is_headed and adds_up):
                raise
    return _read_columns(body, header).noting(f"Row {last.line} sums up the others.")


def _adds_up(body: list[Row], last: Row) -> bool:
    """Whether the row holds the sums or the means of the others, as far as it shows them."""
    mark, columns = mark_of(body), [j for j, cell in enumerate(last.cells) if is_numeral(cell)]
    try:
        *others, totals = ([row.number(j, mark) for j in columns] for row in (*body, last))
    except InputError:
        return False
    sums = np.sum(others, axis=0)
    return len(body) > 1 and any(np.allclose(each, totals, rtol=0.01, atol=0) for each in (sums, sums / len(body)))


def _counts_up(cells: Sequence[str]) -> bool:
    wholes = [cell.removesuffix(".0") for cell in cells]
    return any(wholes == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def _is_word(cell: str) -> bool:
    return not is_numeral(cell) and not re.match(r"[-+.,(]?\d|#[A-Z]", cell)


def _names_q(row: Row) -> bool:
    return any(signed_part(cell)[0] == "q" for cell in row.cells)


def _could_be_data(row: Row, width: int) -> bool:
    return len(row.filled) == width and bool(row.numerals) and not _COMMENT.match(row.filled[0])


def _split(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """Titles and header, and data. A row of data with a slip in it stays data, to be reported."""
    numeric = [row for row in rows if row.numerals]
    model = max(reversed(numeric), key=lambda row: len(row.numerals))

    def is_heading(row: Row) -> bool:
        if not row.numerals or _COMMENT.match(row.filled[0]):
            return True
        if row is numeric[-1] and row is model:
            return False
        under_blank_corner = not row.cells[0] and model.cells[0] and len(row.cells) == len(model.cells)
        if _counts_up(row.numerals) and (under_blank_corner or _names_q(row)):
            return True
        return _is_word(row.filled[0]) and 2 * len(row.numerals) <= min(len(row.filled), len(model.numerals))

    data = [i for i, row in enumerate(rows) if not is_heading(row)]
    if not data:
        raise InputError(f"There is no row of numbers. {_SHAPE}")
    first, last = data[0], data[-1] + 1
    # Text in every column, right below the data, is more likely a spoiled row than a footnote.
    while last < len(rows) and _could_be_data(rows[last], len(model.filled)):
        last += 1
    inside = [row for row in rows[first:last] if not _COMMENT.match(row.filled[0])]
    return rows[:first], inside


def _read_columns(data: list[Row], header: Row | None) -> Reading:
    notes: list[str] = []
    names = column_names(header, len(data[0].cells))
    columns = [j for j, cells in enumerate(zip(*(row.cells for row in data), strict=True)) if any(cells)]
    q_column = next((j for j in columns if signed_part(names.get(j, ""))[0] == "q"), None)

    while q_column is not None and columns[-1] > q_column and _is_text(data, columns[-1]):
        notes.append(f"Left out column {columns.pop() + 1}, which holds text.")
    if q_column is not None and columns[-1] > q_column and _SUMMARY.fullmatch(names.get(columns[-1], "")):
        notes.append(f"Left out column {columns.pop() + 1}, which sums up the others.")
    while columns[1:] and columns[0] != q_column and _is_labels(data, columns, names, q_column):
        column = columns.pop(0)
        data = _in_numbered_order(data, [row.cell(column) for row in data], notes, "rows")
    mark = mark_of(data)
    values = {j: [row.number(j, mark) for row in data] for j in columns}  # a bad cell says more than a wrong shape
    scenario = _by_name(data, values, names, q_column, notes) or _by_position(data, values, bool(header), notes)
    return Reading(scenario, tuple(notes), lines_of(data))


def _by_name(
    data: list[Row], values: dict[int, list[float]], names: dict[int, str], q_column: int | None, notes: list[str]
) -> Scenario | None:
    n, columns = len(data), list(values)
    x0_column = start_column(names, columns, q_column, n)
    rest = [j for j in columns if j not in (q_column, x0_column)]
    if q_column is None and (x0_column is None or not rest):
        return None
    q_column = rest.pop() if q_column is None else q_column
    if len(rest) != n:
        raise InputError(
            f"The header leaves {counted(len(rest), 'column')} for M, but rows {data[0].line} to {data[-1].line} "
            f"give it {counted(n, 'row')}. M must be square."
        )
    if signed_part(names.get(q_column, ""))[1] < 0:
        values[q_column] = [0 - value for value in values[q_column]]
        notes.append(f"Column {q_column + 1} gives −q, so its signs were changed.")
    rest = _in_numbered_order(rest, [names.get(j, "") for j in rest], notes, "columns")
    matrix = [[values[j][i] for j in rest] for i in range(n)]
    return Scenario.of(matrix, values[q_column], None if x0_column is None else values[x0_column])


def _is_text(data: list[Row], column: int) -> bool:
    return all(_is_word(row.cell(column)) for row in data)


def _is_labels(data: list[Row], columns: list[int], names: dict[int, str], q_column: int | None) -> bool:
    """Whether the first column is text, or the header shows it to be row numbers."""
    if _is_text(data, columns[0]):
        return True
    if not names or len(columns) <= len(data) + 1 or not _counts_up([row.cell(columns[0]) for row in data]):
        return False
    named_so = re.fullmatch(r"|i|#|id|no\.?|nr\.?|row|index|unnamed: 0", names.get(columns[0], "").lower())
    return bool(named_so) or (
        q_column is not None and columns.index(q_column) == len(data) + 1 and not part_named(names[columns[0]])
    )


def _in_numbered_order(items: list[T], labels: list[str], notes: list[str], what: str) -> list[T]:
    """Labels such as m2, m1 say where their rows or columns belong."""
    numbered = [match for label in labels if (match := re.fullmatch(r"(\D*)([0-9]{1,3})", label))]
    ranks = [int(match[2]) for match in numbered]
    is_sequence = len(numbered) == len(items) and len({match[1] for match in numbered}) == 1
    if not (is_sequence and _counts_up([str(rank) for rank in sorted(ranks)])) or ranks == sorted(ranks):
        return items
    notes.append(f"Put the {what} in the order of their labels.")
    return [items[ranks.index(rank)] for rank in sorted(ranks)]


def _by_position(data: list[Row], values: dict[int, list[float]], has_header: bool, notes: list[str]) -> Scenario:
    n, columns, first = len(data), list(values.values()), min(values)
    if len(columns) not in (n + 1, n + 2):
        cause = "q is missing" if len(columns) == n else f"it needs {n + 1} or {n + 2} columns"
        raise InputError(
            f"The table has {counted(n, 'row')} and {counted(len(columns), 'column')} of numbers: {cause}. {_SHAPE}"
        )
    if n > 2 and not has_header and _counts_up([data[0].cell(j) for j in values]):
        raise data[0].fault(f"counts upward: it could be a header or a row of M. {_ADD_HEADER}")
    scenario = Scenario.of(np.transpose(columns[:n]), *columns[n:])
    if scenario.x0:
        counting = _counts_up([row.cell(first) for row in data])
        if counting and n > 1 and (n > 2 or not scenario.is_interior(np.array(scenario.x0))):
            raise InputError(
                f"Column {first + 1} counts upward: it could be row labels, or part of M with x⁰ last. {_ADD_HEADER}"
            )
        notes.append("Read the last two columns as q and x⁰.")
    return scenario


def _label(row: Row) -> str | None:
    rest = [cell for cell in row.filled[1:] if cell not in ("=", ":")]
    return signed_part(row.filled[0])[0] if all(map(is_numeral, rest[:1])) else None


def _read_blocks(rows: list[Row]) -> Reading:
    """M, q and x⁰ each under or beside its name, as MATLAB prints them."""
    blocks: dict[str, list[Row]] = {}
    current: list[Row] = []
    signs: dict[str, int] = {}
    notes, first = [], next(i for i, row in enumerate(rows) if _label(row))
    for row in rows[first:]:
        if part := _label(row):
            if part in blocks:
                raise row.fault(f"gives {part} a second time.")
            current = blocks[part] = []
            name = row.filled[0]
            signs[part] = signed_part(name)[1]
            if signs[part] < 0:
                notes.append(f"Row {row.line} gives −{part}, so its signs were changed.")
            row = Row(row.line, tuple("" if cell in (name, "=", ":") else cell for cell in row.cells))
        if row.filled:
            current.append(row)
    parts = {part: scaled(numbers_of(block), signs[part]) for part, block in blocks.items()}
    return Reading(from_parts(parts), tuple(notes), lines_of(rows[first:]))
