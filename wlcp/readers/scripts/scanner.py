"""MATLAB, Octave, Julia or R text to statements of tokens, with what depends on spacing made explicit."""

import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from wlcp.limits import MAX_NUMBERS, MAX_SCRIPT_TOKENS, TOO_MANY, InputError, require_shallow
from wlcp.readers.scripts.language import JULIA, Language, R
from wlcp.readers.scripts.tree import require_few
from wlcp.readers.text import comments
from wlcp.readers.text.blocks import read_block
from wlcp.readers.text.places import Fault, Text

_NUMBER = r"(?:\d+(?:\.(?![*/^\\'.])\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?"
_TOKEN = re.compile(
    rf"(?P<space>[ \t]+)|(?P<onward>\.\.\.(?=\s|%|$).*\n?)|(?P<number>{_NUMBER})(?:L\b)?"
    r"|(?P<name>[^\W\d]\w*(?:!(?=\())?)"
    r"|(?P<bump>(?:\+\+|--)(?=[^\W\d]))|&&|\|\||%\*%|<-|[=~!<>]=|\.?[-+*/]=|\.=|\.[-+*/\\^']|[\s\S]"
)
_R_NAME = re.compile(r"[A-Za-z][\w.$]*")
_STRING = re.compile(r"'(?:[^'\n]|'')*'|\"(?:[^\"\n\\]|\\.)*\"")
_PLAIN = {"[": re.compile(r"([-+\d.eE/\s,;]+)\]"), "(": re.compile(r"([-+\d.eE\s,]+)\)")}
_OPENINGS = {"(": ")", "[": "]", "⟦": "⟧", "{": "}"}
_HEADERS = ("for", "if", "elseif", "while")


@dataclass
class Line:
    """One statement."""

    number: int
    tokens: list[str] = field(default_factory=list)
    last: int = 0  # the line on which it ends


