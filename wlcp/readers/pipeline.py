"""Any pasted or saved text to a problem."""

import re
from collections.abc import Callable
from functools import partial

from wlcp.limits import MAX_FILE_BYTES, InputError
from wlcp.notation import quoted
from wlcp.readers.conventions import with_stated_signs
from wlcp.readers.naming import Names, NotFound
from wlcp.readers.notebooks import read_notebook
from wlcp.readers.printouts import declarations
from wlcp.readers.printouts.reader import read_printout
from wlcp.readers.programs.reader import read_program
from wlcp.readers.reading import MAX_NUMBERS, TOO_MANY, Choice, Reading, caught
from wlcp.readers.scripts.reader import Unreadable, read_script
from wlcp.readers.scripts.tree import require_few_lines
from wlcp.readers.tables.delimited import split_rows
from wlcp.readers.tables.rows import numbers_of
from wlcp.readers.tables.siconos import read_siconos
from wlcp.readers.tables.table import read_table
from wlcp.readers.text import latex
from wlcp.readers.text.blocks import read_block
from wlcp.readers.text.numerals import tidy
from wlcp.readers.text.plaintext import as_written, plain
from wlcp.storage.saved import read_json

_MAX_DIGIT_GROUPS = 5 * MAX_NUMBERS  # one entry, such as 1.5 \times 10^{-4}, has several


_ASSIGNED = r"(?<![\w.])(?:M|q|x_?0)['\"]?[ \t]{0,20}(?:=|<-|:)(?:[ \t]{0,20}\S|\s{0,20}\[)"
_CODE = re.compile(_ASSIGNED + r"|(?:=|<-|return)[ \t]{0,20}(?:[\w.]{1,20}\(|[\[{])|\A\s*(?:(?:np\.)?array\()?\[|<<")
_LITERAL_CALL = re.compile(r"(?:lemke|lcp)\w{0,20}\((?:\[|[\w.]{1,20}\()", re.IGNORECASE)


def read_text(text: str, names: Names | None = None) -> Reading:
    """`names` say which arrays are M and q, where the text has several that could be."""
    require_small(len(text))
    text = re.sub(r"(?m)^(```|//).*", "", text.lstrip("\ufeff"))  # a chat's code fence, or a comment above JSON
    if notebook := read_notebook(text):
        return read_program(notebook.script) or _raised(
            notebook.placed(_stated(_read_code, tidied(notebook.script), names))
        )
    if re.match(r'\s*\{\s*(["}]|\Z)', text):
        return Reading(read_json(text))
    if program := read_program(tidy(text).replace("\r\n", "\n").replace("\r", "\n")):
        return program
    text = tidied(text)
    if not text.strip():
        raise InputError("It is empty. Give M and q, or a program.")
    if latex.is_latex(text) and not re.search(r"(?m)^[ \t]*+(import|def|function) ", text):
        return _raised(_stated(read_printout, text, names))
    return read_siconos(text) or _raised(_stated(_read_code if is_code(text) else _read_rows, text, names))


def is_code(text: str) -> bool:
    return (
        latex.is_latex(text)
        or bool(_CODE.search(text) or _LITERAL_CALL.search(text))
        or declarations.is_source_code(text)
    )


def _stated(read: Callable[[str, Names | None], Reading], text: str, names: Names | None) -> Reading | InputError:
    """What `read` gives, with the signs that the text states."""

    def signed(result: Reading | InputError) -> Reading | InputError:
        if isinstance(result, InputError):
            return result
        return caught(partial(with_stated_signs, result, dict(enumerate(text.split("\n"), 1))))

    result = caught(partial(read, text, names))
    if isinstance(result, Choice):
        result.options = [(label, signed(option)) for label, option in result.options]
    return signed(result)


def _raised(result: Reading | InputError) -> Reading:
    if isinstance(result, InputError):
        raise result
    return result


def _read_code(text: str, names: Names | None) -> Reading:
    """As a script. Only where M or q is not in any script's form may it be a printout or a program instead."""
    require_few_lines(text)
    if max(map(text.count, ".,")) > _MAX_DIGIT_GROUPS:
        raise InputError(TOO_MANY)
    try:
        return read_script(text, names)
    except InputError as as_script:
        if not isinstance(as_script, NotFound | Unreadable) and not declarations.is_source_code(text):
            raise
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
    text = tidied(text)
    if "[" in text or "(" in text or is_code(text):
        try:
            return _one_block(plain(text), name)
        except InputError as error:
            raise as_written(error, text) from None
    try:
        return numbers_of(split_rows(text))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _one_block(text: str, name: str) -> list[list[float]]:
    label = re.match(r"[\s;]*(?:\w{1,40} ?=)?", text)
    start = label.end() if label else 0
    block = read_block(text, start, name)
    rest = text[block.end if block else start :].strip(" \n;.")
    if rest or not block:
        raise InputError(f"{name}: cannot read {quoted(rest)}. Give one matrix or vector.")
    return block.rows


def require_small(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(f"The input is too large. The limit is {MAX_FILE_BYTES // 2**20} MB.")


def tidied(text: str) -> str:
    if len(re.split("[0-9][0-9.]*", text, maxsplit=_MAX_DIGIT_GROUPS)) > _MAX_DIGIT_GROUPS:
        raise InputError(TOO_MANY)
    return re.sub("\r+\n?|[\x85\u2028\u2029]", "\n", tidy(text)).rstrip("\x1a\0")
