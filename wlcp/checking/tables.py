"""Iterates as a table, with or without a header, a column k and further columns."""

import re
from collections import Counter
from itertools import pairwise

from wlcp.checking.printout import FACTOR, NUMBER, Printout, numbers_in, printout_of, value_of
from wlcp.limits import InputError
from wlcp.notation import counted, quoted

_ENTRY = re.compile(r"(?i)x[_ ]?[(\[{]?(\d{1,3})[)\]}]?")
_COUNTER = re.compile(r"(?i)k|it|iter|iteration")


def read_table(text: str, n: int) -> Printout:
    lines, factor = _lines(text), (FACTOR.search(text) or [""])[0]
    found = {i: row for i, line in enumerate(lines) if (row := numbers_in(f"{factor} {line}"))}
    if not found:
        raise InputError("There are no numbers. Give one line for each iterate, with its x.")
    places = _places(found, lines, n)
    rows, width = [found[i] for i in places], len(found[places[-1]])
    header = next(filter(None, (_header(line, width) for line in reversed(lines[: places[0]]))), [])
    if not header and len(rows) == n < width - 2 and rows[0][0] not in ("0", "1"):  # an iterate in each column
        return printout_of(list(zip(*rows, strict=True)), None)
    if width < n:
        raise InputError(f"Line {places[0] + 1} has {counted(width, 'number')}, but x has {n}.")
    strays = [i for i in sorted(found.keys() - set(places)) if i > places[0]]
    if strays and strays[0] < places[-1]:
        place, count = f"Line {strays[0] + 1}, {quoted(lines[strays[0]].strip())}", len(found[strays[0]])
        raise InputError(f"{place}, has {counted(count, 'number')}, and is not like the other rows.")
    notes = [f"Skipped what follows the table, from {quoted(lines[i].strip())} on." for i in strays[:1]]
    return _chosen_columns(rows, header, n, notes)


def _lines(text: str) -> list[str]:
    """An array in brackets is one line, even where it was wrapped or stands beside others in a list."""
    if text.count("[") > 1:
        text = re.sub(r"\[[^][;]{1,4000}\]", lambda array: array[0].replace("\n", " "), text)
    if "\n" not in text.strip():
        text = re.sub(r"\] ?, ?\[|;", "\n", text)
    return text.split("\n")


def _places(found: dict[int, list[str]], lines: list[str], n: int) -> list[int]:
    """The lines of the commonest shape: its count of numbers, and the letters between them."""
    shapes = {i: (len(row), re.sub("[^a-zA-Z]", "", NUMBER.sub("", lines[i]))) for i, row in found.items()}
    counts = Counter(shapes.values())
    width, letters = max(counts, key=lambda shape: (counts[shape] * (shape[0] >= n), not shape[1], shape[0]))
    # With further columns, a word such as True may change.
    return [i for i, shape in shapes.items() if shape[0] == width and (shape[1] == letters or width > n + 1)]


def _header(line: str, width: int) -> list[str]:
    """Pandas has no name for its first column."""
    parting = r"\s*[,;|&\t]\s*" if re.search(r"[,;|&\t]", line) else r"\s+"
    names = [name.strip('"$') for name in re.split(parting, line.strip(" #%|\\")) if name]
    if any(map(NUMBER.fullmatch, names)) or not any(
        _COUNTER.fullmatch(name) or _ENTRY.fullmatch(name) for name in names
    ):
        return []
    return names if len(names) == width else ["", *names] if len(names) == width - 1 and _ENTRY.search(line) else []


def _chosen_columns(rows: list[list[str]], header: list[str], n: int, notes: list[str]) -> Printout:
    entries = sorted((int(match[1]), j) for j, name in enumerate(header) if (match := _ENTRY.fullmatch(name)))
    if entries and len(entries) != n:
        raise InputError(f"The header has {counted(len(entries), 'column')} for x, but n = {n}.")
    place = next((j for j, name in enumerate(header) if _COUNTER.fullmatch(name)), 0)
    counters = [row[place] for row in rows]
    has_counter = len(rows[0]) > n and place not in [j for _, j in entries] and _counts_up(counters)
    columns = [j for _, j in entries] or [j for j in range(len(rows[0])) if not (has_counter and j == place)]
    return printout_of([[row[j] for j in columns] for row in rows], counters if has_counter else None, notes)


def _counts_up(texts: list[str]) -> bool:
    values = list(map(value_of, texts))
    return all(each.is_integer() and 0 <= each <= 10**6 for each in values) and all(a < b for a, b in pairwise(values))
