"""The account of a text's lines. A reader says which it used, and all others are left out."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from wlcp.notation import first_few
from wlcp.readers.reading import Reading
from wlcp.readers.text import comments
from wlcp.readers.text.places import Text

Mark = Literal["used", "left-out", "fault", ""]  # a blank line has none

# A line that holds nothing but the frame around other lines.
_FRAME = re.compile(
    r"(?:\\(?:begin|end)\{[\w*]+\}(?:\{[^{}]*\})?|\\(?:left|right|hline)|```\w*|sep=.|end(?:for|if|function)?|else"
    r"|[^\w<>≤≥#%])++"
)
_COMMENT = re.compile(rf"{comments.ANY}|\\[ *]")
_STATES = re.compile(r"[<>=≤≥]|\\[gl]eq?\b|\w ?\+ ?\w|\d[^\W\d]\b")


def marks(lines: list[str], used: frozenset[int]) -> Iterator[Mark]:
    for number, line in enumerate(map(str.strip, lines), 1):
        if not line:
            yield ""
        else:
            yield "used" if number in used or (used and _FRAME.fullmatch(line)) else "left-out"


def accounted(text: Text, reading: Reading) -> Reading:
    """With a note on the lines that were left out. A comment is named only if it holds a formula or a variable."""
    lines, program = text.written.split("\n"), reading.scenario.program
    variables = {*program.variables} if program else set()

    def is_told(line: str) -> bool:
        return not _COMMENT.match(line) or bool(_STATES.search(line) or variables & {*re.findall(r"\w+", line)})

    marked = enumerate(marks(lines, reading.used), 1)
    left_out = [number for number, mark in marked if mark == "left-out" and is_told(lines[number - 1].strip())]
    cited = [f"{place} ({place.quote})" for place in map(text.line, left_out[:4])]
    note = [f"Left out {first_few(cited, 3)}{'' if cited[3:] else '.'}"] if cited else []
    return replace(reading, notes=tuple(dict.fromkeys([*text.notes, *reading.notes, *note])))
