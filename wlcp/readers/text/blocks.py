"""One block of numbers, however it is bracketed, drawn or printed."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from wlcp.limits import MAX_MAGNITUDE, MAX_NUMBERS, TOO_MANY, InputError, require_shallow
from wlcp.notation import friendly
from wlcp.readers.text.numerals import is_numeral, number_in
from wlcp.readers.text.places import Fault, Text

OPENINGS, CLOSINGS, BARS = "[({⎡⎢⎣⎛⎜⎝", "])}⎤⎥⎦⎞⎟⎠", "|│┃"

_SIGNS = re.escape(OPENINGS + CLOSINGS + BARS)
_LEAD_IN = (
    r"(?:\s|Out\[\d+\]:|ans ?=|\d+(?:[×x]\d+|-element) \w[^\n:]{0,80}:|[┌┐]"
    r"|(?:\w{1,12}\.)?(?:array|asarray|[mM]atrix|tensor|sparse|double)(?=\(\s{0,40}[\[(])){0,200}+"
)
_LATEX_MATRIX = r'\s{1,40}(?=\[")'  # only this may stand on the line below its sign or factor
_HEAD = re.compile(
    rf"{_LEAD_IN}(?P<minus>-(?: ?(?=[\[(]|(?:np\.)?array)|{_LATEX_MATRIX}))?{_LEAD_IN}"
    r"(?:(?P<scale>1(?:\.0)?e[-+]\d+) \*(?=\s*\n)"
    r"|(?P<factor>(?:[-+] ?)?[\d.¼-¾][\d./eE^{}+-]{0,40}+(?: ?[×·] ?10\^[\d{}+-]{1,8}+)?)(?: {0,4}[*·×])?"
    rf'(?: {{0,4}}(?=[\[(][\[(\s]{{0,40}}[-+.\d"])|{_LATEX_MATRIX}))?'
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

    def transposed(self, text: Text, name: str) -> "Block":
        if len({len(row) for row in self.rows}) > 1:
            raise text.fault(self.end - 1, self.end, "the rows differ in length.", name)
        return replace(self, rows=[list(column) for column in zip(*self.rows, strict=True)])


def scaled(rows: list[list[float]], factor: float) -> list[list[float]]:
    """As on paper, where 0.1 times 3 is 0.3."""
    if factor == 1:
        return rows
    if max((abs(factor * entry) for row in rows for entry in row), default=0) > MAX_MAGNITUDE:
        return [[factor * entry for entry in row] for row in rows]  # to be refused as too large
    times = Fraction(friendly(factor))
    return [[float(times * Fraction(friendly(entry))) for entry in row] for row in rows]


def read_block(text: Text, start: int, name: str, mark: str = ".") -> Block | None:
    """None if no number comes next. `mark` is the decimal mark."""
    head = _HEAD.match(text, start)
    assert head
    factor = -1.0 if head["minus"] else 1.0
    if kind := next((kind for kind in ("scale", "factor") if head[kind]), ""):
        factor *= number_in(head[kind], ".", partial(text.fault, *head.span(kind), within=name))
    reader = _Rows(text, head.end(), name, mark)
    if not (rows := reader.read()):
        return None
    turn = _TRANSPOSE.match(text, reader.end) if reader.has_brackets else None
    block = Block(scaled(rows, factor), turn.end() if turn else reader.end, reader.has_brackets)
    return block.transposed(text, name) if turn else block


class _Rows:
    def __init__(self, text: Text, start: int, name: str, mark: str) -> None:
        self.text, self.at, self.end, self.name, self.mark = text, start, start, name, mark
        self.pages: list[list[list[float]]] = [[[]]]  # MATLAB prints a wide matrix a few columns at a time
        self.depth = self.count = 0
        self.has_brackets = False

    @property
    def is_closed(self) -> bool:
        return self.has_brackets and not self.depth

    def fault(self, words: str) -> Fault:
        return self.text.fault(self.at, 0, words, self.name)

    def read(self) -> list[list[float]]:
        take = {"gap": self._gap, "sign": self._sign, "word": self._word, "noise": self._noise, "page": self._noise}
        while (token := _TOKENS[self.mark].match(self.text, self.at)) and take[str(token.lastgroup)](token):
            self.at = token.end()
            self.count += 1
            if self.count > 4 * MAX_NUMBERS:
                raise InputError(TOO_MANY)
        pages = [rows for page in self.pages if (rows := [row for row in page if row])]
        if self.depth and pages:
            raise self.fault("a bracket is not closed.")
        if len({len(page) for page in pages}) > 1:
            raise self.fault("its groups of columns differ in height.")
        return [[entry for part in parts for entry in part] for parts in zip(*pages, strict=True)]

    # Each of these takes a token, and returns whether the block goes on.

    def _gap(self, token: re.Match[str]) -> bool:
        if re.search(r",\s*,", token[0][:200]):
            raise self.fault("a number is missing between two commas.")
        if ";" in token[0] or ("\n" in token[0] and not self._is_in_row()):
            self.pages[-1].append([])
        return not (self.is_closed and (";" in token[0] or token[0].count("\n") > 1))

    def _noise(self, token: re.Match[str]) -> bool:
        rows = self.pages[-1]
        heads_columns = token[0] == "[,1]" or (token[0].startswith("[,") and not rows[-1])  # as R prints them
        if token.lastgroup == "page" or (heads_columns and any(rows)):
            self.pages.append([[]])
        return True

    def _sign(self, token: re.Match[str]) -> bool:
        rows = self.pages[-1]
        if token[0] in OPENINGS:
            if (any(rows) and not self.has_brackets) or (self.is_closed and rows[-1]):
                return False
            self.depth, self.has_brackets = self.depth + 1, True
            require_shallow(self.depth)
            rows.append([])
            return True
        if token[0] in CLOSINGS:
            if not self.depth:
                return False
            self.depth -= 1
        self.end = token.end()
        return True

    def _word(self, token: re.Match[str]) -> bool:
        cell, marks = token[0].strip('"'), int(token[0][0] == '"')
        if self.is_closed or not (self.depth or is_numeral(cell)):
            return False
        refusal = partial(self.text.fault, token.start() + marks, token.end() - marks, within=self.name)
        if cell[1:2] == " " and not marks and self.pages[-1][-1] and "," not in self.text[self.at - 2 : self.at]:
            raise refusal("{} could be a number or a subtraction.")
        cell = cell.removesuffix("f") if re.fullmatch(r"[-+\d.e]+f", cell) else cell
        self.pages[-1][-1].append(number_in(cell, self.mark if "," in cell else ".", refusal))
        self.end = token.end()
        return True

    def _is_in_row(self) -> bool:
        """Within a row's own brackets, a new line is only a wrapped one."""
        return self.depth > 1 and self.text[: self.at].rpartition("[")[0].rstrip()[-1:] in ("[", "]", ",")
