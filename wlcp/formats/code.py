"""Assignments of literal matrices in MATLAB, Octave, NumPy or Python. A formula is refused, never evaluated."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from wlcp.formats import latex
from wlcp.formats.numerals import exact, read_number
from wlcp.formats.reading import MAX_NUMBERS, PARTS, TOO_MANY, Reading, from_parts, part_labels, part_named
from wlcp.formats.rows import Row
from wlcp.formats.table import read_table
from wlcp.limits import InputError, require_shallow, require_size
from wlcp.notation import quoted

_NAME = r"[A-Za-z_][\w⁰₀]{0,40}"
_WRAPPER = re.compile(r"(?:(?:np|numpy|sp|sympy)\.)?(?:array|asarray|matrix|Matrix|sparse|double)\(\s*")
_WRAPPER_END = re.compile(r"\s*(?:,\s*(?:dtype\s*=\s*)?['\"]?(?:np\.|numpy\.)?(?:float|double)\d*['\"]?\s*)?,?\s*\)")
_TRANSPOSE = re.compile(r"[ \t]*(?:\.?'|\.T\b|ᵀ|\^T)")
_AS_VECTOR = re.compile(r"\.reshape\(\(?\s*-?\d+\s*,\s*1\s*\)?\)|\.ravel\(\)|\.flatten\(\)")
_CONSTANT = re.compile(
    r"(?P<minus>- ?)?(?:(?P<factor>[0-9.]{1,20}) ?\* ?)?(?:np\.)?(?P<kind>ones|zeros|eye)"
    r"\((?P<sizes>[0-9A-Za-z]{1,9}(?:, ?[0-9A-Za-z]{1,9})?)\)"
)
_FORMULA = "only plain numbers are read, and formulas are not evaluated"


@dataclass(frozen=True)
class _Statement:
    line: int
    name: str
    value: str


@dataclass(frozen=True)
class _Filled:
    """A vector of one number, as long as M needs."""

    entry: float


def is_code(text: str) -> bool:
    assigned = r"(?<![\w.])(?:M|q|x_?0)['\"]?[ \t]{0,20}(?:=|<-|:)(?:[ \t]{0,20}\S|\s{0,20}\[)"
    bracketed = r"=[ \t]{0,20}(?:np\.array\()?\[|\A\s*(?:(?:np\.)?array\()?\["
    return latex.is_latex(text) or bool(re.search(f"{assigned}|{bracketed}", text))


def read_code(text: str) -> Reading:
    statements = list(_statements(text))
    try:
        return _read(statements, decimal_comma=False)
    except InputError as error:
        try:
            reading = _read(statements, decimal_comma=True)
        except InputError:
            raise error from None
        return Reading(reading.scenario, ("Read a comma between digits as a decimal comma.",))


def read_literal(text: str, name: str) -> Any:
    """One bracketed matrix or vector."""
    statements = list(_statements(text))
    if len(statements) != 1:
        raise InputError(f"{name}: give one matrix or vector.")
    return _Literal(statements[0], name, decimal_comma=False).read()


def _read(statements: list[_Statement], decimal_comma: bool) -> Reading:
    names = [statement.name for statement in statements if statement.name]
    labels = part_labels(names)
    parts: dict[str, Any] = {}
    for statement in statements:
        part = part_named(statement.name)
        if part and labels[part] == statement.name:
            if part in parts:
                raise InputError(f"Line {statement.line} sets {part} a second time: {_FORMULA}.")
            parts[part] = _constant(statement, part) or _Literal(statement, part, decimal_comma).read()
    if isinstance(parts.get("M"), list):
        parts = {
            part: [value.entry] * len(parts["M"]) if isinstance(value, _Filled) else value
            for part, value in parts.items()
        }
    unnamed = [s for s in statements if not s.name and (s.value.startswith("[") or _WRAPPER.match(s.value))]
    if parts or not 1 <= len(unnamed) <= 3:
        return Reading(from_parts(parts, names))
    values = [_Literal(statement, part, decimal_comma).read() for statement, part in zip(unnamed, PARTS, strict=False)]
    if len(values) > 1:
        return Reading(from_parts(dict(zip(PARTS, values, strict=False))), ("Read the arrays in the order M, q, x⁰.",))
    return read_table([Row(i, tuple(map(exact, row))) for i, row in enumerate(as_rows(values[0], "M"), 1)])


def _constant(statement: _Statement, part: str) -> Any:
    """eye(3) for M, and ones(n, 1), zeros(3, 1) or their multiples for a vector. None for anything else."""
    call = _CONSTANT.fullmatch(statement.value)
    if not call or (call["kind"] == "eye") != (part == "M"):
        return None
    factor = read_number(call["factor"] or "1", f"{part}, line {statement.line}") * (-1 if call["minus"] else 1)
    sizes = re.findall(r"\w+", call["sizes"])
    size = next((size for size in sizes if size != "1"), "1")
    if size.isdigit():
        require_size(int(size))
    if part == "M":
        square = size.isdigit() and len(set(sizes)) == 1
        return (factor * np.eye(int(size)) + 0.0).tolist() if square else None
    if len(sizes) == 2 and "1" not in sizes:
        return None
    entry = factor if call["kind"] == "ones" else 0.0
    return [entry] * int(size) if size.isdigit() else _Filled(entry)


def as_rows(value: Any, name: str) -> list[list[float]]:
    items = value if isinstance(value, list) else [value]
    rows = items if items and all(isinstance(item, list) for item in items) else [items]
    if any(isinstance(entry, list) for row in rows for entry in row):
        raise InputError(f"{name} must be a matrix or a vector. Check its brackets.")
    return rows


def _statements(text: str) -> Iterator[_Statement]:
    text = re.sub(r"(?m)^[ \t]*[%#]\{[ \t]*$(?:\n(?![ \t]*[%#][{}]).*)*", lambda m: "\n" * m[0].count("\n"), text)
    text = re.sub(r"(?m)[%#].*|^>>>?", "", text)
    text = latex.as_brackets(text) if latex.is_latex(text) else re.sub(r"(?<=\s)\.\.\..*\n?|\\\n", " ", text)
    text = re.sub(r"matrix\((['\"])([^'\"]*)\1", r"matrix([\2]", text)
    text = re.sub(rf"['\"]({_NAME})['\"][ \t]*:", r"\1 =", text.strip("{} \t"))
    start, depth, line = 0, 0, 1
    for count, match in enumerate(re.finditer(r"[\[\]();,\n]|\Z", text)):
        if count > 3 * MAX_NUMBERS:
            raise InputError(TOO_MANY)
        if match[0] and match[0] in "[(":
            depth += 1
            require_shallow(depth)
        elif match[0] and match[0] in "])":
            depth = max(depth - 1, 0)
        elif depth == 0 or not match[0]:
            if match[0] == "\n" and text[max(start, match.start() - 8) : match.start()].rstrip().endswith("="):
                continue
            if source := text[start : match.start()].strip().rstrip("}"):
                yield _statement(source, line)
            line += text.count("\n", start, match.end())
            start = match.end()


def _statement(source: str, line: int) -> _Statement:
    # Prose may lead up to the name, as in "where M = …".
    if assignment := re.match(rf"(?:[A-Za-z]{{1,20}} {{1,9}}){{0,12}}({_NAME})\s*(?::?=(?!=)|<-|:)\s*", source):
        return _Statement(line, assignment[1], source[assignment.end() :])
    if change := re.match(r"(M|q|x0)\s*(?:[\[(][^=]*[\])]\s*[-+*/]?|[-+*/@])=", source):
        raise InputError(f"Line {line} changes {change[1]}: {_FORMULA}.")
    return _Statement(line, "", source)


class _Literal:
    """Reads the right-hand side of one assignment."""

    def __init__(self, statement: _Statement, part: str, decimal_comma: bool) -> None:
        self.text = re.sub(r"(?<=[\d.]) ?/ ?", "/", statement.value)
        self.line, self.part, self.at, self.count = statement.line, part, 0, 0
        self.mark = "," if decimal_comma else "."
        self.word = re.compile(
            r'"([^"]*)"|((?:[^\s\[\]();,]' + (r"|(?<=\d),(?=\d)" if decimal_comma else "") + "){1,500})"
        )

    @property
    def place(self) -> str:
        return f"{self.part}, line {self.line + self.text.count(chr(10), 0, self.at)}"

    def read(self) -> Any:
        negated = self._take(r"-\s*(?=[\[(a-z])")
        wrapped = self._take(_WRAPPER)
        value = self._list(top=True) if self._take(r"[\[(]") else self._number()
        if wrapped and not self._take(_WRAPPER_END):
            raise self._refusal()
        if self._take(_TRANSPOSE):
            rows = as_rows(value, self.part)
            if len({len(row) for row in rows}) > 1:
                raise InputError(f"{self.place}: the rows differ in length.")
            value = [list(column) for column in zip(*rows, strict=True)]
        if self.part != "M":
            self._take(_AS_VECTOR)
        if self.text[self.at :].strip(" \t\n.") not in ("", "and"):
            raise self._refusal()
        return [[0 - entry for entry in row] for row in as_rows(value, self.part)] if negated else value

    def _take(self, pattern: str | re.Pattern[str]) -> re.Match[str] | None:
        match = re.compile(pattern).match(self.text, self.at)
        if match:
            self.at = match.end()
        return match

    def _refusal(self) -> InputError:
        return InputError(f"{self.place}: cannot read {quoted(self.text[self.at :].strip())}: {_FORMULA}.")

    def _number(self) -> float:
        self.count += 1
        if self.count > MAX_NUMBERS:
            raise InputError(TOO_MANY)
        word = self._take(self.word)
        if not word:
            raise self._refusal() if self.text[self.at :] else InputError(f"{self.place}: a value is missing.")
        cell = word[2] or word[1]
        try:
            return read_number(cell, "", self.mark if "," in cell else ".")
        except InputError as error:
            hint = f" Here {_FORMULA}." if self.text[self.at : self.at + 1] == "(" or cell in ("+", "-", "*") else ""
            raise InputError(f"{self.place}{error}{hint}") from None

    def _list(self, top: bool) -> list[Any]:
        """After an opening bracket. In MATLAB a new line starts a row; in Python it means nothing."""
        rows: list[list[Any]] = [[]]
        while True:
            gap = self._take(r"[\s,;]*")
            assert gap
            if re.search(r",\s*,", gap[0][:200]):
                raise InputError(f"{self.place}: a number is missing between two commas.")
            if self._take(r"[\])]"):
                break
            if self.at == len(self.text):
                raise InputError(f"{self.part}, line {self.line}: a bracket is not closed.")
            if rows[-1] and (";" in gap[0] or ("\n" in gap[0] and top and self.part == "M")):
                rows.append([])
            rows[-1].append(self._list(top=False) if self._take(r"[\[(]") else self._number())
        entries = [entry for row in rows for entry in row]
        return entries if len(rows) == 1 or any(isinstance(entry, list) for entry in entries) else rows
