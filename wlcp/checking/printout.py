"""One reading of a printout: its numbers in rows, with how finely each was printed."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from wlcp.lcp import Array
from wlcp.limits import MAX_ITERATIONS

NUMBER = re.compile(
    r"(?<![\w.])[-+]?(?:(?:\d{1,40}\.?\d{0,40}|\.\d{1,40})(?:[eEdD][-+]?\d{1,3})?|(?i:nan|inf))(?![\w.])"
)
TOO_MANY = f"There are too many iterates. The limit is {MAX_ITERATIONS:,} iterations."

# `last` is the power of ten of the last printed digit. `digits` counts the significant ones, and `zeros` the zeros at
# their end.
CELL = np.dtype([("value", float), ("last", int), ("digits", int), ("zeros", int)])
_MANY = 8  # different numbers, whose last digits are not all zero by chance


@dataclass(frozen=True, eq=False)
class PrintoutReading:
    """A row of cells for each iterate. Where nothing says which columns are x, it has them all."""

    cells: Array
    counters: Array | None  # the number that is printed with each row
    line: int  # on which the first row begins
    is_labelled: bool = False  # whether the text itself calls these columns x
    notes: tuple[str, ...] = ()
    objection: str = ""  # why it cannot be held against the run. It counts only if it agrees.


def cells_of(rows: Sequence[Sequence[str]]) -> Array:
    flat = np.fromiter((_cell(text) for row in rows for text in row), CELL)
    return flat.reshape(len(rows), -1)


@lru_cache(maxsize=4096)
def _cell(text: str) -> tuple[float, int, int, int]:
    plain = text.lower().replace("d", "e")
    if not math.isfinite(value := float(plain)):
        return value, 0, 0, 0
    mantissa, _, power = plain.partition("e")
    whole, _, decimals = mantissa.partition(".")
    digits = (whole + decimals).lstrip("+-0")
    return value, int(power or 0) - len(decimals), len(digits), len(digits) - len(digits.rstrip("0"))


def last_units(cells: Array) -> Array:
    """The worth of each number's own last digit.

    A whole number may have lost its zeros, as 4 for 4.0000. It has at least the digits of its column's coarsest other.
    Numbers that were rounded before they were printed may have gained zeros, as 9.0000e-05 for 0.00009.
    """
    is_whole = cells["last"] == 0
    others = np.where(is_whole, np.inf, cells["digits"]).min(axis=0)
    lost = np.where(is_whole & np.isfinite(others), others - np.maximum(cells["digits"], 1), 0)
    powers = cells["last"] - lost.clip(min=0)
    filled = cells[cells["digits"] > 0]
    if len(np.unique(filled["value"])) >= _MANY:
        powers = powers.clip(min=(filled["last"] + filled["zeros"]).min())
    return 10.0 ** powers.clip(-300, 300)


def counts_up(values: Array) -> bool:
    """Whether a column could number the iterations."""
    is_whole = (values >= 0) & (values <= MAX_ITERATIONS + 1) & (values == values.round())
    return bool(is_whole.all() and (np.diff(values) > 0).all())
