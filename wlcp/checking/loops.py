"""The lines that a loop printed: each x follows "x =", or each of its entries follows "x1 ="."""

import re
from itertools import chain, islice, pairwise
from typing import NamedTuple

import numpy as np

from wlcp.checking.printout import NUMBER, TOO_MANY, PrintoutReading, cells_of, counts_up
from wlcp.limits import MAX_ITERATIONS, InputError
from wlcp.notation import counted

_X = re.compile(r"(?i)(?<![\w*'.@])(?<!delta )x(?:_?k|_?new)?(?:_?\^?[(\[]?(\d{1,6})[)\]]?)?\"? {0,9}[=:]")
_COUNTER = re.compile(r"(?i)\b(?:k|i|it|iter|iteration)\b[\" =:#.\n]{0,9}(\d{1,6})\b(?!\.\d)")
_STEP = re.compile(r"(?i)\bstep[ =:#.\n]{0,9}(\d{1,6})\b(?!\.\d)")  # it may be a step's length instead
_END_OF_X = re.compile(r"(?i)\b(?!nan\b|inf\b)[^\W\d]")
_NEARBY = 400  # characters


class _Row(NamedTuple):
    entries: list[str]
    counter: str
    step: str
    words: str  # those that lead up to it on its line
    position: int


def loop_reading(text: str, n: int) -> PrintoutReading | None:
    """None if x is not labelled, or only in passing."""
    rows, notes = _rows(text, n), []
    if len(rows) < 2 and (not rows or any(islice(NUMBER.finditer(text), 4 * n + 4, None))):
        return None
    if len(rows) > 2 and rows[-1].words != rows[-2].words == rows[-3].words:
        notes.append("Took the last x for the final answer, and not for an iterate.")
        del rows[-1]
    counters, steps = _numbers([row.counter for row in rows]), _numbers([row.step for row in rows])
    if counters is None and steps is not None and counts_up(steps):
        counters = steps
    if counters is not None and counters.max() > MAX_ITERATIONS + 1:
        raise InputError(TOO_MANY)
    if counters is not None and not counts_up(counters):
        late = int(np.argmax(np.diff(counters) <= 0)) + 1
        place = f"Line {_line_at(text, rows[late].position)}: iteration {counters[late]}"
        raise InputError(f"{place} is out of order. Give one run, from its start on.")
    cells = cells_of([row.entries for row in rows])
    return PrintoutReading(cells, counters, _line_at(text, rows[0].position), is_labelled=True, notes=tuple(notes))


def _numbers(texts: list[str]) -> np.ndarray | None:
    """The start may go without one."""
    texts = ["0", *texts[1:]] if texts[:2] == ["", "1"] else texts
    return np.array(list(map(int, texts))) if all(texts) else None


def _rows(text: str, n: int) -> list[_Row]:
    marks = _X.finditer(text) if "=" in text or ":" in text else []
    rows, since = list[_Row](), 0
    for mark, following in pairwise(chain(marks, [None])):
        assert mark
        numbers = NUMBER.findall(_END_OF_X.split(text[mark.end() : following and following.start()], maxsplit=1)[0])
        is_entry = mark[1] is not None and 0 < len(numbers) < n
        if not is_entry and len(numbers) < n:
            line = _line_at(text, mark.start())
            raise InputError(f"Line {line} gives x {counted(len(numbers), 'number')}, but n = {n}.")
        if len(rows) > MAX_ITERATIONS + 2:
            raise InputError(TOO_MANY)
        if not rows or len(rows[-1].entries) >= n:
            index = "" if is_entry or n == 1 else mark[1] or ""
            rows.append(_empty_row(text[max(since, mark.start() - _NEARBY) : mark.start()], index, mark.start()))
        rows[-1].entries.extend(numbers[: 1 if is_entry else n - len(rows[-1].entries)])
        since = mark.end()
    return [row for row in rows if len(row.entries) == n]


def _empty_row(lead: str, index: str, position: int) -> _Row:
    """`lead` is the text since the last x, and `index` the number on this one's label."""
    own_line = lead.rpartition("\n")[2]
    counters = [index, *(_COUNTER.findall(lead) or re.findall(r"^\s*(\d{1,6})[:\s]", own_line))]
    steps = ["", *_STEP.findall(lead)]
    return _Row([], counters[-1], steps[-1], re.sub("[^a-zA-Z]", "", own_line), position)


def _line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
