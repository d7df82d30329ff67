"""Labelled blocks of numbers: a console's display, text from a PDF, LaTeX, C and Eigen.

It fails closed as the interpreter does: M or q is refused if anything after its block could change it.
"""

import math
import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from wlcp.limits import MAX_NUMBERS, TOO_MANY, InputError
from wlcp.notation import exact
from wlcp.readers.naming import Given, Origin, chosen
from wlcp.readers.printouts.cleaning import NAME, plain
from wlcp.readers.printouts.declarations import Declaration, declarations_in, is_source_code
from wlcp.readers.printouts.uses import Uses
from wlcp.readers.reading import PARTS, Choice, NotFound, Reading, followed_by, from_parts, part_named
from wlcp.readers.scripts.language import SIDE_BY_SIDE
from wlcp.readers.scripts.tree import require_few
from wlcp.readers.solvers import OtherProblem, from_calls
from wlcp.readers.tables.rows import Row
from wlcp.readers.tables.table import read_table
from wlcp.readers.text.blocks import Block, read_block, scaled
from wlcp.readers.text.numerals import decimal_mark
from wlcp.readers.text.places import Text

_LONGEST = 60 * MAX_NUMBERS  # characters: room for every number in its longest form
LABEL = re.compile(
    rf"(?<![\w\\])(?<!<<)(?<!<< )(?P<name>{NAME})(?P<turned>\^?[Tᵀ⊤](?= ?=)|'(?= ?=))?['\"]?"
    r"(?:\[\w{0,9}\]){0,2}(?: (?:matrix|vector|is))?"
    r"[ \t]{0,20}(?:(?P<sign>:?=(?!=)|<<|<-|:)|(?=\n|\Z))"
)
_HARMLESS_END = re.compile(
    r"(?:[ \t,;}\)$]|\.(?![A-Za-z]\w*\()|\b(?:and|with|where)\b|\.reshape\(-?\w+, ?1\)|\.(?:ravel|flatten)\(\))*"
)
# Words may follow a block, but nothing that could go on with a formula.
_PROSE = re.compile(r"""[(-]? ?[^\W\d_]{2}|['"]?\w{1,40}(\^?T|['"])? ?(?::?=|:|<<|<-)|- ?\w{1,40}'? ?=""")
_NEW_CLAUSE = re.compile(r"[^\W\d]|[!?∀]|\(\w|\\(?!div|pm|circ|o(?:times|dot|plus))|0 ?≤")
_GOES_ON = re.compile(
    r"[ \t;]{0,40}(?:(?:times|plus|minus|divided|multiplied|scaled|transposed?|inverse|negated)\b|[·×])"
    r"|[ \t;]{0,9}\n[\s;]{0,40}(?:[+*] ?(?:[\d./]{0,9} ?[\[(]|[\d./]{0,9}[A-Z]\b(?! ?[=:]))|- [\d./]{0,9} ?[\[I]\W"
    r"|\.\w+\(|[·×^])"
)
_MINUS = re.compile(r"(?:^|[;,:({]|[^\W\d]{2}\.? ) *-(?P<space> ?)$")
_IN_FORMULA = re.compile(r"(?<![^\s;,(])(?:[A-Za-z]|[\d./]+)'? ?[-+*/] ?$|(?:^|[;,]) *-?[\d./]*\d(?: | ?· ?)$")
_UNREAD = "cannot read {}. Write plain numbers in brackets, as in [1 2; 3 4]."
_NUMBERED = re.compile(r"[A-Za-z]{2}\.? [\d.]+ - $")  # Example 2 - M = …


def read_printout(written: Text) -> Reading:
    if len(written) > _LONGEST:
        raise InputError(TOO_MANY)
    text, is_code = plain(written), is_source_code(written)
    try:
        return _Printout(text, ".", is_code).reading()
    except (Choice, OtherProblem):
        raise
    except InputError as error:
        # With 1,000 among them, commas could as well part thousands.
        if decimal_mark(re.findall(r"\d++,\d++", text)) == ",":
            with suppress(InputError):
                return _Printout(text, ",", is_code).reading().noting("Read a comma between digits as a decimal comma.")
        raise error from None


