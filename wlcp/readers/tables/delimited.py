"""CSV, TSV and plain rows to a table of cells. The separator is found from the text."""

import csv
import io
import re
from collections.abc import Iterator

from wlcp.limits import InputError
from wlcp.readers.tables.rows import Row, gather
from wlcp.readers.text.numerals import is_numeral

_SEPARATORS = ("\t", ";", ",", "|")
_SAMPLE = 12  # rows that decide the separator
_MAX_LINES = 100_000


def split_rows(text: str) -> list[Row]:
    if text.count("\n") > _MAX_LINES:
        raise InputError(f"There are too many lines. The limit is {_MAX_LINES:,}.")
    if declared := re.match(r'"?sep=(.)"?[^\n]{0,200}', text):
        return gather(_delimited(text[declared.end() :], declared[1]))
    # Octave's text files name each variable in a comment. Markdown tables have a rule under the header.
    text = re.sub(r"(?m)^# name: (\w+)$", r"\1", text)
    text = re.sub(r"(?m)^(# (type|rows|columns|ndims): .*|[-|:+= \t]*)$", "", text)
    readings = [gather(_delimited(text, separator)) for separator in _SEPARATORS if separator in text]
    if not readings or min(map(_misfit, readings)) > (False, 0):
        readings.append(gather(_spaced(text)))
    return min(readings, key=_misfit)


def _delimited(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=separator != " ")
    try:
        for cells in reader:
            yield reader.line_num, cells
    except (csv.Error, ValueError) as error:
        raise InputError(f"Row {reader.line_num} cannot be read as part of a table: {error}.") from None


def _spaced(text: str) -> Iterator[tuple[int, list[str]]]:
    for line, content in enumerate(text.split("\n"), 1):
        for row in filter(None, content.split(";")):
            yield line, re.sub(r", |[|&=]|\\\\", " ", row).split()


def _misfit(rows: list[Row]) -> tuple[bool, int]:
    """A wrong separator finds no row of numbers, or leaves numbers stuck together."""
    sample = rows[:_SAMPLE] + rows[_SAMPLE:][-_SAMPLE:]
    stuck = sum(
        not is_numeral(cell) and bool(re.search(r"\d[\s,;|&]+[-+.]?\d", cell)) and not re.search("[A-Za-z]{2}", cell)
        for row in sample
        for cell in row.cells
    )
    return not any(len(row.numerals) > 1 for row in sample), stuck
