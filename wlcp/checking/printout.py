"""Iterates as numbers, with how finely each was printed."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wlcp.limits import MAX_ITERATIONS, InputError
from wlcp.method.scenario import Array

NUMBER = re.compile(
    r"(?<![\w.])[-+]?(?:(?:\d{1,40}\.?\d{0,40}|\.\d{1,40})(?:[eEdD][-+]?\d{1,3})?|(?i:nan|inf))(?![\w.])"
)
FACTOR = re.compile(r"1\.0(e[-+]\d{1,3}) \*")  # MATLAB prints a common one


@dataclass(frozen=True, eq=False)
class Printout:
    """A row for each iterate. Where nothing says which columns are x, `values` has them all."""

    values: Array
    units: Array  # of each number's last printed digit
    counters: Array | None  # the iteration of each row, if it is printed
    notes: tuple[str, ...] = ()


def numbers_in(text: str) -> list[str]:
    factor = FACTOR.search(text)
    numbers = NUMBER.findall(FACTOR.sub("", text))
    return [each + factor[1] if factor and re.fullmatch(r"[-+\d.]+", each) else each for each in numbers]


def value_of(text: str) -> float:
    return float(text.lower().replace("d", "e"))


def printout_of(rows: Sequence[Sequence[str]], counters: Sequence[str] | None, notes: Sequence[str] = ()) -> Printout:
    k = np.array([int(value_of(each)) for each in counters]) if counters else None
    if max(len(rows), 0 if k is None else k[-1]) > MAX_ITERATIONS + 1:
        raise InputError(f"There are too many iterates. The limit is {MAX_ITERATIONS:,} iterations.")
    if k is not None and (np.diff(k) <= 0).any():
        raise InputError(f"Iteration {k[1:][np.diff(k) <= 0][0]} is out of order. Give one run, from its start on.")
    last, count = np.array([[_digits(text) for text in row] for row in rows]).transpose(2, 0, 1)
    # Zeros may have been trimmed, as in 4 for 4.0000. The rest of a column shows how fine the print is.
    finest = np.maximum(last.min(axis=0), last + count - count.max(axis=0))
    units = 10.0 ** np.minimum(last, finest).clip(-300, 300)
    return Printout(np.array([[value_of(text) for text in row] for row in rows]), units, k, tuple(notes))


def _digits(text: str) -> tuple[int, int]:
    """The power of ten of the last digit, and how many digits are significant."""
    if not math.isfinite(value_of(text)):
        return 300, 0
    mantissa, _, power = text.lower().replace("d", "e").partition("e")
    return int(power or 0) - len(mantissa.partition(".")[2]), len(re.sub(r"\D", "", mantissa).lstrip("0"))
