"""The ways in which a grid of numbers may hold iterates: a row each, a column each, or several rows each."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from wlcp.checking.grids import Grid
from wlcp.checking.printout import CELL, NUMBER, PrintoutReading, counts_up
from wlcp.lcp import Array
from wlcp.limits import InputError
from wlcp.notation import counted

_ENTRY = re.compile(r"(?i)x[_ ]?[(\[{]?(\d{1,3})[)\]}]?")
_COUNTER = re.compile(r"(?i)k|it|iter|iteration")
_MAX_VECTORS, _MAX_SCALARS = 5, 4  # that a loop is taken to print for one iterate, where no line says so
_HEADER_REACH = 50  # lines above the table
_WIDEST = 1_000  # numbers for one iterate


def headed(grid: Grid, text: str, n: int) -> PrintoutReading | None:
    """The columns that a header calls x₁, x₂, …"""
    width, above = grid.cells.shape[1], text.split("\n", grid.line - 1)[:-1][-_HEADER_REACH:]
    header = next(filter(None, (_header(line, width) for line in reversed(above))), [])
    entries = sorted((int(match[1]), j) for j, name in enumerate(header) if (match := _ENTRY.fullmatch(name)))
    if not entries:
        return None
    if len(entries) != n:
        raise InputError(f"The header has {counted(len(entries), 'column')} for x, but n = {n}.")
    columns = [j for _, j in entries]
    place = next((j for j, name in enumerate(header) if _COUNTER.fullmatch(name)), 0)
    counters = grid.cells["value"][:, place]
    is_counted = place not in columns and counts_up(counters)
    numbers = counters.astype(int) if is_counted else None
    return PrintoutReading(grid.cells[:, columns], numbers, grid.line, True, grid.notes, grid.objection)


def _header(line: str, width: int) -> list[str]:
    """Pandas has no name for its first column."""
    cells = line.partition("\\\\")[0].strip(" #%|")  # a row of LaTeX ends there, and a rule may follow
    parting = r"[,;|&\t]" if re.search(r"[,;|&\t]", line) else " "
    names = [name.strip(' "$') for name in re.split(parting, cells, maxsplit=4 * _WIDEST) if name]
    if any(map(NUMBER.fullmatch, names)) or not any(map(_ENTRY.fullmatch, names)):
        return []
    return names if len(names) == width else ["", *names] if len(names) == width - 1 else []


def by_rows(grid: Grid, n: int) -> Iterator[PrintoutReading]:
    return _readings(grid, grid.cells, n)


def by_columns(grid: Grid, n: int) -> Iterator[PrintoutReading]:
    """The rows may be numbered."""
    note = "Each column was read as an iterate."
    yield from _readings(grid, grid.cells.T, n, note)
    if counts_up(grid.cells["value"][:, 0]):
        yield from _readings(grid, grid.cells.T[1:], n, note)


def by_groups(grid: Grid, n: int) -> Iterator[PrintoutReading]:
    """Several rows for each iterate, such as x and then y, or x's entries one below the other."""
    height, width = grid.cells.shape
    sizes = {*range(2, _MAX_VECTORS + 2)}
    if width < n or width == 1:
        sizes |= {vectors * n + rest for vectors in range(1, _MAX_VECTORS + 1) for rest in range(_MAX_SCALARS + 1)}
    for size in sorted(size for size in sizes if 1 < size < height and size * width <= _WIDEST):
        blanks = np.full((-height % size, width), np.array((np.nan, 0, 0, 0), CELL))
        groups = np.concatenate([grid.cells, blanks]).reshape(-1, size * width)
        if _spans_iterations(groups[: height // size]):
            continue
        note = f"Each iterate was looked for in a group of {size * width} numbers."
        yield from _readings(grid, groups, n, note)
        if len(blanks):  # the last group is short, and may lack x
            yield from _readings(grid, groups[:-1], n, note, "The numbers do not divide evenly into iterations.")


def _spans_iterations(groups: Array) -> bool:
    """Whether each group holds the k of several. To take one x from it would hide the others."""
    firsts = {column[0] for column in groups["value"].T if counts_up(column[:3]) and counts_up(column)}
    return len(groups) > 1 and len(firsts) > 1


def _readings(grid: Grid, cells: Array, n: int, note: str = "", objection: str = "") -> Iterator[PrintoutReading]:
    height, width = cells.shape
    if not height or not n <= width <= _WIDEST:
        return
    notes = (*grid.notes, note) if note else grid.notes
    reading = PrintoutReading(cells, None, grid.line, notes=notes, objection=grid.objection or objection)
    values = cells["value"]
    # A few whole numbers that rise may be anything, so a short table is numbered only in front, and from 0 or 1.
    places = [] if width == n else range(width) if height > 3 else [0] if values[0, 0] <= 1 else []
    place = next((j for j in places if counts_up(values[:3, j]) and counts_up(values[:, j])), None)
    if place is None:
        yield reading
    else:
        yield replace(reading, cells=np.delete(cells, place, axis=1), counters=values[:, place].astype(int))