def read_array(text: Text, name: str) -> list[list[float]]:
    """One block, with or without a label."""
    text = plain(text)
    label = re.match(r"[\s;]*+(?:\w{1,40} ?=)?", text)
    start = label.end() if label else 0
    block = read_block(text, start, name)
    rest = re.compile(r"[^\s;.]|\Z").search(text, block.end if block else start)
    if rest and (rest[0] or not block):
        raise text.fault(rest.start(), 0, "cannot read {}. Give one matrix or vector.", name)
    assert block
    return block.rows


class _Printout:
    def __init__(self, text: Text, mark: str, is_code: bool) -> None:
        self.text, self.mark = text, mark
        self.variables: dict[str, Given] = {}
        self.notes: dict[str, list[str]] = defaultdict(list)  # on each variable
        self.uses = Uses(text, self.variables, is_code)
        self.end = 0  # of the last block
        heads: dict[int, re.Match[str] | Declaration] = {label.start(): label for label in LABEL.finditer(text)}
        require_few(len(heads))
        heads |= {each.start: each for each in declarations_in(text)} if is_code else {}
        for start, head in sorted(heads.items()):
            if start >= self.end:
                self._take(start, head)
        self.uses.follow(len(text))

    def reading(self) -> Reading:
        def noted(reading: Reading) -> Reading:
            notes = (note for name in (*reading.names, "x0") for note in self.notes[name])
            return reading.noting(*dict.fromkeys([*self.text.notes, *notes]))

        if calls := self.uses.calls():
            return followed_by(partial(from_calls, calls, self.variables, self.text), noted)
        if self.variables:
            return followed_by(partial(chosen, self.variables), noted)
        return noted(_unnamed(self.text, self.mark))

    def _take(self, start: int, head: re.Match[str] | Declaration) -> None:
        name = head.name if isinstance(head, Declaration) else head["name"]
        self.uses.follow(start)
        try:
            rows = self._declared(head) if isinstance(head, Declaration) else self._labelled(head)
            if rows and not self._is_shown_again(name, rows, start):
                origin = Origin(self.text.lines((start, self.end)), frozenset([name]))
                self.variables[name] = Given(rows, origin, name)
        except InputError as error:
            self.variables[name] = Given(error, variable=name)

    def _declared(self, found: Declaration) -> list[list[float]]:
        self.end = self.uses.at = found.end
        if not found.rows:
            raise self.text.fault(found.end, 0, _UNREAD, found.name)
        self.notes[found.name] = ["This language is not run. Took the words around the numbers to leave them alone."]
        if found.is_by_columns:
            self.notes[found.name].append(f"Read {found.name} column by column, as its constructor does.")
        return found.rows

    def _labelled(self, label: re.Match[str]) -> list[list[float]]:
        text, name = self.text, label["name"]
        sets_entry = "[" in label[0] and self.uses.watches(name)  # which `uses` will see
        if sets_entry or not (label["sign"] or part_named(name)):
            return []
        if not (block := read_block(text, label.end(), name, self.mark)):
            if label["sign"] not in (None, ":") and text[label.end() : label.end() + 200].strip():
                raise text.fault(label.end(), 0, _UNREAD, name)
            return []
        before = text[max(self.end, label.start() - 80) : label.start()].rpartition("\n")[2]
        self.end = self.uses.at = block.end
        _require_ended(text, block.end, name)
        block = self._shaped(label, block)
        return scaled((block.transposed(text, name) if label["turned"] else block).rows, self._sign(label, before))

    def _shaped(self, label: re.Match[str], block: Block) -> Block:
        name, written = label["name"], self.text[label.end() : block.end]
        if len(block.rows) > 1 and re.fullmatch(rf"\s*{SIDE_BY_SIDE}", written):
            self.notes[name].append(f"Read the vectors side by side in {name} as columns, as Julia does.")
            return block.transposed(self.text, name)
        entries = [entry for row in block.rows for entry in row]
        is_flat = label["sign"] == "<<" or (len(block.rows) == 1 and "{" in written)
        is_wrapped = len({len(row) for row in block.rows}) > 1 and ";" not in written
        if part_named(name) in ("q", "x0") and is_wrapped and (is_flat or label["turned"] or block.has_brackets):
            return replace(block, rows=[entries])
        side = math.isqrt(len(entries))
        if not is_flat or side**2 != len(entries) or side == 1:
            return block
        if part_named(name) == "M" or re.search(rf"Matrix\S{{0,40}} {name}\b", self.text):
            self.notes[name] += [] if label["sign"] == "<<" else [f"Read {name} row by row."]
            return replace(block, rows=np.reshape(entries, (side, side)).tolist())
        return block

    def _sign(self, label: re.Match[str], before: str) -> int:
        """Of the name, given what stands before it on its line."""
        name, minus = label["name"], _MINUS.search(before)
        if _IN_FORMULA.search(before) and not _NUMBERED.search(before):
            raise self.text.fault(*label.span(), f"this gives a formula in {name}, and not {name} itself.", name)
        if not minus:
            return 1
        is_bullet = before.strip() == "-" and len(re.findall(r"(?m)^[ \t]*+- [^\d\s]", self.text)) > 1
        is_dash = re.search(r"[\w:] +- $", before) and not re.search(r"\b(?:and|with|where|for|[Ll]et) +- $", before)
        if minus["space"] and (is_bullet or is_dash):
            return 1
        self.notes[name].append(f"{self.text.place(label.start()).title} gives −{name}, so its signs were changed.")
        return -1

    def _is_shown_again(self, name: str, rows: list[list[float]], start: int) -> bool:
        """A console shows, rounded, what was typed or worked out."""
        if name not in self.variables or not isinstance(self.variables[name].value, list) or not part_named(name):
            return False
        old, new = (np.concatenate(each) for each in (self.variables[name].value, rows))
        if old.shape != new.shape or not np.allclose(old, new, rtol=0, atol=1e-4 * max(np.abs(old).max(), 1)):
            raise self.text.fault(start, 0, "it is given a second time, with other numbers.", name)
        return True


