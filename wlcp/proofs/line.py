"""One line of a proof, and its verdict at each iteration."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np

from wlcp.method.run import ROUNDING
from wlcp.method.scenario import Array
from wlcp.method.theory import HOLDS, IDLE, VIOLATED

Facts = TypeVar("Facts")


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
    """For a vector, `left` and `right` belong to `entry`: the first that fails, or else the first."""

    left: Array
    right: Array
    verdicts: Array
    entry: Array | None


@np.errstate(all="ignore")
def evaluate(line: Line[Facts], facts: Facts, count: int) -> Evaluation:
    """Each line stands alone: it holds if its own two sides say so, and is idle where a side is undefined."""
    left, right, *terms = (np.asarray(side, dtype=float) for side in line.sides(facts))
    left, right, _ = np.broadcast_arrays(left, right, np.empty((count, 1)))
    allowance = ROUNDING * (np.maximum(np.abs(left), np.abs(right)) + sum(terms))
    excess = np.abs(left - right) if line.relation == "=" else left - right
    fails = excess >= 0 if line.relation == "<" else excess > allowance
    verdicts = np.where(fails.any(axis=1), VIOLATED, np.where(np.isnan(excess).any(axis=1), IDLE, HOLDS))
    rows, entry = np.arange(count), fails.argmax(axis=1)
    return Evaluation(left[rows, entry], right[rows, entry], verdicts, entry if left.shape[1] > 1 else None)
