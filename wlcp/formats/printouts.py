"""Labelled blocks of numbers: a console's display, text from a PDF, LaTeX, C and Eigen.

It fails closed as the interpreter does: M or q is refused if anything after its block could change it.
"""

import math
import re
from typing import Any

import numpy as np

from wlcp.formats import latex
from wlcp.formats.blocks import BARS, CLOSINGS, OPENINGS, Block, read_block, transposed
from wlcp.formats.naming import Names, NotFound, chosen
from wlcp.formats.numerals import exact
from wlcp.formats.reading import MAX_NUMBERS, PARTS, TOO_MANY, Reading, from_parts, part_named
from wlcp.formats.rows import Row
from wlcp.formats.scripts.reader import PROMPT
from wlcp.formats.scripts.scanner import BLOCK_COMMENT, blanked
from wlcp.formats.scripts.tree import require_few
from wlcp.formats.table import read_table
from wlcp.limits import InputError
from wlcp.notation import quoted

_LONGEST = 60 * MAX_NUMBERS  # characters: room for every number in its longest form
_NAME = r"[A-Za-z_][\w⁰₀]{0,40}"
_LABEL = re.compile(
    rf"(?<![\w\\])(?P<name>{_NAME})(?P<turned>\^?[Tᵀ⊤](?= ?=)|'(?= ?=))?['\"]?"
    r"(?:\[\w{0,9}\]){0,2}(?: (?:matrix|vector|is))?"
    r"[ \t]{0,20}(?:(?P<sign>:?=(?!=)|<<|<-|:)|(?=\n|\Z))"
)
_HARMLESS_END = re.compile(r"(?:[ \t,;.}\)$]|\b(?:and|with|where)\b|\.reshape\(-?\w+, ?1\)|\.(?:ravel|flatten)\(\))*")
_CHANGE = re.compile(
    r"(?:^|[;{])[ \t]*+(?:[\w.:]++\([ &]*|\[[\w, ]{0,40}?\b(?=[\w, ]{1,40}\] ?=))?"
    r"(M|q)(?:[\[(.]\S|[ \t]*(?:\.?[-+*/]=|\+\+|--)|\)[ \t]*(?:;|$)|\b[\w, ]{0,40}\] ?=)",
    re.MULTILINE,
)
_ROW = re.compile(rf"[{re.escape(OPENINGS + BARS)}]([-+\d./eE \t]*\d[. \t]*)[{re.escape(CLOSINGS + BARS)}]")


def read_printout(text: str, names: Names | None = None) -> Reading:
    if len(text) > _LONGEST:
        raise InputError(TOO_MANY)
    text = plain(text)
    try:
        return _read(text, ".", names)
    except InputError as error:
        try:
            reading = _read(text, ",", names)
        except InputError:
            raise error from None
        return Reading(
            reading.scenario, ("Read a comma between digits as a decimal comma.", *reading.notes), reading.is_guessed
        )