def _require_ended(text: Text, end: int, name: str) -> None:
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
        raise text.fault(after, 0, _UNREAD, name)


def _unnamed(text: Text, mark: str) -> Reading:
    blocks: list[list[list[float]]] = []
    at, used = 0, frozenset[int]()
    while len(blocks) <= len(PARTS) and (opening := re.compile(r"(?:\w+\.)?(?:array\()?\[").search(text, at)):
        block = read_block(_first_array(text, opening.start()), opening.start(), PARTS[min(len(blocks), 2)], mark)
        if not block:
            break
        blocks.append(block.rows)
        at, used = block.end, used | text.lines((opening.start(), block.end))
    if not blocks or len(blocks) > len(PARTS):
        raise NotFound("There is no M and no q. Name the matrix M and the vector q.")
    if text[at:].strip(" \n;,.") and not text[at:].lstrip(" ;,.").startswith("\n"):
        raise text.fault(at, 0, _UNREAD)
    if len(blocks) == 1:
        return replace(read_table([Row(i, tuple(map(exact, row))) for i, row in enumerate(blocks[0], 1)]), used=used)
    return Reading(
        from_parts(dict(zip(PARTS, blocks, strict=False))), ("Read the arrays in the order M, q, x⁰.",), used
    )


def _first_array(text: Text, start: int) -> Text:
    """The text up to the bracket that closes the first one, since the next line begins another array."""
    depth = 0
    for bracket in re.compile(r"[\[\]()]").finditer(text, start):
        depth += 1 if bracket[0] in "[(" else -1
        if not depth:
            end = bracket.end() + len(text[bracket.end() :][:3].partition("\n")[0])
            return text.spliced([((end, len(text)), [])])
    return text
