"""The words and signs of algebraic text."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

from lark import Lark, Token

from wlcp.limits import MAX_PROGRAM_TOKENS, InputError
from wlcp.readers.text import comments
from wlcp.readers.text.places import Fault, Span, Text

QUOTED_OR_COMMENT = rf'"[^"\n]{{1,80}}"|{comments.ALGEBRAIC}'


@cache
def grammar() -> Lark:
    source = Path(__file__).with_name("algebraic.lark").read_text("utf-8")
    comment = "\nCOMMENT.9: /" + comments.ALGEBRAIC.replace("/", r"\/") + "/"
    kept = "\nunused: COMMENT RANGE SUBJECT AND FILLER ARROW COLON COMMA STOP NEWLINE GAP SPACE OTHER"
    starts = ["statement", "unused"]
    return Lark(source + comment + kept, parser="lalr", lexer="basic", start=starts, g_regex_flags=re.MULTILINE)


@lru_cache(maxsize=2)  # most steps of cleaning leave a text as it was
def tokens_in(text: str) -> tuple[Token, ...]:
    """Without spaces and comments."""
    tokens = []
    for token in grammar().lex(text):
        if token.type not in ("SPACE", "COMMENT"):
            tokens.append(token)
        if len(tokens) > MAX_PROGRAM_TOKENS:
            raise InputError(f"The program is too long. The limit is {MAX_PROGRAM_TOKENS:,} words and signs.")
    return tuple(tokens)


def has(tokens: Sequence[Token], *kinds: str) -> bool:
    return any(token.type in kinds for token in tokens)


def is_word(token: Token) -> bool:
    """Whether it could be a word of prose, as well as a name."""
    return token.type == "NAME" and len(token) > 1 and token.rstrip("'").isalpha()


def span_of(tokens: Sequence[Token]) -> Span:
    return tokens[0].start_pos or 0, tokens[-1].end_pos or 0


def at(text: Text, tokens: Sequence[Token], words: str) -> Fault:
    """`words` may hold {} for the tokens as the user wrote them."""
    return text.fault(*span_of(tokens), words)
