"""Labelled blocks of numbers: a console's display, text from a PDF, LaTeX, C and Eigen.

It fails closed as the interpreter does: M or q is refused if anything after its block could change it.
"""

import math
import re
from dataclasses import replace
from typing import Any

import numpy as np

from wlcp.limits import InputError
from wlcp.notation import exact, quoted
from wlcp.readers.naming import Names, NotFound, chosen
from wlcp.readers.printouts.declarations import is_source_code, wrapping_notes
from wlcp.readers.printouts.uses import Uses
from wlcp.readers.reading import MAX_NUMBERS, PARTS, TOO_MANY, Choice, Reading, from_parts, part_named
from wlcp.readers.scripts.language import SIDE_BY_SIDE
from wlcp.readers.scripts.tree import require_few
from wlcp.readers.solvers import OtherProblem, from_calls
from wlcp.readers.tables.rows import Row
from wlcp.readers.tables.table import read_table
from wlcp.readers.text.blocks import Block, read_block, scaled, transposed
from wlcp.readers.text.plaintext import NAME, as_written, plain

_LONGEST = 60 * MAX_NUMBERS  # characters: room for every number in its longest form
_LABEL = re.compile(
    rf"(?<![\w\\])(?<!<<)(?<!<< )(?P<name>{NAME})(?P<turned>\^?[Tᵀ⊤](?= ?=)|'(?= ?=))?['\"]?"
    r"(?:\[\w{0,9}\]){0,2}(?: (?:matrix|vector|is))?"
    r"[ \t]{0,20}(?:(?P<sign>:?=(?!=)|<<|<-|:)|(?=\n|\Z))"
)
_HARMLESS_END = re.compile(
    r"(?:[ \t,;}\)$]|\.(?![A-Za-z]\w*\()|\b(?:and|with|where)\b|\.reshape\(-?\w+, ?1\)|\.(?:ravel|flatten)\(\))*"
)
# Words may follow a block, but nothing that could go on with a formula.
_PROSE = re.compile(r"""[(-]? ?[^\W\d_]{2}|['"]?\w{1,40}(\^?T|['"])? ?(?::?=|:|<<|<-)|- ?\w{1,40}'? ?=""")
_NEW_CLAUSE = re.compile(r"[^\W\d]|[!?]|\(\w|\\(?!cdot|times|div|pm|circ|o(?:times|dot|plus))|0 ?(?:\\le|≤)")
_GOES_ON = re.compile(
    r"[ \t;]{0,40}(?:(?:times|plus|minus|divided|multiplied|scaled|transposed?|inverse|negated)\b|\\cdot|\\times)"
    r"|[ \t;]{0,9}\n[\s;]{0,40}(?:[+*] ?(?:[\d./]{0,9} ?[\[(]|[\d./]{0,9}[A-Z]\b(?! ?[=:]))|- [\d./]{0,9} ?[\[I]\W"
    r"|\.\w+\(|\^|\\cdot|\\times)"
)
_MINUS = re.compile(r"(?:^|[;,:({]|[^\W\d]{2}\.? ) *-(?P<space> ?)$")
_IN_FORMULA = re.compile(r"(?<![^\s;,(])(?:[A-Za-z]|[\d./]+)'? ?[-+*/] ?$|(?:^|[;,]) *-?[\d./]*\d(?: | ?\\cdot ?)$")
_NUMBERED = re.compile(r"[A-Za-z]{2}\.? [\d.]+ - $")  # Example 2 - M = …


def read_printout(text: str, names: Names | None = None) -> Reading:
    if len(text) > _LONGEST:
        raise InputError(TOO_MANY)
    labelled = plain(text)
    try:
        return _read(labelled, text, ".", names)
    except (Choice, OtherProblem):
        raise
    except InputError as error:
        try:
            reading = _read(labelled, text, ",", names)
        except InputError:
            raise as_written(error, text) from None
        return replace(reading, notes=("Read a comma between digits as a decimal comma.", *reading.notes))


