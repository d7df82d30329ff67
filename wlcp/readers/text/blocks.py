"""One block of numbers, however it is bracketed, drawn or printed."""

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from wlcp.limits import MAX_MAGNITUDE, InputError, require_shallow
from wlcp.notation import friendly, quoted
from wlcp.readers.reading import MAX_NUMBERS, TOO_MANY
from wlcp.readers.text.numerals import is_numeral, read_number

OPENINGS, CLOSINGS, BARS = "[({⎡⎢⎣⎛⎜⎝", "])}⎤⎥⎦⎞⎟⎠", "|│┃"

_SIGNS = re.escape(OPENINGS + CLOSINGS + BARS)
_LEAD_IN = re.compile(
    r"(?:\s|Out\[\d+\]:|ans ?=|\d+(?:[×x]\d+|-element) \w[^\n:]{0,80}:|[┌┐]"
    r"|(?:\w{1,12}\.)?(?:array|asarray|[mM]atrix|tensor|sparse|double)(?=\(\s{0,40}[\[(])){0,200}"
)
_MINUS = re.compile(r'-(?: ?(?=[\[(]|(?:np\.)?array)|\s{1,40}(?=\[\s{0,40}"))')
_DISPLAY_FACTOR = re.compile(r"(1(?:\.0)?e[-+]\d+) \*(?=\s*\n)")
_FACTOR = re.compile(
    r"((?:[-+] ?)?[\d.¼-¾][\d./eE×^{}+-]{0,40}+)(?: {0,4}(?:[*·×]|\\cdot|\\times))?"
    r'(?: {0,4}(?=[\[(][\[(\s]{0,40}[-+.\d])|\s{0,40}(?=\[\s{0,40}"))'  # only LaTeX's may be on the next line
)
_TRANSPOSE = re.compile(r"[ \t]?(?:\.?['’′]|\.T\b|\^?[TᵀT⊤t](?!\w))")
_WORD = rf'"[^"\n]*"|(?:[-+] (?=\d))?(?:[^\s,;{_SIGNS}]|COMMA){{1,500}}'
_NOISE = (
    r"\[,\d+\]|\[\d+,\]|(?<=\n) {0,8}\[\d+\](?= +-?\d)|\.\.\.(?=\s)\s*|[└┘]"
    r"|dtype ?= ?['\"]?(?:np\.)?(?:float|double)\w*['\"]?"
)
_PAGE = r"Columns? \d+(?: (?:through|and|to) \d+)?:?"
_TOKENS = {
    mark: re.compile(
        rf"(?P<noise>{_NOISE})|(?P<page>{_PAGE})|(?P<gap>[\s,;]+)|(?P<sign>[{_SIGNS}])"
        rf"|(?P<word>{_WORD.replace('COMMA', comma)})"
    )
    for mark, comma in ((".", "(?!)"), (",", r"(?<=\d),(?=\d)"))
}


@dataclass(frozen=True)
class Block:
    rows: list[list[float]]
    end: int
    has_brackets: bool


def transposed(rows: list[list[float]], place: str) -> list[list[float]]:
    if len({len(row) for row in rows}) > 1:
        raise InputError(f"{place}: the rows differ in length.")
    return [list(column) for column in zip(*rows, strict=True)]


def scaled(rows: list[list[float]], factor: float) -> list[list[float]]:
    """As on paper, where 0.1 times 3 is 0.3."""
    if factor == 1:
        return rows
    if max((abs(factor * entry) for row in rows for entry in row), default=0) > MAX_MAGNITUDE:
        return [[factor * entry for entry in row] for row in rows]  # to be refused as too large
    times = Fraction(friendly(factor))
    return [[float(times * Fraction(friendly(entry))) for entry in row] for row in rows]