class Scanner:
    """`known` holds strings and plain arrays, which stand among the tokens as §0, §1 and so on."""

    def __init__(self, text: str, language: Language) -> None:
        self.text = str(comments.without(f"{comments.MATLAB_BLOCK}|{comments.JULIA_BLOCK}", Text.of(text)))
        self.language = language
        self.known: list[Any] = []
        self.lines, self.open = [Line(1)], list[str]()
        self.at, self.line, self.is_spaced = 0, 1, False
        for count in range(MAX_SCRIPT_TOKENS + 1):
            if self.at >= len(self.text):
                break
            if count == MAX_SCRIPT_TOKENS:
                raise InputError(f"The script is too long. The limit is {MAX_SCRIPT_TOKENS:,} words and signs.")
            self._scan()
        self.lines = [line for line in self.lines if line.tokens]

    @property
    def tokens(self) -> list[str]:
        return self.lines[-1].tokens

    @property
    def follows_value(self) -> bool:
        last = self.tokens[-1] if self.tokens else " "
        is_keyword = len(self.tokens) == 1 and last in (*_HEADERS, "return", "const", "global", "local")
        return (
            (last[-1].isalnum() or last[-1] in ")]⟧}′_." or last[0] == "§")
            and not is_keyword
            and last not in (".", "in")
        )

    def _scan(self) -> None:
        match = (self.language is R and _R_NAME.match(self.text, self.at)) or _TOKEN.match(self.text, self.at)
        assert match
        token, kind, in_row = match[0], match.lastgroup, self.open[-1:] == ["⟦"]
        self.at = match.end()
        if kind in ("space", "onward"):
            self.line, self.is_spaced = self.line + token.endswith("\n"), True
            return
        if token[0] in self.language.comments and token != "%*%":
            self.at = end if (end := self.text.find("\n", self.at)) >= 0 else len(self.text)
            return
        if token := self._spelt(match, not self.follows_value or (self.is_spaced and in_row)):
            self._add(token.replace(".", "·").replace("$", "·") if match.re is _R_NAME else token, in_row)
        self.is_spaced = token == "\n"

    def _spelt(self, match: re.Match[str], is_new_value: bool) -> str:
        """The token as the grammar has it."""
        token, kind = match[0], match.lastgroup
        if token in "'\"" and (token == '"' or is_new_value) and (string := _STRING.match(self.text, match.start())):
            self.at, token = string.end(), self._known(string[0][1:-1])
        elif token == "[" and is_new_value and self.language is not R:
            token = self._plain(token) or "⟦"
        elif token == "(" and self.tokens[-1:] == ["c"] and self.language is R and (plain := self._plain(token)):
            self.tokens[-1], self.lines[-1].last, token = plain, self.line, ""
        elif kind == "bump":
            token = "= ="  # Octave's --x changes x, so the statement is set aside as one that assigns
        elif kind == "number":
            token = match["number"].lower().replace("d", "e")
        return token

    def _part(self, token: str, in_row: bool) -> None:
        """Where a space parts two entries, or two statements."""
        begins_value = token[0].isalnum() or token[0] in "(⟦§_" or (token[0] == "." and token[1:2].isdigit())
        is_sign = token in "+-" and not self.text[self.at : self.at + 1].isspace()
        if self.tokens == ["else"] and self.language is not R:
            self._end()
        if self.is_spaced and self.follows_value:
            if in_row and (begins_value or is_sign):  # [1 -2] has two entries, and [1 - 2] one
                self.tokens.append("␣")
            elif not self.open and self.tokens[0] in _HEADERS and token[0].isalpha() and token != "in":
                self._end()  # as in: for k = 1:2 M(k, k) = 1; end

    def _add(self, token: str, in_row: bool) -> None:
        self._part(token, in_row)
        if token == "\n":
            self.line += 1
            self._break(in_row)
        elif not self.open and (token == ";" or (token == "," and self.language.name == "MATLAB")):
            self._end()
        elif not self.open and token in "{}" and self.language is R:
            self._end()
            self.tokens.append(token)
            self._end()
        else:
            self._keep(token, in_row)

    def _keep(self, token: str, in_row: bool) -> None:
        if in_row and token in ";]":
            while self.tokens[-1] in ("¸", ";"):
                self.tokens.pop()
        if in_row:
            token = {",": "¸", "]": "⟧"}.get(token, token)
        elif self.open and token == "=":
            token = "≔"
        elif self.open[-1:] == ["["] and self.language is R and token in ",]" and self.tokens[-1] in ("[", ","):
            self.tokens.append(":")  # M[1, ] takes the whole row
        if token in _OPENINGS:
            self.open.append(token)
            require_shallow(len(self.open))
        elif self.open and token == _OPENINGS[self.open[-1]]:
            self.open.pop()
        if not (token == ";" and self.tokens[-1:] == ["⟦"]):
            self.tokens.append({"'": "′", ".'": "′", "<-": "=" if self.language is R else "< -"}.get(token, token))
        if len(self.tokens) == 1:
            self.lines[-1].number = self.line
        self.lines[-1].last = self.line

    def _break(self, in_row: bool) -> None:
        goes_on = self.language.name != "MATLAB" and self.tokens and not self.follows_value
        if in_row and not goes_on:
            self._keep(";", in_row)
        elif not self.open and not (goes_on and self.tokens[-1] not in (":", "{", "}")):
            self._end()
        elif self.language.name == "MATLAB" and self.open[-1:] == ["("] and self.follows_value:
            self.open.clear()  # a stray bracket must not swallow the rest
            self._end()

    def _end(self) -> None:
        if self.tokens:
            require_few(len(self.lines))
            self.lines.append(Line(self.line))

    def _known(self, value: Any) -> str:
        self.known.append(value)
        return f"§{len(self.known) - 1}"

    def _plain(self, opening: str) -> str | None:
        """Brackets that hold only numbers are read at once. The grammar is too slow for ten thousand."""
        match = _PLAIN[opening].match(self.text, self.at)
        if not match or len(match[1]) < 200:
            return None
        if len(self.known) > MAX_NUMBERS or match[1].count(",") > MAX_NUMBERS:
            raise InputError(TOO_MANY)
        try:
            block = read_block(Text.of(f"[{match[1]}]"), 0, "")
        except Fault:
            return None
        rows = block.rows if block else []
        if self.language is R or (self.language is JULIA and "," in match[1]):
            values = np.concatenate(rows or [[]])
            is_plain = len(values) == match[1].strip(" ,\n").count(",") + 1
        elif is_plain := len({len(row) for row in rows}) == 1:
            values = np.ravel(rows) if self.language is JULIA and len(rows[0]) == 1 else np.array(rows)
        if not is_plain:
            return None
        self.at, self.line = match.end(), self.line + match[0].count("\n")
        return self._known(values)
