"""The parts of a panel that belong to one index. They light up together in every panel."""

from collections.abc import Sequence

from wlcp.figures.kit.scene import Mark
from wlcp.figures.kit.theme import REFERENCE

MAX_LIT = 20  # beyond it, a part is too narrow to point at


def zone(index: int, across: Sequence[float], up: Sequence[float]) -> Mark:
    (left, right), (low, high) = across, up
    return Mark("area", "zone", [left, right, right, left], [low, low, high, high], REFERENCE, opacity=0, index=index)


def column_zones(n: int, up: Sequence[float]) -> list[Mark]:
    """Index i, counted from 0, stands at i + 1."""
    return [zone(i, (i + 0.5, i + 1.5), up) for i in range(n if 1 < n <= MAX_LIT else 0)]
