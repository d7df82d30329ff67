"""Cuts algebraic text into statements. People end them with new lines, commas, semicolons and words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from lark import Token

from wlcp.limits import MAX_NESTING
from wlcp.readers.programs.tokens import at, has, span_of, tokens_in
from wlcp.readers.text.places import Text

_ENDS = ("NEWLINE", "COMMA", "STOP", "AND", "SUBJECT")
_UNFINISHED = ("SIGN", "TIMES", "DIVIDE", "RELATION", "GOAL", "COLON")
_NESTING = {"OPEN": 1, "CLOSE": -1}
_WORDS = ("NAME", "NUMBER")
_CODES = ("NAME", "NUMBER", "KIND", "GOAL", "ALL", "SIGN", "OPEN", "CLOSE", "AND")  # what a label may consist of


@dataclass
class Statement:
    tokens: list[Token]
    is_listed: bool  # whether only a comma or "and" parts it from the one before
    label: str = ""
    indices: Token | None = None  # such as "for i = 1, 2"

    @property
    def kinds(self) -> list[str]:
        return [token.type for token in self.tokens]

    def has(self, kind: str) -> bool:
        return has(self.tokens, kind)


def statements_in(text: Text) -> list[Statement]:
    statements: list[Statement] = []
    for tokens, parting in _pieces(text):
        if statements and parting == "NEWLINE" and goes_on(statements[-1].tokens, tokens):
            statements[-1].tokens += tokens
        else:
            statements.append(Statement(tokens, parting in ("COMMA", "AND")))
    for statement in statements:
        _take_labels_off(statement, text)
    return _with_ranges_attached(statements)


def _pieces(text: Text) -> Iterator[tuple[list[Token], str]]:
    """The tokens between two ends, with the strongest end that came before them."""
    piece: list[Token] = []
    parting, depth = "STOP", 0
    for token in (each for each in tokens_in(text) if each.type != "FILLER"):
        depth = 0 if token.type == "SUBJECT" else max(0, depth + _NESTING.get(token.type, 0))
        if depth > MAX_NESTING:
            raise at(text, [token], f"brackets are nested too deeply. The limit is {MAX_NESTING} levels.")
        if not depth and has(piece[-1:], "NUMBER") and re.compile(r"(?<=\d),\d").match(text, token.start_pos or 0):
            raise at(text, [token], "write a decimal point, or put a space after this comma.")
        if token.type not in _ENDS or (depth and token.type in ("COMMA", "AND")):
            piece.append(token)
        elif piece:
            yield piece, parting
            piece, parting, depth = [], token.type, 0
        elif token.type != "NEWLINE":
            parting = token.type
    if piece:
        yield piece, parting


def goes_on(before: list[Token], line: list[Token]) -> bool:
    """Whether a line continues the statement above it. One that begins with a minus may as well be a new one."""
    last = before[-1].type
    if line[0].type == "GOAL" or (last == "GOAL" and has(before, "ARROW")):
        return False
    if last in _UNFINISHED or line[0].type == "RELATION":
        return True
    is_new = has(line, "COLON") or (has(line, "RELATION") and has(before, "RELATION", "GOAL"))
    return line[0].type == "SIGN" and not is_new


def _take_labels_off(statement: Statement, text: str) -> None:
    """Ahead of it: "wood:", "(1)" or "1)". Behind it: "(wood)" or "[2]"."""
    tokens, kinds = statement.tokens, statement.kinds
    if "RANGE" in kinds:
        statement.indices = tokens.pop(kinds.index("RANGE"))
        kinds.remove("RANGE")
    if "COLON" in kinds and "GOAL" not in kinds and all(kind in _CODES for kind in kinds[: kinds.index("COLON")]):
        colon = kinds.index("COLON")
        statement.label, tokens[:] = _between(text, tokens[:colon]).lstrip("-–− "), tokens[colon + 1 :]
    elif (count := _numbering(tokens, text)) and tokens[count:] and "GOAL" not in kinds:
        statement.label, tokens[:] = _between(text, tokens[:count]).strip(".()[]"), tokens[count:]
    if opening := _tag_at(tokens, text):
        tag, tokens[:] = tokens[opening + 1 : -1], tokens[:opening]
        statement.label = statement.label or _between(text, tag)


def _numbering(tokens: list[Token], text: str) -> int:
    """How many tokens a number such as "(1) " or "2. " takes, if it begins a line."""
    start = (tokens[0].start_pos or 0) if tokens else 0
    number = re.match(
        r"(?:\((?:\d{1,3}|[ivx]{1,4}|[a-h])\)|\[\d{1,3}\]|\d{1,3}\.|\w{1,12}\))(?=[ \t]+\S)", text[start : start + 40]
    )
    if not number or re.match(r"\s+(?:[*/^<>=≤≥]|[-+−] )", text[start + number.end() : start + 60]):
        return 0
    return sum((token.start_pos or 0) < start + number.end() for token in tokens)


def _tag_at(tokens: list[Token], text: str) -> int | None:
    """Where a label in brackets begins, behind a right side. Brackets that hold arithmetic are a factor instead."""
    kinds = [token.type for token in tokens]
    if len(kinds) < 5 or kinds[-1] != "CLOSE" or "OPEN" not in kinds:
        return None
    opening = len(kinds) - 1 - kinds[::-1].index("OPEN")
    start, inner = tokens[opening].start_pos or 0, _between(text, tokens[opening + 1 : -1])
    is_apart = text[start - 1].isspace() and kinds[opening - 1] in _WORDS
    is_words = re.fullmatch(r"\d{1,3}(?:\.\d{1,3}){0,2}[a-z]?|[iv]|[^\W\d]\w[\w .,']*(?:-[^\W\d]{3}[\w .,']*)*", inner)
    if re.search(r"(?i)integ|whole|binary", inner):
        return None
    is_quoted = text[start + 1] == '"' and opening == len(kinds) - 3
    return opening if is_apart and (is_words or is_quoted) and {"RELATION", "GOAL"} & {*kinds[:opening]} else None


def _between(text: str, tokens: list[Token]) -> str:
    return " ".join(text[slice(*span_of(tokens))].replace('"', "").split())[:80] if tokens else ""


def _with_ranges_attached(statements: list[Statement]) -> list[Statement]:
    """A range that stands alone belongs to the statement before it."""
    kept: list[Statement] = []
    for statement in statements:
        if statement.tokens:
            kept.append(statement)
        elif kept and statement.indices:
            kept[-1].indices = statement.indices
    return kept
