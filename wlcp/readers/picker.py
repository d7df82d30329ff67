"""The arrays of numbers in a text that was refused, for the user to pick M and q from."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby, islice

import numpy as np

from wlcp.lcp import Array
from wlcp.limits import MAX_N, InputError
from wlcp.method.scenario import Scenario
from wlcp.notation import counted, friendly
from wlcp.readers.notebooks import read_notebook
from wlcp.readers.pipeline import require_small, tidied
from wlcp.readers.reading import MAX_NUMBERS, Reading
from wlcp.readers.text import latex
from wlcp.readers.text.blocks import CLOSINGS, OPENINGS
from wlcp.readers.text.numerals import read_number
from wlcp.readers.text.plaintext import plain

_MOST = 60
_TOKEN = re.compile(
    rf"(?P<open>[{re.escape(OPENINGS)}])|(?P<close>[{re.escape(CLOSINGS)}])|(?P<end>\n\s*\n|[;\n])"
    r'|(?P<gap>[ \t,"|│&]+|\.\.\.\s*|(?:new )?[A-Za-z][\w.]{0,40}(?:!(?=\[)|\[\] ?(?=\{)))'
    r"|(?P<number>[-+]?\.?\d[\d./]{0,40}(?:[eEdD][-+]?\d+)?)f?(?![\w^*×+-])|\w++(?:\[\d*\])*+|."
)
_LABEL = re.compile(r"([^\W\d]\w*)(?:\[\w*\]|\([\w,]*\)|\")* ?(?:=|:(?!:)|<[-<])")


@dataclass(frozen=True)
class FoundArray:
    place: str
    rows: tuple[tuple[float, ...], ...]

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


@dataclass
class _Row:
    run: int  # the rows of one run have no word between them
    start: int
    cells: list[str]
    is_spoiled: bool  # by an entry that is no plain number, as in [1, 2*a]


def picked(M: FoundArray, q: FoundArray, by_columns: bool) -> Reading:
    note = (
        f"You picked M ({M.place}) by {'columns' if by_columns else 'rows'}, and q ({q.place}), as in y = Mx + q. "
        "Only their numbers were read, and nothing else in the text."
    )
    return Reading(Scenario.of(M.matrix(by_columns), np.ravel(q.rows)), (note,), is_guessed=True)


def arrays_in(text: str) -> list[FoundArray]:
    """As they are written: no factor, sign or later line is applied."""
    try:
        require_small(len(text))
        notebook = read_notebook(text)
        text = tidied(notebook.script if notebook else text)
    except InputError:
        return []
    with suppress(InputError):
        text = plain(text) if latex.is_latex(text) else text
    found = []
    for start, rows in islice(_arrays(text), _MOST):
        name, line = _name_before(text, start), text.count("\n", 0, start) + 1
        place = notebook.places[line - 1] if notebook else f"line {line}"
        found += _with_parts(FoundArray(f"{name}, {place}" if name else place, rows))
    return found


def _with_parts(array: FoundArray) -> list[FoundArray]:
    """A table may hold M and q side by side."""
    n = len(array.rows)
    if n == 1 or len(array.rows[0]) != n + 1:
        return [array]
    return [
        FoundArray(f"{array.place}, first {n} columns", tuple(row[:n] for row in array.rows)),
        FoundArray(f"{array.place}, last column", tuple(row[n:] for row in array.rows)),
    ]


def _arrays(text: str) -> Iterator[tuple[int, tuple[tuple[float, ...], ...]]]:
    """Each with where it starts. An array is a run of rows of one length."""
    for _, group in groupby(_rows(text), key=lambda row: (row.run, len(row.cells))):
        rows = list(group)
        if len(rows) * len(rows[0].cells) > 1 and not any(row.is_spoiled for row in rows):
            with suppress(InputError):
                yield rows[0].start, tuple(tuple(read_number(cell, "") for cell in row.cells) for row in rows)


def _rows(text: str) -> Iterator[_Row]:
    row, run, depth, previous = None, 0, 0, None
    for token in islice(_TOKEN.finditer(text), 10 * MAX_NUMBERS):
        kind = token.lastgroup  # None for a word or an operator
        if kind == "gap":
            continue
        if kind == "number":
            row = row or _Row(run, token.start(), [], is_spoiled=depth > 0 and previous is None)
            row.cells.append(token["number"])
        elif row:
            row.is_spoiled |= depth > 0 and kind is None
            yield row
            row = None
        if kind is None or kind == previous == "close" or token[0].count("\n") > 1:
            run += 1
        depth, previous = max(0, depth + (kind == "open") - (kind == "close")), kind
    if row:
        yield row


def _name_before(text: str, start: int) -> str:
    """The label on the array's own line, or alone on the line above."""
    lines = text[max(0, start - 200) : start].rstrip('[({" \t\n').split("\n")
    labels = _LABEL.findall(lines[-1]) or re.findall(r"^\s*([^\W\d]\w*)$", lines[-1])
    return labels[-1][:20] if labels else ""
