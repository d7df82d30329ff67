"""The coordinates in which a scenario's region is drawn: its user's own variables."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from wlcp.answers.polyhedron import half_spaces
from wlcp.lcp import Array
from wlcp.method.scenario import Scenario
from wlcp.notation import indexed
from wlcp.programs.origins import is_widened, program_of
from wlcp.programs.printing import shown_name, typeset
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of
from wlcp.programs.widening import Widened


@dataclass(frozen=True)
class Side:
    name: str
    constraint: int | None = None  # of a program
    pair: int | None = None  # of the LCP
    is_equality: bool = False
    is_widened: bool = False  # whether the artificial variable is added to it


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

    @property
    def dimension(self) -> int:
        return len(self.names)

    @property
    def half_spaces(self) -> Array:
        """The rows, and then the other half of each equality."""
        return np.vstack([self.rows, -self.rows[[side.is_equality for side in self.sides]]])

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


def dimension_of(scenario: Scenario) -> int:
    return chart_of(scenario).dimension if scenario.origin else scenario.n


def pair_names(scenario: Scenario) -> list[str]:
    """For a program, the constraint of each pair. Otherwise none."""
    program = program_of(scenario)
    names = [shown_name(program, i) for i in reduction_of(program).pairs if i is not None] if program else []
    return names + ["t"] * (bool(program) and is_widened(scenario))


def chart_of(scenario: Scenario) -> Chart:
    if program := program_of(scenario):
        return _program_chart(program, is_widened(scenario))
    problem = scenario.origin.problem if isinstance(scenario.origin, Widened) else scenario
    n, eye = problem.n, np.eye(problem.n)
    sides = [
        Side(f"{indexed(letter, i)} = 0", is_widened=letter == "y" and problem is not scenario)
        for letter in "xy"
        for i in range(n)
    ]
    names = [indexed("x", i) for i in range(n)]
    return Chart(names, np.zeros(n), eye, half_spaces(problem), sides, np.zeros(n), eye, list(range(n)))


@lru_cache(maxsize=32)
def _program_chart(program: Program, has_artificial: bool) -> Chart:
    """Two variables are always the axes. Of more, those that the equalities leave free are."""
    reduction = reduction_of(program)
    is_whole = len(program.variables) == 2
    anchor, Z, kept = (np.zeros(2), np.eye(2), [0, 1]) if is_whole else (reduction.anchor, reduction.Z, reduction.kept)
    rows = np.column_stack([program.G @ Z, program.G @ anchor - program.g])
    rows[:, :-1] *= np.abs(rows[:, :-1]) > 1e-11 * np.abs(program.G) @ np.abs(Z)
    shown = [i for i in range(len(rows)) if rows[i, :-1].any()]
    pairs = {constraint: pair for pair, constraint in enumerate(reduction.pairs)}
    sides = [
        Side(
            shown_name(program, i),
            i,
            pairs.get(i),
            bool(program.is_equality[i]),
            has_artificial and pairs.get(i, -1) >= reduction.rank,
        )
        for i in shown
    ]
    names = [typeset(program.variables[j]) for j in kept]
    return Chart(names, reduction.corner[kept], reduction.T[kept].T, rows[shown], sides, anchor, Z, kept)
