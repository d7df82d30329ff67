"""A program as an LCP with one pair for each inequality: its slack and its price.

The equalities are solved, and directions that no inequality sees are minimised out. Rows B are chosen whose slacks fix
z = z_B + Ts_B, and the other rows N have the slacks As_B + b. With x = (s_B, λ_N) and y = (λ_B, s_N),
M = [TᵀQT, −Aᵀ; A, 0] and q = (Tᵀ(Qz_B + c), b). Splitting an equality or a free variable would destroy the interior.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from wlcp.lcp import LCP, Array, lcp_of
from wlcp.programs.program import Program

_DUST = 1e-11  # of the terms that made a number
_RANK = 1e-10  # of the largest singular value


@dataclass(frozen=True, eq=False)
class Reduction:
    M: Array
    q: Array
    pairs: list[int | None]  # each pair's constraint, with B first. None for one that only records a contradiction.
    corner: Array  # z_B
    T: Array
    anchor: Array  # the points that meet the equalities are anchor + Zu
    Z: Array
    kept: list[int]  # the variables that are u

    @property
    def rank(self) -> int:
        """The number of rows in B."""
        return self.T.shape[1]

    @cached_property
    def problem(self) -> LCP:
        return lcp_of(self.M, self.q)

    def point(self, x: Array) -> Array:
        """z, for one x or a stack of them."""
        return self.corner + x[..., : self.rank] @ self.T.T

    def prices(self, x: Array, y: Array) -> Array:
        """Each pair's λ, for one point or a stack of them."""
        return np.concatenate([y[..., : self.rank], x[..., self.rank :]], axis=-1)


@lru_cache(maxsize=32)
def reduction_of(program: Program) -> Reduction:
    Q, c = program.sense * program.Q, program.sense * program.c
    anchor, Z, kept, miss = _solved_equalities(program)
    rows, levels = _product(program.G, Z), _sum(program.G, anchor, -program.g)
    # An inequality that is now constant is dropped if it holds. If it fails, its pair makes the LCP infeasible.
    live = [i for i in range(len(rows)) if not program.is_equality[i] and (rows[i].any() or levels[i] < 0)]
    B = [live[i] for i in _independent(rows[live], [_preference(program, i) for i in live])]
    N = [i for i in live if i not in B]

    inverse, unseen = _inverse_and_null_space(rows[B])
    T, corner = _product(Z, inverse), _sum(Z @ inverse, -levels[B], anchor)
    T, corner, slope = _minimised_along(_product(Z, unseen), Q, c, T, corner)

    A, b = _product(program.G[N], T), _sum(program.G[N], corner, -program.g[N])
    bend = _product(T.T, _product(Q, T))
    is_bent = np.diag(bend) > 0
    M = np.block([[(bend + bend.T) / 2 * np.outer(is_bent, is_bent), -A.T], [A, np.zeros((len(N),) * 2)]])
    q = np.r_[_product(T.T, _sum(Q, corner, c)), b]
    contradictions = [-size for size in (miss, slope) if size]
    pairs: list[int | None] = [*B, *N, *[None] * len(contradictions)]
    M = np.pad(M, (0, len(contradictions))) if len(q) else np.zeros((len(contradictions),) * 2)
    return Reduction(M + 0.0, np.r_[q, contradictions] + 0.0, pairs, corner, T, anchor, Z, kept)


def _solved_equalities(program: Program) -> tuple[Array, Array, list[int], float]:
    """The earliest variables that can be are kept as u. The last result is by how much the equalities clash."""
    size = len(program.c)
    if not program.is_equality.any():
        return np.zeros(size), np.eye(size), list(range(size)), 0.0
    E, f = program.G[program.is_equality], program.g[program.is_equality]
    solved = _independent(E.T, list(range(size, 0, -1)))
    kept = [j for j in range(size) if j not in solved]
    rows = _independent(E[:, solved], [0] * len(E))
    inverse = _without_dust(np.linalg.pinv(E[np.ix_(rows, solved)], rcond=1e-15))
    anchor, Z = np.zeros(size), np.eye(size)[:, kept]
    anchor[solved], Z[solved] = _product(inverse, f[rows]), -_product(inverse, E[np.ix_(rows, kept)])
    misses = np.abs(E @ anchor - f)
    return anchor, Z, kept, float(misses[misses > 1e-9 * (np.abs(E) @ np.abs(anchor) + np.abs(f))].max(initial=0))


def _preference(program: Program, index: int) -> int:
    """Signs go into B first, in the order of their variables. Then z ≥ 0 gives the textbook's M."""
    constraint, size = program.constraints[index], len(program.c)
    if constraint.variable is None:
        return 2 * size
    return constraint.variable if constraint.is_sign else size + constraint.variable


def _independent(rows: Array, preferences: list[int]) -> list[int]:
    """As many independent rows as there are. A preferred one waits only while it is all but dependent."""
    rest = rows / np.maximum(np.abs(rows).max(axis=0, initial=0), 1e-300)
    rest = rest / np.maximum(np.linalg.norm(rest, axis=1, keepdims=True), 1e-300)
    chosen: list[int] = []
    while len(chosen) < rows.shape[1] and (lengths := np.linalg.norm(rest, axis=1)).max(initial=0) > 100 * _RANK:
        best = min(np.flatnonzero(lengths > 0.01 * lengths.max()), key=lambda i: preferences[i])
        direction = rest[best] / lengths[best]
        rest = rest - np.outer(rest @ direction, direction)
        chosen.append(int(best))
    return chosen


def _inverse_and_null_space(rows: Array) -> tuple[Array, Array]:
    """For independent rows."""
    count, size = rows.shape
    if count == size:
        return _without_dust(np.linalg.inv(rows)), np.empty((size, 0))
    if count == 0:
        return np.empty((size, 0)), np.eye(size)
    return _without_dust(np.linalg.pinv(rows, rcond=1e-15)), _without_dust(np.linalg.svd(rows)[2][count:].T)


def _minimised_along(unseen: Array, Q: Array, c: Array, T: Array, corner: Array) -> tuple[Array, Array, float]:
    """Moves z to its best place along these directions. The last result is the slope of those without curvature."""
    if not unseen.size:
        return T, corner, 0.0
    bends, axes = np.linalg.eigh(_product(unseen.T, _product(Q, unseen)))
    is_bent = bends > _RANK * np.abs(Q).max()
    bent, flat = (_without_dust(unseen @ axes[:, part]) for part in (is_bent, ~is_bent))
    back = -(bent / bends[is_bent]) @ bent.T
    slope = float(np.linalg.norm(_product(flat.T, c)))
    return _sum(back @ Q, T, T), _sum(back, Q @ corner + c, corner), slope


def _product(left: Array, right: Array) -> Array:
    return _sum(left, right, np.zeros(1))


def _sum(left: Array, right: Array, added: Array) -> Array:
    """left @ right + added, with zero where its terms cancel to within rounding."""
    total, terms = left @ right + added, np.abs(left) @ np.abs(right) + np.abs(added)
    return np.where(np.abs(total) > _DUST * terms, total, 0.0)


def _without_dust(matrix: Array) -> Array:
    """An entry is dust only if it is tiny within both its row and its column, since their units may differ."""
    sizes = np.abs(matrix)
    largest = np.minimum(sizes.max(axis=0, initial=0), sizes.max(axis=1, initial=0, keepdims=True))
    return np.where(sizes > 1e-13 * np.maximum(largest, 1e-2 * sizes.max(initial=0)), matrix, 0.0)
