"""A program in matrix form, such as max cᵀx over Ax ≤ b. Its terms are written out for the algebraic reader."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

import numpy as np

from wlcp.lcp import Array
from wlcp.limits import InputError
from wlcp.readers.printouts.cleaning import set_apart
from wlcp.readers.programs.algebraic import require_short
from wlcp.readers.programs.cleaning import without_latex, without_layout
from wlcp.readers.programs.matrix_terms import TURN, Multiplier
from wlcp.readers.programs.names import key_of
from wlcp.readers.programs.reader import parse_typed, reading_of
from wlcp.readers.reading import Reading
from wlcp.readers.text import comments
from wlcp.readers.text.blocks import read_block
from wlcp.readers.text.latex import GAP
from wlcp.readers.text.places import Parts, Span, Text

_MAX_ARRAYS = 40
_MAX_STATEMENTS = 40  # with the unknown in them
_SPACE = rf"[ \t{GAP}&]{{0,40}}+"
_RELATION = r"(?:<=|>=|[≤≥=⩽⩾])"
_VERB = rf"(?i:max|min)[a-z]{{0,5}}\b[:.]?{_SPACE}\s*+(?:[^\W\d](?:\(\w\))? ?= ?)?"
_LABEL = re.compile(
    rf"(?<![\w'])(?<![-+*] )([^\W\d]\w{{0,9}})({TURN})?{_SPACE}:?={_SPACE}(?=\s*+[-\d(\[{{⎡⎛|n])(?!.\"?[a-z])"
)
_GOES_ON = re.compile(r"[ \t]*+(?:[-+*/^·×(\[]|[^\W\d]\b(?!.{0,4}=))")
_LITERAL = r'\[(?="?-?[\d./]++[",; ])[^][]*+\]'
_ENTRY = r'"?[p-z]_?[\d₀-₉]{0,2}"?'
_LISTED = rf"(?<!\w)(?:([a-z]){TURN}? ?= ?)?[\[(]({_ENTRY}(?:[,; ] ?{_ENTRY}){{1,199}})[\])]{TURN}?"
_HOW = "Give each array as in A = [1 2; 3 4], and write terms such as c'x, Ax and x'Qx/2."


@np.errstate(all="ignore")
def read_matrices(text: Text) -> Reading:
    require_short(text)
    text = set_apart(without_latex(comments.without(comments.ANY, text))).translated({ord("⪯"): "≤", ord("⪰"): "≥"})
    given = _Given()
    text = text.spliced(given.definitions(text))
    text = text.sub(_LITERAL, partial(given.literal, text))
    if not given.arrays:
        raise InputError(f"This program is in matrix form, and none of its arrays is given. {_HOW}")
    multiplier = _multiplier(text, given.arrays)
    text = text.sub(_LISTED, lambda listed: [] if listed[1] else [multiplier.unknown])
    parsed = parse_typed(without_layout(text.spliced(_written_out(text, multiplier))))
    for name in (name for name in parsed.program.variables if key_of(name) not in map(key_of, multiplier.variables)):
        raise text.fault(at := max(text.find(name), 0), at + len(name), f"{{}} is not read. {_HOW}")
    used = parsed.used.union(*(lines for name, lines in given.lines.items() if name in multiplier.used))
    idle = (f"Did not use {name}." for name in given.lines if name not in multiplier.used)
    return reading_of(replace(parsed, used=used)).noting(*islice(idle, 3))


class _Given:
    def __init__(self) -> None:
        self.arrays: dict[str, Array] = {}
        self.lines: dict[str, frozenset[int]] = {}

    def definitions(self, text: Text) -> Iterator[tuple[Span, Parts]]:
        """Each leaves the text. A lone number is one only as a right side, since "x1 = 4" is a constraint."""
        end = 0
        for label in islice(_LABEL.finditer(text), 10 * _MAX_ARRAYS):
            block = read_block(text, label.end(), label[1]) if label.start() >= end else None
            if not block or _GOES_ON.match(text, block.end):
                continue
            is_side = label[1].isalpha() and re.search(rf"{_RELATION} ?{label[1]}\b", text)
            if block.has_brackets or block.rows[1:] or block.rows[0][1:] or is_side:
                end = block.end
                rows = (block.transposed(text, label[1]) if label[2] else block).rows
                self._keep(label[1], rows, text, (label.start(), end))
                yield (label.start(), end), ["\n"]

    def literal(self, text: Text, found: re.Match[str]) -> Parts:
        """A matrix that stands in a formula gets a name of one character."""
        block = read_block(Text.of(found[0]), 0, "A matrix")
        self._keep(name := chr(0x4E00 + len(self.arrays)), block.rows if block else [], text, found.span())
        return [name]

    def _keep(self, name: str, rows: list[list[float]], text: Text, span: Span) -> None:
        if name in self.arrays or len({len(row) for row in rows}) != 1:
            raise text.fault(*span, "an array is given once, with rows of one length, and {} is not.")
        if len(self.arrays) == _MAX_ARRAYS:
            raise InputError(f"There are too many arrays. The limit is {_MAX_ARRAYS}.")
        self.arrays[name], self.lines[name] = np.array(rows), text.lines(span)


def _multiplier(text: Text, arrays: dict[str, Array]) -> Multiplier:
    """The unknown is the letter beside an array, and its entries may be listed, as in x = (u, v)."""
    listed, near = re.search(_LISTED, text), "|".join(map(re.escape, arrays))
    letters = (
        x for x in "xyzwuv" if x not in arrays and re.search(rf"(?:{near}){TURN}? ?[*·@]? ?{x}\b|\b{x}{TURN}", text)
    )
    unknown = listed[1] if listed and listed[1] else next(letters, "x")
    return Multiplier(arrays, unknown, re.findall(r"\w+", listed[2]) if listed else [])


def _written_out(text: Text, multiplier: Multiplier) -> Iterator[tuple[Span, Parts]]:
    """A formula is taken whole or not at all. What is left of one is refused as a stray name."""
    factor = re.sub(r"\?P<\w+>", "?:", multiplier.factor)
    side = rf"[-+]? ?(?>{factor})(?>(?:{_SPACE}[-+*·@]{_SPACE}| {{0,2}})(?>{factor})(?![a-z]{{2}})){{0,40}}+"
    chain = rf"(?<![\w'^/*)+-])(?<![-+*] ){side}(?:{_SPACE}{_RELATION}{_SPACE}{side}){{1,2}}"
    whole = rf"(?:{_VERB}(?P<goal>{side})|(?P<chain>{chain}))(?![\w'^(]|{_SPACE}(?:[-+*/^·]|{_RELATION}))"
    formulas = (found for found in re.finditer(whole, text) if multiplier.unknown in found[str(found.lastgroup)])
    for found in islice(formulas, _MAX_STATEMENTS):
        span, parts = found.span(str(found.lastgroup)), re.split(f"({_RELATION})", found["chain"] or "")
        rows = (row for i in range(1, len(parts), 2) for row in multiplier.constraints(*parts[i - 1 : i + 2]))
        try:
            written = multiplier.objective(found["goal"]) if found["goal"] else "\n".join(rows)
        except (ValueError, KeyError):
            raise text.fault(*span, "the sizes in {} do not fit, or it is not linear.") from None
        require_short(written)
        yield span, [written]
