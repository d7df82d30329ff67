"""The rectangles of numbers that a printout holds: its lines of one shape, its brackets, or all numbers in a column."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from wlcp.checking.printout import NUMBER, cells_of
from wlcp.lcp import Array
from wlcp.notation import counted, quoted

_ARRAY = re.compile(r"\[[^][;]*+\]")
_CLOSERS = re.compile(r"[\])};]")
_NOT_A_LETTER = re.compile(r"(?i)nan|inf|(?<=[\d.])[ed](?=[-+]?\d)|[^a-z]+")
_WRAP = "\r"  # stands for a line's end within an array
_MAX_SHAPES = 3


class Line(NamedTuple):
    number: int
    text: str
    numbers: list[str]
    shape: tuple[int, str]  # its count of numbers, and the letters between them


@dataclass(frozen=True, eq=False)
class Grid:
    cells: Array
    line: int  # of its first row
    notes: tuple[str, ...] = ()
    objection: str = ""


def lines_of(text: str) -> list[Line]:
    """Those that hold numbers. An array in brackets is one line, even where it was wrapped."""
    if text.count("[") > 1 and "\n" in text:
        text = _ARRAY.sub(lambda array: array[0].replace("\n", _WRAP), text)
    lines, number = [], 1
    for part in text.split("\n"):
        if part and (line := _line(number, part)):
            lines.append(line)
        number += 1 + part.count(_WRAP)
    return lines


def bracketed(lines: list[Line]) -> list[Line]:
    """Each array of a list, or row of a matrix, as a line of its own."""
    pieces = (_line(line.number, piece) for line in lines for piece in _CLOSERS.split(line.text) if piece)
    return [piece for piece in pieces if piece]


def _line(number: int, text: str) -> Line | None:
    numbers = NUMBER.findall(text)
    return Line(number, text, numbers, (len(numbers), _NOT_A_LETTER.sub("", text))) if numbers else None


def grids_of(lines: list[Line], n: int) -> Iterator[Grid]:
    """One for each of the commonest shapes, beginning with those that are wide enough for x."""
    counts = Counter(line.shape for line in lines)
    wide_counts = {shape: count if shape[0] >= n else 0 for shape, count in counts.items()}
    shapes = sorted(counts, key=lambda shape: (-wide_counts[shape], bool(shape[1]), -shape[0]))
    for rank, (width, letters) in enumerate(shapes[:_MAX_SHAPES]):
        if rank and counts[width, letters] < max(counts[shapes[0]] - 2, 2):
            continue
        as_wide = [line for line in lines if line.shape[0] == width]
        alike = [line for line in as_wide if line.shape[1] == letters]
        if rank == 0 and len(as_wide) > len(alike):  # a word such as True may change, or the start have its own
            yield _grid(as_wide, lines, counts)
        yield _grid(alike, lines, counts)


def _grid(rows: list[Line], lines: list[Line], counts: Counter[tuple[int, str]]) -> Grid:
    """Lines that come about as often as the rows are something else that the loop prints. Any other is named."""
    own, cells = set(map(id, rows)), cells_of([row.numbers for row in rows])
    often = max(max(counts[row.shape] for row in rows) - 2, 2)
    strays = [line for line in lines if id(line) not in own and counts[line.shape] < often]
    stray = next((line for line in strays if line.number > rows[0].number), None)
    if stray is None:
        return Grid(cells, rows[0].number)
    words = quoted(stray.text.strip())
    if stray.number > rows[-1].number:
        return Grid(cells, rows[0].number, (f"Skipped what follows the table, from {words} on.",))
    count = counted(len(stray.numbers), "number")
    unlike = f"Line {stray.number}, {words}, has {count}, and is not like the other rows."
    return Grid(cells, rows[0].number, (f"{unlike} It was skipped.",), unlike)


def stream_of(lines: list[Line]) -> Iterator[Grid]:
    """The numbers of all lines that have no words, as one column, whatever the lines' lengths."""
    bare = [line for line in lines if not line.shape[1]]
    if bare:
        yield Grid(cells_of([list(chain.from_iterable(line.numbers for line in bare))]).T, bare[0].number)
