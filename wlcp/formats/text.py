"""Any pasted or saved text to a problem."""

import re

from wlcp.formats import latex
from wlcp.formats.blocks import read_block
from wlcp.formats.delimited import split_rows
from wlcp.formats.naming import Names, NotFound
from wlcp.formats.numerals import tidy
from wlcp.formats.printouts import plain, read_printout
from wlcp.formats.reading import MAX_NUMBERS, TOO_MANY, Reading
from wlcp.formats.rows import numbers_of
from wlcp.formats.saved import read_json
from wlcp.formats.scripts.reader import Unreadable, read_script
from wlcp.formats.scripts.tree import require_few
from wlcp.formats.siconos import read_siconos
from wlcp.formats.table import read_table
from wlcp.limits import MAX_FILE_BYTES, InputError
from wlcp.notation import quoted

_MAX_DIGIT_GROUPS = 5 * MAX_NUMBERS  # one entry, such as 1.5 \times 10^{-4}, has several


_ASSIGNED = r"(?<![\w.])(?:M|q|x_?0)['\"]?[ \t]{0,20}(?:=|<-|:)(?:[ \t]{0,20}\S|\s{0,20}\[)"
_CODE = re.compile(_ASSIGNED + r"|(?:=|<-|return)[ \t]{0,20}(?:[\w.]{1,20}\(|[\[{])|\A\s*(?:(?:np\.)?array\()?\[|<<")


def read_text(text: str, names: Names | None = None) -> Reading:
    """`names` say which arrays are M and q, where the text has several that could be."""
    require_small(len(text))
    text = re.sub(r"(?m)^(```|//).*", "", text.lstrip("\ufeff"))  # a chat's code fence, or a comment above JSON
    if re.match(r'\s*\{\s*(["}]|\Z)', text):
        return Reading(read_json(text))
    text = _plain(text)
    if not text.strip():
        raise InputError("It is empty. Give M and q.")
    if latex.is_latex(text) and not re.search(r"(?m)^[ \t]*+(import|def|function) ", text):
        return read_printout(text, names)
    return read_siconos(text) or (_read_code(text, names) if is_code(text) else _read_rows(text, names))


def is_code(text: str) -> bool:
    return latex.is_latex(text) or bool(_CODE.search(text))


def _read_code(text: str, names: Names | None) -> Reading:
    """As a script. Only where M or q is not in any script's form may the text be a printout instead."""
    require_few(text.count("\n") // 4)
    if max(map(text.count, ".,")) > _MAX_DIGIT_GROUPS:
        raise InputError(TOO_MANY)
    try:
        return read_script(text, names)
    except (NotFound, Unreadable) as as_script:
        try:
            return read_printout(text, names)
        except NotFound:
            raise as_script from None


def _read_rows(text: str, names: Names | None) -> Reading:
    try:
        return read_table(split_rows(re.sub(r"(?m)^>>>? ?\w* ?$", "", text)))  # a prompt that asks to see a variable
    except InputError as as_table:
        if not re.search(r"(?m)[=:>]|[Mm]atrix M", text):
            raise
        try:
            return read_printout(text, names)
        except NotFound:
            raise as_table from None


def read_array(text: str, name: str) -> list[list[float]]:
    """One matrix or vector, in brackets or as plain rows."""
    require_small(len(text))
    text = _plain(text)
    if "[" in text or "(" in text or is_code(text):
        text = re.sub(r"\A[\s;]*(?:\w{1,40} ?=)?", "", plain(text))
        block = read_block(text, 0, name)
        rest = text[block.end if block else 0 :].strip(" \n;.")
        if rest or not block:
            raise InputError(f"{name}: cannot read {quoted(rest)}. Give one matrix or vector.")
        return block.rows
    try:
        return numbers_of(split_rows(text))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def require_small(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(f"The input is too large. The limit is {MAX_FILE_BYTES // 2**20} MB.")


def _plain(text: str) -> str:
    if len(re.split("[0-9][0-9.]*", text, maxsplit=_MAX_DIGIT_GROUPS)) > _MAX_DIGIT_GROUPS:
        raise InputError(TOO_MANY)
    return re.sub("\r+\n?|[\x85\u2028\u2029]", "\n", tidy(text)).rstrip("\x1a\0")