def plain(text: str) -> str:
    """Without comments, prompts and LaTeX, and with blocks that stand side by side set apart. Lines are kept."""
    require_few(text.count("\n") // 4)
    text = blanked(BLOCK_COMMENT, text)
    text = re.sub(r"(?m)(?:%|#|//).*", "", PROMPT.sub("", re.sub(r"(?m)^(>+ ?)print\((\w+)\)", r"\1\2", text)))
    text = re.sub(r"""(?:np\.|numpy\.)?matrix\((['"])([^'"]*+)\1\)""", r"[\2]", text)
    return latex.as_brackets(text) if latex.is_latex(text) else _set_apart(text)


def _read(text: str, mark: str, names: Names | None) -> Reading:
    values: dict[str, Any] = {}
    notes: list[str] = []
    at = 0
    for count, label in enumerate(_LABEL.finditer(text)):
        require_few(count)
        name = label["name"]
        if label.start() < at or (not label["sign"] and not part_named(name)):
            continue
        _note_changes(text, at, label.start(), values)
        try:
            block = read_block(text, label.end(), name, mark)
            if block:
                at = block.end
                values[name] = _latest(
                    values.get(name), _rows(text, label, block, notes), block, _line(text, label.start()), name
                )
            elif label["sign"] not in (None, ":") and text[label.end() :][:200].strip():
                raise InputError(f"{name}, line {_line(text, label.start())}: cannot read {_rest(text, label.end())}.")
        except InputError as error:
            values[name] = error
    _note_changes(text, at, len(text), values)
    if not values:
        return _unnamed(text, mark)
    reading, used = chosen(values, names)
    if idle := [name for name, value in values.items() if name not in used and not isinstance(value, InputError)]:
        notes.append(f"Did not use {', '.join(idle[:8])}.")
    return Reading(reading.scenario, (*reading.notes, *notes), reading.is_guessed)


def _rows(text: str, label: re.Match[str], block: Block, notes: list[str]) -> list[list[float]]:
    name, rows = label["name"], block.rows
    harmless = _HARMLESS_END.match(text, block.end)
    assert harmless
    after = harmless.end()
    # Words may follow a comma or a full stop, but nothing that could go on with a formula.
    is_prose = after > block.end and re.match(
        r"[A-Za-z]{2}|['\"]?\w{1,40}(\^?T|['\"])? ?(:?=|:|<<|<-)", text[after : after + 50]
    )
    if text[after : after + 1] not in ("", "\n") and not is_prose:
        raise InputError(f"{name}, line {_line(text, after)}: cannot read {_rest(text, after)}.")
    entries = [entry for row in rows for entry in row]
    side = math.isqrt(len(entries))
    is_flat = label["sign"] == "<<" or (len(rows) == 1 and "{" in text[label.end() : block.end])
    if (
        part_named(name) in ("q", "x0")
        and (is_flat or label["turned"] or block.has_brackets)
        and ";" not in text[label.end() : block.end]
        and len({len(row) for row in rows}) > 1
    ):
        return [entries]  # a vector that wraps
    if is_flat and part_named(name) == "M" and side**2 == len(entries):
        rows = [entries[i : i + side] for i in range(0, len(entries), side)]
        notes += [f"Read {name} row by row."] * (label["sign"] != "<<" and side > 1)
    return transposed(rows, name) if label["turned"] else rows


def _latest(earlier: Any, rows: list[list[float]], block: Block, line: int, name: str) -> list[list[float]]:
    """A console shows again, rounded, what was typed or worked out."""
    if not isinstance(earlier, list) or not part_named(name):
        return rows
    old, new = (np.array([entry for row in each for entry in row]) for each in (earlier, rows))
    if old.shape == new.shape and np.allclose(old, new, rtol=0, atol=1e-4 * max(np.abs(old).max(), 1)):
        return earlier
    raise InputError(f"Line {line} gives {name} a second time, with other numbers.")


def _note_changes(text: str, start: int, end: int, values: dict[str, Any]) -> None:
    for change in _CHANGE.finditer(text, start, end) if {"M", "q"} & values.keys() else ():
        if isinstance(values.get(change[1]), list):
            at = change.start(1)
            values[change[1]] = InputError(f"Line {_line(text, at)} may change {change[1]}: {_rest(text, at)}.")


def _unnamed(text: str, mark: str) -> Reading:
    blocks: list[list[list[float]]] = []
    at = 0
    while len(blocks) <= len(PARTS) and (opening := re.compile(r"(?:\w+\.)?(?:array\()?\[").search(text, at)):
        block = read_block(_first_array(text, opening.start()), opening.start(), PARTS[min(len(blocks), 2)], mark)
        if not block:
            break
        blocks.append(block.rows)
        at = block.end
    if not blocks or len(blocks) > len(PARTS):
        raise NotFound("There is no M and no q. Name the matrix M and the vector q.")
    if text[at:].strip(" \n;,.") and not text[at:].lstrip(" ;,.").startswith("\n"):
        raise InputError(f"Line {_line(text, at)}: cannot read {_rest(text, at)}.")
    if len(blocks) > 1:
        return Reading(from_parts(dict(zip(PARTS, blocks, strict=False))), ("Read the arrays in the order M, q, x⁰.",))
    return read_table([Row(i, tuple(map(exact, row))) for i, row in enumerate(blocks[0], 1)])


def _first_array(text: str, start: int) -> str:
    """The text up to the bracket that closes the first one, since the next line begins another array."""
    depth = 0
    for bracket in re.compile(r"[\[\]()]").finditer(text, start):
        depth += 1 if bracket[0] in "[(" else -1
        if not depth:
            return text[: bracket.end()] + text[bracket.end() :][:3].partition("\n")[0]
    return text


def _set_apart(text: str) -> str:
    """Drawn rows of several matrices side by side, each with its name on any one of its lines."""
    lines, start = text.split("\n"), 0
    counts = [len(_ROW.findall(line)) if len(line) < 3000 else 0 for line in lines]
    while start < len(lines):
        end = start + 1
        while end < len(lines) and counts[end] == counts[start]:
            end += 1
        if counts[start] and end - start > 1 and (joined := _joined([_ROW.split(line) for line in lines[start:end]])):
            lines[start:end] = [joined] + [""] * (end - start - 1)
        start = end
    return "\n".join(lines)


def _joined(pieces: list[list[str]]) -> str | None:
    *columns, tail = zip(*pieces, strict=True)
    labels = [" ".join(column).strip(" ,;\t") for column in columns[::2]]
    if "".join(tail).strip(" ,;.\t") or not all(re.fullmatch(rf"(?:and +)?{_NAME} *[=:]", label) for label in labels):
        return None
    return ", ".join(f"{label} [{'; '.join(rows)}]" for label, rows in zip(labels, columns[1::2], strict=True))


def _line(text: str, at: int) -> int:
    return text.count("\n", 0, at) + 1


def _rest(text: str, at: int) -> str:
    return quoted(text[at : at + 200].replace('"', "").strip().partition("\n")[0])
