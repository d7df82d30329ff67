"""The ways from a problem as its user stated it to the M and q that the method sees, and back."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Protocol

from wlcp.lcp import LCP, Array
from wlcp.programs.charts import Chart, lcp_chart, program_chart
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of


class Origin(Hashable, Protocol):
    @property
    def stated(self) -> Program | LCP:
        """What the user gave."""

    @property
    def chart(self) -> Chart:
        """How figures show it."""

    def apply(self) -> LCP:
        """The problem that the method sees."""

    def invert(self, x: Array) -> Array:
        """The user's variables at that problem's x, for one point or a stack of them."""


@dataclass(frozen=True)
class Given:
    """M and q as they are."""

    stated: LCP

    @property
    def chart(self) -> Chart:
        return lcp_chart(self.stated)

    def apply(self) -> LCP:
        return self.stated

    def invert(self, x: Array) -> Array:
        return x


@dataclass(frozen=True)
class Reduced:
    """A program, with a pair for each inequality."""

    stated: Program

    @property
    def chart(self) -> Chart:
        return program_chart(self.stated)

    def apply(self) -> LCP:
        return reduction_of(self.stated).problem

    def invert(self, x: Array) -> Array:
        return reduction_of(self.stated).point(x)


@dataclass(frozen=True)
class Widened:
    """One artificial variable gives an interior to a problem that has none.

    M′ = [M, e; −eᵀ, 0] and q′ = (q, R) is monotone whenever M is. The new variable t widens every inequality to
    Mx + q + te ≥ 0, and its partner keeps eᵀx ≤ R. If some solution has eᵀx* < R, then t → 0 and x solves the problem.
    """

    inner: Origin
    limit: float  # R

    @property
    def stated(self) -> Program | LCP:
        return self.inner.stated

    @property
    def chart(self) -> Chart:
        return self.inner.chart.widened()

    def apply(self) -> LCP:
        narrow = self.inner.apply()
        rows = tuple((*row, 1.0) for row in narrow.matrix)
        last_row = (-1.0,) * narrow.n + (0.0,)
        return LCP((*rows, last_row), (*narrow.offset, self.limit))

    def invert(self, x: Array) -> Array:
        return self.inner.invert(x[..., :-1])