def _read(text: str, written: str, mark: str, names: Names | None) -> Reading:
    values: dict[str, Any] = {}
    notes: list[str] = []
    uses, at = Uses(text, values, is_source_code(written)), 0
    for count, label in enumerate(_LABEL.finditer(text)):
        require_few(count)
        name = label["name"]
        if label.start() < at or (not label["sign"] and not part_named(name)):
            continue
        uses.follow(label.start())
        if "[" in label[0] and uses.watches(name):
            continue  # it sets one entry, which `uses` will see
        try:
            block = read_block(text, label.end(), name, mark)
            if block:
                before = text[max(at, label.start() - 80) : label.start()].rpartition("\n")[2]
                at = uses.at = block.end
                rows = _signed(_rows(text, label, block, notes), before, label, notes)
                values[name] = _latest(values.get(name), rows, _line(text, label.start()), name)
            elif label["sign"] not in (None, ":") and text[label.end() :][:200].strip():
                raise InputError(f"{name}, line {_line(text, label.start())}: cannot read {_rest(text, label.end())}.")
        except InputError as error:
            values[name] = error
    uses.follow(len(text))
    if calls := uses.calls():
        reading, used = from_calls(calls, values, written.split("\n")), {"x0", *uses.named}
    elif values:
        reading, used = chosen(values, names)
    else:
        return _unnamed(text, mark)
    if idle := [name for name, value in values.items() if name not in used and not isinstance(value, InputError)]:
        notes.append(f"Did not use {', '.join(idle[:8])}.")
    return reading.noting(*wrapping_notes(written, used), *notes)


def _signed(rows: list[list[float]], before: str, label: re.Match[str], notes: list[str]) -> list[list[float]]:
    """The numbers of the name itself, given what stands before it on its line."""
    name, text = label["name"], label.string
    if _IN_FORMULA.search(before) and not _NUMBERED.search(before):
        raise InputError(f"Line {_line(text, label.start())} gives a formula in {name}, and not {name} itself.")
    minus = _MINUS.search(before)
    if not minus:
        return rows
    is_bullet = before.strip() == "-" and len(re.findall(r"(?m)^[ \t]*+- [^\d\s]", text)) > 1
    is_dash = re.search(r"(?:\w|:) +- $", before) and not re.search(r"\b(?:and|with|where|for|[Ll]et) +- $", before)
    if minus["space"] and (is_bullet or is_dash):
        return rows
    notes.append(f"Line {_line(text, label.start())} gives −{name}, so its signs were changed.")
    return scaled(rows, -1)


def _require_ended(text: str, end: int, name: str) -> None:
    harmless = _HARMLESS_END.match(text, end)
    assert harmless
    after = harmless.end()
    has_stop = bool(re.search("[,;.]", text[end:after]))
    is_prose = (
        text[after : after + 1] == ":"
        or (after > end and _PROSE.match(text, after))
        or (has_stop and _NEW_CLAUSE.match(text, after))
    )
    if onward := _GOES_ON.match(text, end):
        after = onward.end() - len(onward[0].lstrip(" \t\n;"))
    if onward or (text[after : after + 1] not in ("", "\n") and not is_prose):
        raise InputError(f"{name}, line {_line(text, after)}: cannot read {_rest(text, after)}.")


def _rows(text: str, label: re.Match[str], block: Block, notes: list[str]) -> list[list[float]]:
    name, rows = label["name"], block.rows
    _require_ended(text, block.end, name)
    if len(rows) > 1 and re.fullmatch(rf"\s*{SIDE_BY_SIDE}", text[label.end() : block.end]):
        notes.append(f"Read the vectors side by side in {name} as columns, as Julia does.")
        rows = transposed(rows, name)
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
    is_matrix = is_flat and (part_named(name) == "M" or re.search(rf"Matrix\S{{0,40}} {name}\b", text))
    if is_matrix and side**2 == len(entries):
        rows = [entries[i : i + side] for i in range(0, len(entries), side)]
        if label["sign"] != "<<" and side > 1:
            notes.append(f"Read {name} row by row.")
    return transposed(rows, name) if label["turned"] else rows


def _latest(earlier: Any, rows: list[list[float]], line: int, name: str) -> list[list[float]]:
    """A console shows again, rounded, what was typed or worked out."""
    if not isinstance(earlier, list) or not part_named(name):
        return rows
    old, new = (np.array([entry for row in each for entry in row]) for each in (earlier, rows))
    if old.shape == new.shape and np.allclose(old, new, rtol=0, atol=1e-4 * max(np.abs(old).max(), 1)):
        return earlier
    raise InputError(f"Line {line} gives {name} a second time, with other numbers.")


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


def _line(text: str, at: int) -> int:
    return text.count("\n", 0, at) + 1


def _rest(text: str, at: int) -> str:
    return quoted(text[at : at + 200].replace('"', "").strip().partition("\n")[0])
