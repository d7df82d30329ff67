"""Siconos's .dat file: n, the storage type, M's size twice, M column by column, and q."""

import re

from wlcp.limits import InputError, require_size
from wlcp.method.scenario import Scenario
from wlcp.readers.reading import Reading
from wlcp.readers.text.numerals import is_numeral, read_number

_HEADER = re.compile(r"\s*(\d{1,9})[ \t]*\n\s*0[ \t]*\n\s*\1[ \t]*\n\s*\1[ \t]*\n\s*\1[ \t]+\1[ \t]*\n")


def read_siconos(text: str) -> Reading | None:
    """None if the text does not begin as one with a dense matrix does."""
    header = _HEADER.match(text)
    if not header:
        return None
    require_size(n := int(header[1]))
    count = n * n + n
    words = text[header.end() :].split(maxsplit=count)
    if len(words) < count or not all(map(is_numeral, words[:count])):
        raise InputError(f"This Siconos file has n = {n}, so it needs {count} numbers after its header.")
    values = [read_number(word, "The Siconos file") for word in words[:count]]
    notes = ["Read a Siconos file, which lists M column by column."]
    if len(words) > count:
        notes.append("Skipped the text after q.")
    return Reading(Scenario.of([values[i : n * n : n] for i in range(n)], values[n * n :]), tuple(notes))
