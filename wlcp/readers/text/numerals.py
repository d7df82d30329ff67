"""One number, as people type it, and back."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable

from wlcp.limits import InputError
from wlcp.notation import quoted

_LONGEST = 400
INVISIBLE = "[\u200b\u200e\u200f\ufeff]"
PLAIN = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣－", "-")
    | dict.fromkeys("\u00a0\u2009\u202f", " ")
    | dict.fromkeys("⁄∕", "/")
    | dict(zip("０１２３４５６７８９．＋’", "0123456789.+'", strict=True))
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_DECIMAL = re.compile(r"[+-]?([0-9]+([.,][0-9]*)?|\.[0-9]+)([eEdD][+-]?[0-9]+)?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}(?P<group>[., '])[0-9]{3}((?P=group)[0-9]{3})*((?!(?P=group))[.,][0-9]+)?")
_POWER_OF_TEN = re.compile(r"(?:(.+?) ?[×x*·] ?|([+-]?))10(?:\^[({]?([+-]?[0-9]+)[)}]?|([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))")
_TWO_READINGS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity|∞)", re.IGNORECASE)


def tidy(text: str) -> str:
    """Plain minus signs, spaces and digits."""
    return text if text.isascii() else re.sub(INVISIBLE, "", text).translate(PLAIN)


def read_number(text: str, place: str, mark: str = ".") -> float:
    """`mark` is the decimal mark in use nearby. It settles 1,234 and 1.234, which have two readings."""
    cell = tidy(text).strip()
    if not cell:
        raise InputError(f"{place} is empty.")
    return number_in(cell, mark, lambda words: InputError(f"{place}: {words.replace('{}', quoted(cell))}"))


def number_in(cell: str, mark: str, refusal: Callable[[str], InputError]) -> float:
    """`refusal` is given words with {} for the cell."""
    doubt = _TWO_READINGS.fullmatch(cell)
    if doubt and doubt[1] != mark:
        raise refusal(f"{{}} is ambiguous. Write {cell.replace(doubt[1], '')} or {cell.replace(doubt[1], mark)}0.")
    value = _value(cell)
    if value is None:
        raise refusal("{} is not a number. Write it like 2, −0.5, 1/3 or 1e-4.")
    if not math.isfinite(value):
        raise refusal("{} is not a finite number.")
    return value


def is_numeral(text: str) -> bool:
    return _value(tidy(text).strip()) is not None


def decimal_mark(cells: Iterable[str]) -> str:
    """A comma if some cell can only be read with a decimal comma, and none only with a decimal point."""
    plain = [cell for cell in cells if _DECIMAL.fullmatch(cell) and not _TWO_READINGS.fullmatch(cell)]
    return "," if any("," in cell for cell in plain) and not any("." in cell for cell in plain) else "."


def _value(cell: str) -> float | None:
    if len(cell) > _LONGEST:
        return None
    if _DECIMAL.fullmatch(cell):
        return float(cell.replace(",", ".").lower().replace("d", "e"))
    if cell.count("/") == 1:
        top, bottom = (_value(part.strip()) for part in cell.split("/"))
        if top is None or bottom is None:
            return None
        return top / bottom if bottom else math.nan
    if grouped := _GROUPED.fullmatch(cell):
        return _value(cell.replace(grouped["group"], ""))
    if power := _POWER_OF_TEN.fullmatch(cell):
        mantissa, exponent = power[1] or power[2] + "1", power[3] or power[4].translate(_RAISED)
        return _value(f"{mantissa}e{exponent}") if _DECIMAL.fullmatch(mantissa) else None
    if re.fullmatch("[+-]?[¼-¾⅐-⅞]", cell):
        return _value(tidy(unicodedata.normalize("NFKC", cell)))
    if re.match(r"[+-] [0-9.]", cell):
        return _value(cell[0] + cell[2:])
    return math.nan if _NOT_FINITE.fullmatch(cell) else None