def read_block(text: str, start: int, name: str, mark: str = ".") -> Block | None:
    """None if no number comes next. `mark` is the decimal mark."""

    def skipped(pattern: re.Pattern[str]) -> Any:
        nonlocal start
        match = pattern.match(text, start)
        start = match.end() if match else start
        return match

    skipped(_LEAD_IN)
    sign = -1 if skipped(_MINUS) else 1
    skipped(_LEAD_IN)
    found = skipped(_DISPLAY_FACTOR) or skipped(_FACTOR)
    reader = _Rows(text, start, name, mark)
    factor = sign * (read_number(found[1], reader.place) if found else 1)
    rows = reader.read()
    if not rows:
        return None
    rows = scaled(rows, factor)
    start = reader.end
    if reader.has_brackets and skipped(_TRANSPOSE):
        rows = transposed(rows, reader.place)
    return Block(rows, start, reader.has_brackets)


class _Rows:
    def __init__(self, text: str, start: int, name: str, mark: str) -> None:
        self.text, self.at, self.end, self.name, self.mark = text, start, start, name, mark
        self.pages: list[list[list[float]]] = [[[]]]  # MATLAB prints a wide matrix a few columns at a time
        self.depth = self.count = 0
        self.has_brackets = False

    @property
    def place(self) -> str:
        return f"{self.name}, line {self.text.count(chr(10), 0, self.at) + 1}"

    def read(self) -> list[list[float]]:
        while (token := _TOKENS[self.mark].match(self.text, self.at)) and self._take(token):
            self.at = token.end()
            self.count += 1
            if self.count > 4 * MAX_NUMBERS:
                raise InputError(TOO_MANY)
        pages = [rows for page in self.pages if (rows := [row for row in page if row])]
        if self.depth and pages:
            raise InputError(f"{self.place}: a bracket is not closed.")
        if len({len(page) for page in pages}) > 1:
            raise InputError(f"{self.place}: its groups of columns differ in height.")
        return [[entry for part in parts for entry in part] for parts in zip(*pages, strict=True)]

    def _take(self, token: re.Match[str]) -> bool:
        """Returns whether the block goes on."""
        text, rows = token[0], self.pages[-1]
        is_closed = self.has_brackets and not self.depth
        if token.lastgroup == "gap":
            if re.search(r",\s*,", text[:200]):
                raise InputError(f"{self.place}: a number is missing between two commas.")
            # Within a row's own brackets, a new line is only a wrapped one.
            if ";" in text or ("\n" in text and not self._is_in_row()):
                rows.append([])
            return not (is_closed and (";" in text or text.count("\n") > 1))
        if (
            token.lastgroup == "page"
            or (text == "[,1]" and any(rows))
            or (text[:2] == "[," and rows[-1] == [] and any(rows))
        ):
            self.pages.append([[]])
        elif text in OPENINGS:
            if (any(rows) and not self.has_brackets) or (is_closed and rows[-1]):
                return False
            self.depth, self.has_brackets = self.depth + 1, True
            require_shallow(self.depth)
            rows.append([])
        elif text in CLOSINGS:
            if not self.depth:
                return False
            self.depth -= 1
            self.end = token.end()
        elif text in BARS:
            self.end = token.end()
        elif token.lastgroup == "word":
            return not is_closed and self._number(token)
        return True

    def _is_in_row(self) -> bool:
        return self.depth > 1 and self.text[: self.at].rpartition("[")[0].rstrip()[-1:] in ("[", "]", ",")

    def _number(self, token: re.Match[str]) -> bool:
        cell = token[0].strip('"')
        if not self.depth and not is_numeral(cell):
            return False
        is_apart = cell[1:2] == " " and token[0][0] != '"'
        if is_apart and self.pages[-1][-1] and "," not in self.text[self.at - 2 : self.at]:
            raise InputError(f"{self.place}: {quoted(cell)} could be a number or a subtraction.")
        cell = cell.removesuffix("f") if re.fullmatch(r"[-+\d.e]+f", cell) else cell
        try:
            self.pages[-1][-1].append(read_number(cell, "", self.mark if "," in cell else "."))
        except InputError as error:
            raise InputError(f"{self.place}{error}") from None
        self.end = token.end()
        return True
