"""The lines that a loop printed: each x follows "x =", or each of its entries follows "x1 ="."""

import re
from itertools import zip_longest
from typing import NamedTuple

from wlcp.checking.printout import NUMBER, Printout, numbers_in, printout_of
from wlcp.limits import InputError
from wlcp.notation import counted

_X = re.compile(r"(?i)(?<![\w*'.@])x(?:_?k|_?new)?(?:_?\^?[(\[]?(\d{1,6})[)\]]?)? {0,9}[=:]")
_COUNTER = re.compile(r"(?i)\b(?:k|i|it|iter|iteration|step)\b[ =:#.\n]{0,9}(\d{1,6})\b(?!\.\d)")
_END_OF_X = re.compile(r"(?i)\b(?!nan\b|inf\b)[^\W\d]")
_NEARBY = 400  # characters


class _Row(NamedTuple):
    entries: list[str]
    counter: str | None
    words: str  # those that lead up to it on its line


def read_loop(text: str, n: int) -> Printout | None:
    """None if x is not labelled, or only in passing."""
    rows, notes = _rows(text, n), []
    if len(rows) < 2 and (not rows or len(NUMBER.findall(text)) > 4 * n + 4):
        return None
    if len(rows) > 2 and rows[-1].words != rows[-2].words == rows[-3].words:
        notes.append("Took the last x for the final answer, and not for an iterate.")
        del rows[-1]
    counters = [row.counter or "" for row in rows]
    if counters[:2] == ["", "1"]:
        counters[0] = "0"
    return printout_of([row.entries for row in rows], counters if all(counters) else None, notes)


def _rows(text: str, n: int) -> list[_Row]:
    marks, rows, since = list(_X.finditer(text)), list[_Row](), 0
    for mark, following in zip_longest(marks, marks[1:]):
        numbers = numbers_in(_END_OF_X.split(text[mark.end() : following and following.start()], maxsplit=1)[0])
        is_entry = mark[1] is not None and 0 < len(numbers) < n
        if not is_entry and len(numbers) < n:
            line = text.count("\n", 0, mark.start()) + 1
            raise InputError(f"Line {line} gives x {counted(len(numbers), 'number')}, but n = {n}.")
        if not rows or len(rows[-1].entries) >= n:
            lead = text[max(since, mark.start() - _NEARBY) : mark.start()]
            own_line = lead.rpartition("\n")[2]
            counters = _COUNTER.findall(lead) or re.findall(r"^\s*(\d{1,6})[:\s]", own_line)
            index = None if is_entry or n == 1 else mark[1]
            rows.append(_Row([], counters[-1] if counters else index, re.sub("[^a-zA-Z]", "", own_line)))
        rows[-1].entries.extend(numbers[: 1 if is_entry else n - len(rows[-1].entries)])
        since = mark.end()
    return [row for row in rows if len(row.entries) == n]
