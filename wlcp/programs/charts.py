"""A problem's region in its user's own variables and words. It is all that a figure needs to know of an origin."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from wlcp.answers.polyhedron import half_spaces
from wlcp.lcp import LCP, Array
from wlcp.notation import indexed
from wlcp.programs.printing import shown_name, typeset_name
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of


@dataclass(frozen=True)
class Side:
    name: str
    constraint: int | None = None  # of a program
    pair: int | None = None  # of the LCP
    is_equality: bool = False
    is_row: bool = False  # whether it is some yᵢ ≥ 0, which the artificial variable would widen

    @property
    def is_formula(self) -> bool:
        """Whether it goes by its text, for want of a name."""
        return any(sign in self.name for sign in "≤≥=")


class Terms(NamedTuple):
    start: str
    goal: str
    face: str  # what holds on a face of the region


@dataclass(frozen=True, eq=False)
class Chart:
    """The LCP's x lies at base + x·lift. A point u of the chart is the program's anchor + Zu."""

    names: list[str]
    base: Array
    lift: Array
    rows: Array  # (a, c) of each side aᵀu + c ≥ 0
    sides: list[Side]
    anchor: Array
    Z: Array
    kept: list[int]  # the program's variables that are u
    terms: Terms
    pair_names: list[str]  # none where the pairs go by their numbers
    is_x: bool = False  # whether u is the LCP's x itself
    is_filled: bool = False  # whether every point of the region is the place of some x
    holds_iterates: bool = True  # whether they lie in the region, and not only in a wider one

    @property
    def dimension(self) -> int:
        return len(self.names)

    @property
    def half_spaces(self) -> Array:
        """The rows, and then the other half of each equality."""
        return np.vstack([self.rows, -self.rows[[side.is_equality for side in self.sides]]])

    def widened(self) -> "Chart":
        """The same region, for the problem with the artificial variable t."""
        names = [*self.pair_names, "t"] if self.pair_names else []
        return replace(self, pair_names=names, is_x=False, is_filled=False, holds_iterates=False)

    def seen(self, x: Array) -> Array:
        return self.base + x[..., : len(self.lift)] @ self.lift

    def point(self, u: Array) -> Array:
        return self.anchor + u @ self.Z.T

    def objective(self, program: Program) -> tuple[Array, Array]:
        """H and g of the objective to minimise, which is gᵀu + uᵀHu/2 and a constant."""
        Q, c = program.sense * program.Q, program.sense * program.c
        H = self.Z.T @ Q @ self.Z
        return H * (np.abs(H) > 1e-11 * np.abs(self.Z.T) @ np.abs(Q) @ np.abs(self.Z)), self.Z.T @ (Q @ self.anchor + c)

    def centre(self, program: Program) -> Array | None:
        """Where the objective would be best with no inequality, if that is one point."""
        H, g = self.objective(program)
        return np.linalg.solve(H, -g) + 0.0 if np.linalg.det(H) > 1e-9 * np.diag(H).prod() > 0 else None


@lru_cache(maxsize=32)
def lcp_chart(problem: LCP) -> Chart:
    n, eye = problem.n, np.eye(problem.n)
    return Chart(
        names=[indexed("x", i) for i in range(n)],
        base=np.zeros(n),
        lift=eye,
        rows=half_spaces(problem),
        sides=[Side(f"{indexed(letter, i)} = 0", is_row=letter == "y") for letter in "xy" for i in range(n)],
        anchor=np.zeros(n),
        Z=eye,
        kept=list(range(n)),
        terms=Terms("x⁰", "solution", "one xᵢ or yᵢ is zero"),
        pair_names=[],
        is_x=True,
        is_filled=True,
    )


@lru_cache(maxsize=32)
def program_chart(program: Program) -> Chart:
    """Two variables are always the axes. Of more, those that the equalities leave free are."""
    reduction = reduction_of(program)
    is_whole = len(program.variables) == 2
    anchor, Z, kept = (np.zeros(2), np.eye(2), [0, 1]) if is_whole else (reduction.anchor, reduction.Z, reduction.kept)
    rows = np.column_stack([program.G @ Z, program.G @ anchor - program.g])
    rows[:, :-1] *= np.abs(rows[:, :-1]) > 1e-11 * np.abs(program.G) @ np.abs(Z)
    shown = [i for i in range(len(rows)) if rows[i, :-1].any()]
    pairs = {constraint: pair for pair, constraint in enumerate(reduction.pairs)}

    def side(i: int) -> Side:
        is_row = pairs.get(i, -1) >= reduction.rank
        return Side(shown_name(program, i), i, pairs.get(i), bool(program.is_equality[i]), is_row)

    return Chart(
        names=[typeset_name(program.variables[j]) for j in kept],
        base=reduction.corner[kept],
        lift=reduction.T[kept].T,
        rows=rows[shown],
        sides=[side(i) for i in shown],
        anchor=anchor,
        Z=Z,
        kept=kept,
        terms=Terms("start", "optimum", "one constraint binds"),
        pair_names=[shown_name(program, i) for i in reduction.pairs if i is not None],
        is_filled=reduction.rank == len(kept),
    )
