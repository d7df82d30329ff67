"""Siconos's .dat file: n, the storage type, M's size twice, M column by column, and q."""

import re

from wlcp.limits import InputError, require_size
from wlcp.method.scenario import Scenario
from wlcp.readers.reading import Reading
from wlcp.readers.text.numerals import is_numeral, read_number
from wlcp.readers.text.places import Text

HEADER = re.compile(r"\s*(\d{1,9})[ \t]*\n\s*0[ \t]*\n\s*\1[ \t]*\n\s*\1[ \t]*\n\s*\1[ \t]+\1[ \t]*\n")


def read_siconos(text: Text) -> Reading:
    if not (header := HEADER.match(text)):
        raise InputError("A dense Siconos file begins with five lines: n, 0, n, n, and n n.")
    require_size(n := int(header[1]))
    count = n * n + n
    words = text[header.end() :].split(maxsplit=count)
    if len(words) < count or not all(map(is_numeral, words[:count])):
        raise InputError(f"This Siconos file has n = {n}, so it needs {count} numbers after its header.")
    values = [read_number(word, "The Siconos file") for word in words[:count]]
    scenario = Scenario.of([values[i : n * n : n] for i in range(n)], values[n * n :])
    used = text.lines((0, len(text) - len("".join(words[count:]))))
    return Reading(scenario, ("Read a Siconos file, which lists M column by column.",), used)
