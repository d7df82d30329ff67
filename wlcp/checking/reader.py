"""Any text of iterates to a printout."""

import re

from wlcp.checking.loops import read_loop
from wlcp.checking.printout import Printout
from wlcp.checking.tables import read_table
from wlcp.formats.numerals import tidy
from wlcp.formats.text import require_small

_NOISE = re.compile(
    r"(?:np\.)?(?:float(?:32|64)|array|tensor)\b|dtype=[\w.]+|\d{1,9}-element \w+\{\w+\}:?|Columns? \d+ \w+ \d+:?"
)
_EMPTY_CELL = re.compile(r"(?<=,)(?=,)|(?<=;)(?=;)")


def read_printout(text: str, n: int) -> Printout:
    require_small(len(text))
    text = _NOISE.sub(" ", re.sub(r"\r\n?", "\n", tidy(text)))
    if re.search(r"\d,\d{1,40}[;\t]", text) and not re.search(r"\d\.\d", text):
        text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    return read_loop(text, n) or read_table(_EMPTY_CELL.sub("nan", text), n)
