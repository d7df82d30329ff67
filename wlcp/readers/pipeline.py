"""Any pasted or saved text to a problem. The first of `READERS` that accepts a text reads it, or refuses it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from wlcp.limits import MAX_NUMBERS, TOO_MANY, InputError, require_small
from wlcp.notation import quoted
from wlcp.readers import kinds
from wlcp.readers.account import accounted
from wlcp.readers.conventions import with_stated_signs
from wlcp.readers.notebooks import script_in
from wlcp.readers.printouts.reader import read_printout
from wlcp.readers.programs import foreign, models
from wlcp.readers.programs.calls import read_call
from wlcp.readers.programs.matrices import read_matrices
from wlcp.readers.programs.reader import read_written
from wlcp.readers.reading import Declined, Reading, caught, followed_by
from wlcp.readers.scripts.reader import read_script
from wlcp.readers.tables.delimited import split_rows
from wlcp.readers.tables.siconos import read_siconos
from wlcp.readers.tables.table import read_table
from wlcp.readers.text import numerals
from wlcp.readers.text.places import Text
from wlcp.storage.saved import read_json

_RARE_BREAKS = "[\x85\u2028\u2029]"
_MAX_DIGIT_GROUPS = 5 * MAX_NUMBERS  # one entry, such as 1.5 \times 10^{-4}, has several


@dataclass(frozen=True)
class Reader:
    title: str  # follows "Read as". Empty for one that only refuses, which is not offered.
    accepts: Callable[[kinds.Look], object]
    read: Callable[[Text], Reading]
    is_for_programs: bool = False


def _saved(text: Text) -> Reading:
    return Reading(read_json(text), used=text.lines(), is_saved='"format_version"' in text)


def _table(text: Text) -> Reading:
    try:
        return read_table(split_rows(re.sub(r"(?m)^>>>? ?\w* ?$", "", text)))  # a prompt that asks to see a variable
    except InputError as error:
        raise Declined(str(error), getattr(error, "place", None)) from None


def _of_an_lcp(read: Callable[[Text], Reading], text: Text) -> Reading:
    groups = len(re.split("[0-9][0-9.]*", text, maxsplit=_MAX_DIGIT_GROUPS))
    if max(groups, text.count("."), text.count(",")) > _MAX_DIGIT_GROUPS:
        raise InputError(TOO_MANY)
    return followed_by(partial(read, text), partial(with_stated_signs, text))


READERS = {
    "json": Reader("JSON", kinds.is_json, _saved),
    "mps": Reader("an MPS file", lambda look: models.is_mps(look.text), models.read_mps, True),
    "lp": Reader("an LP file", lambda look: models.is_lp(look.text), models.read_lp, True),
    "model": Reader("", kinds.is_model, foreign.refuse_model, True),
    "call": Reader("the call of a solver", kinds.is_call, read_call, True),
    "matrices": Reader("a program in matrix form", kinds.is_in_matrices, read_matrices, True),
    "tableau": Reader("", kinds.is_tableau, foreign.refuse_tableau, True),
    "algebraic": Reader("a program written out", kinds.is_algebraic, read_written, True),
    "arrays": Reader("", kinds.is_bare_arrays, foreign.refuse_arrays, True),
    "siconos": Reader("a Siconos file", kinds.is_siconos, read_siconos),
    "latex": Reader("M and q in LaTeX", kinds.is_latex, partial(_of_an_lcp, read_printout)),
    "script": Reader("M and q in a script", kinds.is_script, partial(_of_an_lcp, read_script)),
    "table": Reader("M and q in a table", kinds.is_table, partial(_of_an_lcp, _table)),
    "printout": Reader("M and q under labels", kinds.is_printout, partial(_of_an_lcp, read_printout)),
}

FORMATS = {name: reader.title for name, reader in READERS.items() if reader.title}


def read_text(written: str, reader: str = "") -> Reading:
    """`reader` is a key of `FORMATS`, or empty for the one that fits."""
    _, result = attempt(written, reader)
    if isinstance(result, InputError):
        raise result
    return result


def attempt(written: str, reader: str = "", only_programs: bool = False) -> tuple[str, Reading | InputError]:
    """The reader that has read or refused the text, and what came of it."""
    try:
        text = normalised(written)
        look = kinds.Look(text)
        if reader and reader not in FORMATS:
            raise InputError(f"There is no reader {quoted(reader)}. Name one of {', '.join(FORMATS)}.")
        if not text.strip():
            raise InputError("It is empty. Give M and q, or a program.")
    except InputError as error:
        return "", error
    asked = [name for name, each in READERS.items() if each.is_for_programs or not only_programs]
    fitting = (name for name in asked if READERS[name].accepts(look))
    declined = []
    for name in [reader] if reader else fitting:
        result = caught(partial(followed_by, partial(READERS[name].read, text), partial(accounted, text)))
        if not isinstance(result, Declined) or READERS[name].is_for_programs:
            return name, result
        declined.append((name, result))
    return declined[0] if declined else attempt(written, "algebraic")


def normalised(written: str) -> Text:
    """With plain signs and spaces. JSON keeps its characters, since they may be a name's."""
    require_small(len(written))
    text = script_in(written.lstrip("\ufeff")) or Text.of(re.sub(r"\r++\n?", "\n", written))
    text = text.sub(r"(?m)\A\ufeff|^\ufeff?(?:```|//).*|[\x1a\0]++\Z", "")  # a chat's fence, or a comment above JSON
    if text.isascii() or kinds.is_json(kinds.Look(text)):
        return text
    if re.search(_RARE_BREAKS, written):
        return normalised(re.sub(_RARE_BREAKS, "\n", written))
    return text.sub(numerals.INVISIBLE, "").translated(numerals.PLAIN)
