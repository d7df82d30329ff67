"""Problem (1): find x ≥ 0 with y = Mx + q ≥ 0 and xᵀy = 0."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]


@dataclass(frozen=True)
class LCP:
    """Entries are tuples, so that a problem is a cache key. `M` and `q` are the same as arrays."""

    matrix: tuple[tuple[float, ...], ...]
    offset: tuple[float, ...]

    @property
    def n(self) -> int:
        return len(self.offset)

    @cached_property
    def M(self) -> Array:
        return _frozen(self.matrix)

    @cached_property
    def q(self) -> Array:
        return _frozen(self.offset)

    @property
    def lcp(self) -> "LCP":
        """M and q alone, without what a scenario adds to them."""
        return LCP(self.matrix, self.offset)

    def slack(self, x: Array) -> Array:
        """y = Mx + q. x has the shape (..., n), and so has y."""
        return x @ self.M.T + self.q

    def is_interior(self, x: Array) -> bool:
        """Whether (x, y) lies in the paper's F⁰."""
        return bool((x > 0).all() and (self.slack(x) > 0).all())


def lcp_of(M: Array, q: Array) -> LCP:
    return LCP(tuple(map(tuple, M.tolist())), tuple(q.tolist()))


def _frozen(values: Any) -> Array:
    array = np.array(values, dtype=float)
    array.flags.writeable = False
    return array
