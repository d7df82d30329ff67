"""The end of a formula, a wide space or a table's cell may part two statements. It never joins two in silence."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from lark import Token

from wlcp.readers.programs.tokens import at, has, span_of, tokens_in
from wlcp.readers.text.latex import GAP
from wlcp.readers.text.places import Parts, Span, Text

_ENDS = ("NEWLINE", "STOP", "SUBJECT", "COMMA", "AND")
_ENDS_A_SIDE = ("NUMBER", "NAME", "CLOSE", "SUPERSCRIPT", "KIND", "INFINITY", "RANGE")
_BEGINS = ("NUMBER", "NAME", "OPEN", "SIGN", "ALL", "FILLER", "KIND", "GOAL")
_DOUBT = "{} could begin a statement, or go on with this one. Put a comma before a new one."
_REACH = 400  # tokens: more than any row has cells


def parted(text: Text) -> Text:
    """Each gap becomes a new line or a space."""
    if GAP in text:
        text = text.sub(f"(?<! ) *+{GAP}[ {GAP}]*+", GAP)
        text = text.spliced(_edits(text)).sub(GAP, " ").sub(r"(?m)^ | $| (?=[,;]|\.(?!\d))", "").sub(r"\n\n++", "\n")
    return text


def _edits(text: Text) -> Iterator[tuple[Span, Parts]]:
    tokens = tokens_in(text)
    before: list[Token] = []
    for i, token in enumerate(tokens):
        if token.type != "GAP":
            before = [] if token.type in _ENDS else [*before[-_REACH:], token]
        elif before and _parts(text, before, _row(tokens[i + 1 : i + _REACH])):
            before = []
            yield span_of([token]), ["\n"]


def _row(tokens: Sequence[Token]) -> Sequence[Token]:
    """Up to the end of the row, or of its next statement. Commas may be those of a list."""
    is_stated = False
    for i, token in enumerate(tokens):
        if token.type in _ENDS and (is_stated or token.type != "COMMA"):
            return tokens[:i]
        is_stated |= token.type in ("RELATION", "KIND")
    return tokens


def _parts(text: Text, before: list[Token], row: Sequence[Token]) -> bool:
    is_whole = has(before, "RELATION", "GOAL", "KIND") and before[-1].type in (*_ENDS_A_SIDE, "GOAL")
    if not (is_whole and row and row[0].type in _BEGINS and has(row, "RELATION", "KIND", "GOAL")):
        return False
    if before[-1].type == "GOAL":
        return has(before, "ARROW")
    return _ends_objective(text, before, row) if has(before, "GOAL") else _ends_constraint(text, before, row)


def _ends_objective(text: Text, before: list[Token], row: Sequence[Token]) -> bool:
    cells = list(takewhile(lambda token: token.type not in ("RELATION", "KIND"), row))
    is_name = "=" not in before and "=" in row[len(cells) :][:1] and not has(before, "NUMBER", "SIGN")
    is_coefficient = before[-1].type == "NUMBER" and row[0].type == "NAME" and has(cells, "GAP")
    if is_name or is_coefficient or row[0] == "+":
        return False
    if row[0].type == "SIGN" and has(cells[:-1], "GAP"):
        raise at(text, row[:1], _DOUBT)
    return True


def _ends_constraint(text: Text, before: list[Token], row: Sequence[Token]) -> bool:
    if before[-1].type != "NAME":
        return has(before, "NAME", "ALL")  # in "0 ≤ 3 | x ≤ 4", the 3 is a coefficient
    if row[0].type != "SIGN":
        return True
    if before[0].type == "NUMBER" and (row[0] == "+" or row[1].type == "GAP"):
        return False  # a chain, as in "0 ≤ x | + | y ≤ 4"
    raise at(text, row[:1], _DOUBT)
