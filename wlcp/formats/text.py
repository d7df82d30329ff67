"""Any pasted or saved text to a problem."""

import re

from wlcp.formats.code import as_rows, is_code, read_code, read_literal
from wlcp.formats.delimited import split_rows
from wlcp.formats.numerals import tidy
from wlcp.formats.reading import MAX_NUMBERS, TOO_MANY, Reading
from wlcp.formats.rows import numbers_of
from wlcp.formats.saved import read_json
from wlcp.formats.table import read_table
from wlcp.limits import MAX_FILE_BYTES, InputError

_MAX_DIGIT_GROUPS = 5 * MAX_NUMBERS  # one entry, such as 1.5 \times 10^{-4}, has several


def read_text(text: str) -> Reading:
    require_small(len(text))
    text = re.sub(r"(?m)^(```|//).*", "", text.lstrip("\ufeff"))  # a chat's code fence, or a comment above JSON
    if re.match(r'\s*\{\s*(["}]|\Z)', text):
        return Reading(read_json(text))
    text = _plain(text)
    if not text.strip():
        raise InputError("It is empty. Give M and q.")
    return read_code(text) if is_code(text) else read_table(split_rows(text))


def read_array(text: str, name: str) -> list[list[float]]:
    """One matrix or vector, in brackets or as plain rows."""
    require_small(len(text))
    text = _plain(text)
    if "[" in text or "(" in text or is_code(text):
        return as_rows(read_literal(text, name), name)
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
    text = re.sub("\r+\n?|[\x85\u2028\u2029]", "\n", tidy(text)).rstrip("\x1a\0")
    return re.sub(r"(?m)^>>>? ?\w* ?$", "", text)  # a prompt that only asks to see a variable
