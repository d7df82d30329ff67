"""Rows of text cells, from a text file or a sheet, that remember where they came from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from wlcp.limits import MAX_NUMBERS, TOO_MANY, InputError
from wlcp.readers.text.numerals import decimal_mark, is_numeral, read_number, tidy
from wlcp.readers.text.places import Fault, Place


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
        try:
            return read_number(self.cell(column), f"Row {self.line}, column {column + 1}", mark)
        except InputError as error:
            raise Fault(str(error), Place(self.line, written=self.cell(column))) from None

    def fault(self, words: str) -> Fault:
        return Fault(f"Row {self.line} {words}", Place(self.line))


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


def lines_of(rows: list[Row]) -> frozenset[int]:
    return frozenset(row.line for row in rows)


def mark_of(rows: list[Row]) -> str:
    return decimal_mark(cell for row in rows for cell in row.cells)


def numbers_of(rows: list[Row]) -> list[list[float]]:
    mark = mark_of(rows)
    return [[row.number(j, mark) for j, cell in enumerate(row.cells) if cell] for row in rows]


def _bare(cell: str) -> str:
    """Without the wrapping by which spreadsheets mark a number as text."""
    return tidy(cell).strip().removeprefix('="').removeprefix("'").strip('"').strip()
