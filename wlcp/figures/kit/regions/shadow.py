"""Two chosen coordinates of a problem with n > 2, and the switches that choose them."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.regions.plane import Plane
from wlcp.figures.kit.scene import Block, Handle, Mark, switches, xy
from wlcp.figures.kit.theme import REFERENCE, Figure, Trace
from wlcp.lcp import Array
from wlcp.method.run import Run
from wlcp.notation import indexed

_NEIGHBOURS = 4  # of the chosen index, on each side, when there are too many to offer


def chosen_pair(options: Mapping[str, str], n: int) -> list[int]:
    """From a link's pair=3_1, counted from 0. The first two if it names no pair of this problem."""
    match = re.fullmatch("([0-9]{1,3})_([0-9]{1,3})", options.get("pair", ""))
    pair = [int(index) - 1 for index in match.groups()] if match else []
    return pair if n > 2 and len(set(pair) & set(range(n))) == 2 else [0, 1]


def pair_switches(pair: Sequence[int], n: int) -> list[Block]:
    def row(title: str, axis: int) -> Block:
        near = [i for i in range(n) if n <= 10 or abs(i - pair[axis]) <= _NEIGHBOURS or i % 10 == 9 or i == 0]
        choices = []
        for i in near:
            other = pair[axis] if i == pair[1 - axis] else pair[1 - axis]  # taking the other's index swaps them
            wanted = [other, i] if axis else [i, other]
            choices.append((str(i + 1), {"kind": "pair", "indices": wanted}, i == pair[axis]))
        return switches(title, choices, role="radio")

    return [row("Across: i =", 0), row("Up: i =", 1)] if n > 2 else []


def plane_of(run: Run, pair: list[int], also: Array | None = None, headroom: float = 1.0) -> Plane:
    return Plane(run, also, headroom) if run.n == 2 else Shadow(run, pair, also, headroom)


def names_of(letter: str, pair: Sequence[int]) -> str:
    return " and ".join(indexed(letter, i) for i in pair)


class Shadow(Plane):
    """Points are projected, by leaving out their other coordinates. The region is not drawn, and nothing is dragged."""

    space = None

    def __init__(self, run: Run, pair: list[int], also: Array | None, headroom: float) -> None:
        self.run, self.pair = run, pair
        seen = np.vstack([run.x[:, pair], self.goal, *([] if also is None else [also])])
        least, reach = np.nanmin(seen, axis=0), np.nanmax(seen, axis=0)
        least = np.where(least > 0.3 * reach, least, np.minimum(least, 0))  # an axis is in view unless it is far off
        span = np.maximum(reach - least, 0.1 * reach)
        self.low, self.box = least - 0.12 * span, reach + (1.15 * headroom - 1) * span

    @cached_property
    def solutions(self) -> Array:
        return self.goal

    @cached_property
    def segments(self) -> list[Array]:
        return []

    @cached_property
    def edges(self) -> dict[int, Array]:
        return {}

    @property
    def handles(self) -> list[Handle]:
        return []

    @property
    def _axes(self) -> Array:
        return 30 * self.box * np.array([[0, 1], [0, 0], [1, 0]])

    def figure(self, traces: Sequence[Trace]) -> Figure:
        x, y = (theme.axis(indexed("x", self.pair[i]), self.low[i], self.box[i]) for i in range(2))
        return theme.figure([theme.curve("axes", *xy(self._axes), REFERENCE, 1), *traces], x, y)

    def backdrop_marks(self) -> list[Mark]:
        return [Mark("line", "axes", *xy(self._axes), REFERENCE, 1)]
