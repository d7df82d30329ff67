"""One line of a proof, and its verdict at each iteration."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np

from wlcp.lcp import Array
from wlcp.method.run import ROUNDING
from wlcp.method.theory import HOLDS, IDLE, VIOLATED

Facts = TypeVar("Facts")

_ALIKE = 2e-6  # sides this close print alike, since they reach the page with seven digits


@dataclass(frozen=True)
class Line(Generic[Facts]):
    """`sides` gives the left and right side, with a row for each iteration and a column for each entry of a vector.

    It may add a third value: the size of the terms that cancel in them, against which rounding is judged.
    """

    left: str  # LaTeX
    relation: str  # =, ≤ or <
    right: str
    reason: str
    sides: Callable[[Facts], tuple[Any, ...]]
    lights: str = ""  # the marks and curves that show its quantities, with commas between
    needs: tuple[str, ...] = ()  # the hypotheses without which it can fail

    @property
    def latex(self) -> str:
        return " ".join([self.left, {"≤": r"\le"}.get(self.relation, self.relation), self.right])


@dataclass(frozen=True)
class Evaluation:
    """For a vector, `left` and `right` belong to `entry`: the first of those with the worst verdict."""

    left: Array
    right: Array
    verdicts: Array
    entry: Array | None

    @property
    def is_swamped(self) -> Array:
        """Where the line is idle because rounding is as large as the difference of its sides."""
        return (self.verdicts == IDLE) & ~np.isnan(self.left - self.right)


@np.errstate(all="ignore")
def evaluate(line: Line[Facts], facts: Facts, count: int) -> Evaluation:
    """A line holds only if its own two sides, as printed, say so. It is idle where they cannot say."""
    left, right, *terms = (np.asarray(side, dtype=float) for side in line.sides(facts))
    left, right, _ = np.broadcast_arrays(left, right, np.empty((count, 1)))
    size = np.maximum(np.abs(left), np.abs(right))
    allowance = ROUNDING * (size + sum(terms))
    excess = np.abs(left - right) if line.relation == "=" else left - right
    if line.relation == "<":
        fails, holds = excess >= 0, excess < -_ALIKE * size
    else:
        fails = excess > allowance
        is_rounding = (excess > 0) & ~fails
        # Sides that agree but for rounding are shown to agree. So is the dust that is left of terms that cancel.
        is_dust = is_rounding & (size <= allowance) & ((left == 0) | (line.relation == "="))
        left = np.where(is_dust, 0, left)
        is_mended = is_dust | (is_rounding & (excess <= _ALIKE * size))
        right = np.where(is_mended, left, right)
        holds = (excess <= 0) | is_mended
    verdicts = np.where(fails, VIOLATED, np.where(holds, HOLDS, IDLE))
    rows, entry = np.arange(count), verdicts.argmax(axis=1)
    is_vector = left.shape[1] > 1
    return Evaluation(left[rows, entry], right[rows, entry], verdicts[rows, entry], entry if is_vector else None)
