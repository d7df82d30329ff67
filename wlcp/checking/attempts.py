"""A reading as someone's iterates: which of its columns are x, and which iteration each row is."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from wlcp.checking.printout import PrintoutReading, last_units
from wlcp.lcp import Array

# Two right programs differ by at most these shares of an iterate's largest entry.
DOUBLE, SINGLE = 1e-8, 2e-5
_MAX_KEPT = 8
_COMPARED = 6  # rows, and entries of each, by which the columns are chosen
_SAME = 1e-4  # a relative error below which rows count as equally near
_MAX_IN_TURN = 4  # vectors whose entries alternate, as in x₁ y₁ x₂ y₂


@dataclass(frozen=True, eq=False)
class Attempt:
    k: Array
    x: Array
    allowance: Array  # for the rounding of each printed number
    reading: PrintoutReading
    rounding: float = DOUBLE

    def misses(self, model: Array) -> Array:
        """For each row that the model reaches, whether it differs."""
        rows = np.flatnonzero(self.k < len(model))
        return self.differs(rows, model[self.k[rows]])

    def differs(self, rows: Array | int, ours: Array) -> Array:
        theirs = self.x[rows]
        room = self.allowance[rows] + self.rounding * np.abs(ours).max(axis=-1, keepdims=True)
        return ~((np.abs(theirs - ours) <= room) | (np.isnan(theirs) & np.isnan(ours))).all(axis=-1)

    @property
    def has_only_x(self) -> bool:
        return self.reading.cells.shape[1] == self.x.shape[1]

    @property
    def is_renumbered(self) -> bool:
        return self.reading.counters is not None and self.k[0] != self.reading.counters[0]


class _Guess(NamedTuple):
    """A numbering of a reading's rows, with the columns that then lie nearest to some model's iterates."""

    distance: float
    reading: PrintoutReading
    k: Array
    columns: slice


def likeliest(readings: Iterable[PrintoutReading], models: Array) -> list[Attempt]:
    """`models` has the shape (programs, iterates, n), with NaN where a program has ended."""
    guesses = [_guess(reading, k, models) for reading in readings for k in _numberings(reading)]
    guesses = [guess for guess in guesses if guess.k[0] <= models.shape[1]] or guesses[:1]
    attempts = []
    for _, reading, k, columns in sorted(guesses, key=lambda guess: guess.distance)[:_MAX_KEPT]:
        cells = reading.cells[:, columns]
        attempts.append(Attempt(k, cells["value"], 0.51 * last_units(cells), reading))
    return attempts


def _numberings(reading: PrintoutReading) -> list[Array]:
    """The start may be left out or called 1, and the first step may be called 0."""
    printed = np.arange(len(reading.cells)) if reading.counters is None else reading.counters
    return [printed, printed + 1, printed - 1] if printed[0] > 0 else [printed, printed + 1]


def _guess(reading: PrintoutReading, k: Array, models: Array) -> _Guess:
    theirs, n = reading.cells["value"][:_COMPARED], models.shape[2]
    ours = models[:, k[:_COMPARED].clip(max=models.shape[1] - 1), None]
    best = _Guess(np.inf, reading, k, slice(n))
    for stride in range(1, _MAX_IN_TURN + 1):
        span = (n - 1) * stride + 1
        if span > theirs.shape[1]:
            break
        windows = sliding_window_view(theirs, span, axis=1)[..., ::stride][..., :_COMPARED]
        errors = np.abs(windows - ours[..., :_COMPARED]).max(axis=-1) / np.abs(ours).max(axis=-1)
        # In logarithms, each row that matches counts for much, and one that is far off for nothing.
        distances = np.log(np.fmin(errors, 1) + _SAME).sum(axis=1).min(axis=0)
        if distances.min() < best.distance:
            first = int(distances.argmin())
            best = _Guess(float(distances[first]), reading, k, slice(first, first + span, stride))
    return best
