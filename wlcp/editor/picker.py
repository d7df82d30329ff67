"""The arrays of numbers in a text that was refused, for the user to pick M and q from."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import groupby, islice

import numpy as np

from wlcp.lcp import Array
from wlcp.limits import MAX_N, InputError
from wlcp.method.scenario import Scenario
from wlcp.notation import counted, friendly
from wlcp.readers.pipeline import normalised
from wlcp.readers.printouts.cleaning import plain
from wlcp.readers.reading import Reading
from wlcp.readers.text.blocks import read_block
from wlcp.readers.text.places import Fault, Span, Text

_MAX_ARRAYS = 60
_START = re.compile(r"(?<![\w\]])\[|[({⎡⎛](?=[\s\[({]{0,40}[-+.\d])|(?m:^|(?<=[=:<]))[ \t|]*+(?=[-+]?\.?\d)")
_LABEL = re.compile(r"([^\W\d]\w*)(?:\[\w*\]|\([\w,]*\)|\")* ?(?:=|:(?!:)|<[-<])")


@dataclass(frozen=True)
class FoundArray:
    place: str
    rows: tuple[tuple[float, ...], ...]
    lines: frozenset[int]

    @property
    def label(self) -> str:
        rows = [", ".join(map(friendly, row[:12])) for row in self.rows[:12]]
        numbers = "; ".join(rows).replace("-", "−")
        size = f"{len(self.rows)}×{len(self.rows[0])}" if self.length is None else counted(self.length, "number")
        return f"{self.place}, {size}: {numbers[:40]}{'…' if len(numbers) > 40 else ''}"

    @property
    def length(self) -> int | None:
        """As a vector."""
        height, width = len(self.rows), len(self.rows[0])
        return height * width if 1 in (height, width) else None

    @property
    def side(self) -> int | None:
        """As a square matrix, which a plain list of n² numbers can be too."""
        count = len(self.rows) * len(self.rows[0])
        side = math.isqrt(count)
        return side if side**2 == count and side <= MAX_N and len(self.rows) in (1, side, count) else None

    def matrix(self, by_columns: bool) -> Array:
        square = np.reshape(self.rows, (self.side or 0, -1))
        return square.T if by_columns else square


def picked(M: FoundArray, q: FoundArray, by_columns: bool) -> Reading:
    note = (
        f"You picked M ({M.place}) by {'columns' if by_columns else 'rows'}, and q ({q.place}), as in y = Mx + q. "
        "Only their numbers were read, and nothing else in the text."
    )
    return Reading(Scenario.of(M.matrix(by_columns), np.ravel(q.rows)), (note,), M.lines | q.lines, is_guessed=True)


def arrays_in(written: str) -> list[FoundArray]:
    """Nothing that stands before an array or on a later line is applied to it."""
    try:
        text = normalised(written)
        with suppress(Fault):
            text = plain(text)
        text = text.sub(r"\w{1,20}!(?=\[)|new \w{1,20}\[\] ?(?=\{)", "").sub(r"\n[ \t]*+\n", "\n¶\n")
        arrays = list(islice(_arrays(text), _MAX_ARRAYS))
    except InputError:
        return []
    found = []
    for (start, end), rows in arrays:
        name, place = _name_before(text, start), text.place(start).name
        found += _with_parts(FoundArray(f"{name}, {place}" if name else place, rows, text.lines((start, end))))
    return found


def _with_parts(array: FoundArray) -> list[FoundArray]:
    """A table may hold M and q side by side."""
    n = len(array.rows)
    if n == 1 or len(array.rows[0]) != n + 1:
        return [array]
    return [
        replace(array, place=f"{array.place}, first {n} columns", rows=tuple(row[:n] for row in array.rows)),
        replace(array, place=f"{array.place}, last column", rows=tuple(row[n:] for row in array.rows)),
    ]


def _arrays(text: Text) -> Iterator[tuple[Span, tuple[tuple[float, ...], ...]]]:
    """Each with the span of its block. An array is a run of rows of one length."""
    at, spoiled = 0, (0, 0)
    for start in islice(_START.finditer(text), 20 * MAX_N):
        if start.start() < at or ((place := text.place(start.start())).line, place.column) <= spoiled:
            continue
        try:
            block = read_block(text, start.start(), "")
        except Fault as fault:  # of an entry that is no plain number, as in [1, 2*a]
            spoiled = (fault.place.line, fault.place.column) if fault.place and start[0] != "(" else spoiled
            continue
        if not block:
            continue
        for _, rows in groupby(map(tuple, block.rows), len):
            if np.size(array := tuple(rows)) > 1:
                yield (start.start(), block.end), array
        at = block.end


def _name_before(text: str, start: int) -> str:
    """The label on the array's own line, or alone on the line above."""
    lines = text[max(0, start - 200) : start].rstrip('[({" \t\n¶').split("\n")
    labels = _LABEL.findall(lines[-1]) or re.findall(r"^\s*([^\W\d]\w*)$", lines[-1])
    return labels[-1][:20] if labels else ""
