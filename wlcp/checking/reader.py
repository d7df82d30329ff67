"""Any text of iterates to its possible readings. Only the run can tell which of them was meant."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from wlcp.checking import tables
from wlcp.checking.displays import undisplayed
from wlcp.checking.grids import Grid, Line, bracketed, grids_of, lines_of, stream_of
from wlcp.checking.loops import loop_reading
from wlcp.checking.printout import NUMBER, TOO_MANY, PrintoutReading
from wlcp.limits import MAX_ITERATIONS, MAX_PRINTED_NUMBERS, MAX_REARRANGED_NUMBERS, InputError, require_small
from wlcp.notation import counted
from wlcp.readers.text.numerals import tidy

_TYPE_NAMES = re.compile(r"(?:np\.)?(?:float(?:32|64)|array|tensor)\b|dtype=[\w.]+")
_JULIA_HEADING = re.compile(r"\d{1,9}-element \w+\{[\w{}]+\}:?")
_EMPTY_CELL = re.compile(r"([,;])(?=\1)")
_THOUSANDS = re.compile(r"[1-9](?<![\d.].)\d{0,2}+([,'_ ])\d{3}(?:\1\d{3}){0,9}(?!\d)")
_COMMA_DECIMAL = re.compile(r"\d(?<![\d.,].)(?:\d{0,2}(?:\.\d{3}){1,9}|\d{0,40}),\d{1,40}(?![.,]?\d)")
_ELLIPSIS = re.compile(r"[.…⋮⋯](?<![\w.].)(?:\.\.?|(?<!\.))(?![\w.])")
_DECIMAL_COMMAS = "Commas were read as decimal points."


class _Spelling(NamedTuple):
    """The text with one meaning for its commas."""

    note: str
    text: str
    lines: list[Line]
    grids: list[Grid]


class Printout:
    """`plain` readings take each line or label as it stands. The others are worked out only if those fail."""

    def __init__(self, text: str, n: int) -> None:
        text = _cleaned(text)
        count = sum(1 for _ in islice(NUMBER.finditer(text), MAX_PRINTED_NUMBERS + 1))
        if count == 0:
            raise InputError("There are no numbers. Give one line for each iterate, with its x.")
        if count > MAX_PRINTED_NUMBERS:
            raise InputError(f"There are too many numbers. The limit is {MAX_PRINTED_NUMBERS:,}. Print k and x alone.")
        self.objection = ""  # a fault in the text, for which nothing but agreement makes up
        self._n, self._is_long, self._cut_line = n, count > MAX_REARRANGED_NUMBERS, _cut_line(text)
        self._spellings = [self._spelling(*each) for each in islice(_respelt(text), 1 if self._is_long else None)]
        self.plain = [reading for each in self._spellings for reading in self._checked(each, self._plain(each))]

    @property
    def misfit(self) -> str:
        """Why the text has no plain reading, if it has none."""
        if self.plain:
            return ""
        if not (grids := self._spellings[0].grids):
            return TOO_MANY
        return f"Line {grids[0].line} has {counted(grids[0].cells.shape[1], 'number')}, but x has {self._n}."

    def rearranged(self) -> Iterator[PrintoutReading]:
        for spelling in () if self._is_long else self._spellings:
            pieces, n = bracketed(spelling.lines), self._n
            arrays = list(grids_of(pieces, n)) if len(pieces) > len(spelling.lines) else []
            grids = [*spelling.grids, *arrays]
            readings = chain(
                *(tables.by_rows(grid, n) for grid in arrays),
                *(tables.by_columns(grid, n) for grid in grids),
                *(tables.by_groups(grid, n) for grid in (*grids, *stream_of(spelling.lines))),
            )
            yield from self._checked(spelling, readings)

    def _spelling(self, note: str, text: str) -> _Spelling:
        text = undisplayed(text)
        is_too_tall = self._is_long and text.count("\n") > 2 * (MAX_ITERATIONS + 10)
        lines = [] if is_too_tall else lines_of(text)
        return _Spelling(note, text, lines, list(islice(grids_of(lines, self._n), 1 if self._is_long else None)))

    def _plain(self, spelling: _Spelling) -> list[PrintoutReading]:
        text, grids, n = spelling.text, spelling.grids, self._n
        try:
            labelled = loop_reading(text, n) or (tables.headed(grids[0], text, n) if grids else None)
            objection = grids[0].objection if grids and not labelled else ""
        except InputError as error:
            labelled, objection = None, str(error)
        if spelling is self._spellings[0]:
            self.objection = objection
        by_rows = [reading for grid in grids for reading in tables.by_rows(grid, n)]
        return [labelled, *by_rows] if labelled else by_rows

    def _checked(self, spelling: _Spelling, readings: Iterable[PrintoutReading]) -> Iterator[PrintoutReading]:
        for reading in readings:
            if len(reading.cells) > MAX_ITERATIONS + 2:
                self.objection = self.objection or TOO_MANY
                continue
            if self._cut_line and reading.counters is None:
                cut = f"Line {self._cut_line} leaves iterates out. Print them all, or each with its k."
                reading = replace(reading, objection=cut)
            yield replace(reading, notes=(spelling.note, *reading.notes)) if spelling.note else reading


def _cleaned(text: str) -> str:
    require_small(len(text))
    text = _TYPE_NAMES.sub(" ", re.sub(r"\r\n?", "\n", tidy(text)))
    text = _JULIA_HEADING.sub(" ", text) if "-element" in text else text
    if text.count(",,") + text.count(";;") > MAX_PRINTED_NUMBERS / 2:
        raise InputError(f"There are too many empty cells. The limit is {MAX_PRINTED_NUMBERS // 2:,}.")
    return _EMPTY_CELL.sub(r"\1nan", text)


def _respelt(text: str) -> Iterator[tuple[str, str]]:
    """The text with each meaning that a comma can have, the likeliest first, and the note that goes with it."""
    has_commas = bool(_COMMA_DECIMAL.search(text))
    has_points = bool(re.search(r"\d\.\d", text))
    if has_commas and not has_points:
        yield _DECIMAL_COMMAS, _with_points(text)
    else:
        yield "", text
    if _THOUSANDS.search(text):
        yield "Groups of three digits were read as thousands.", _THOUSANDS.sub(lambda n: n[0].replace(n[1], ""), text)
    if has_commas and has_points:
        yield _DECIMAL_COMMAS, _with_points(text)


def _with_points(text: str) -> str:
    return _COMMA_DECIMAL.sub(lambda found: found[0].replace(".", "").replace(",", "."), text)


def _cut_line(text: str) -> int | None:
    """The line of an ellipsis that stands between numbers."""
    for cut in islice(_ELLIPSIS.finditer(text), 2):  # the first may end a sentence above the numbers
        if NUMBER.search(text, 0, cut.start()) and NUMBER.search(text, cut.end()):
            return text.count("\n", 0, cut.start()) + 1
    return None
