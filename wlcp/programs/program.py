"""A program as its user stated it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wlcp import limits
from wlcp.answers.monotonicity import curvature
from wlcp.lcp import Array
from wlcp.limits import InputError
from wlcp.notation import number, vector


@dataclass(frozen=True)
class Constraint:
    row: tuple[float, ...]
    relation: str  # <=, >= or =
    side: float
    name: str = ""
    text: str = ""  # as the user wrote it, where that differs from how it would be printed

    @property
    def sign(self) -> int:
        """The factor that turns it into one with ≥ or =."""
        return -1 if self.relation == "<=" else 1

    @property
    def variable(self) -> int | None:
        """The one variable that it bounds, if it has only one."""
        used = [j for j, entry in enumerate(self.row) if entry]
        return used[0] if len(used) == 1 else None

    @property
    def is_sign(self) -> bool:
        """Whether it says that a variable is at least 0."""
        return self.relation == ">=" and self.side == 0 and self.variable is not None and sum(self.row) == 1


@dataclass(frozen=True)
class Program:
    """Optimise constant + cᵀz + zᵀQz/2. Variables are in order of first appearance, and bounds are constraints."""

    variables: tuple[str, ...]
    is_maximised: bool
    linear: tuple[float, ...]
    quadratic: tuple[tuple[float, ...], ...]  # empty for an LP
    constant: float
    constraints: tuple[Constraint, ...]
    text: str = ""  # as for a constraint
    objective_text: str = ""
    unsigned: tuple[str, ...] = ()  # the variables that are free only because the text gives them no sign

    @property
    def sense(self) -> int:
        """The factor that turns the objective into one to minimise."""
        return -1 if self.is_maximised else 1

    @cached_property
    def c(self) -> Array:
        return np.array(self.linear, dtype=float)

    @cached_property
    def Q(self) -> Array:
        return np.array(self.quadratic, dtype=float) if self.quadratic else np.zeros((len(self.variables),) * 2)

    @cached_property
    def G(self) -> Array:
        """Every constraint is a row of Gz ≥ g, or of Gz = g where `is_equality`."""
        return np.array([np.multiply(each.sign, each.row) for each in self.constraints]).reshape(-1, len(self.c))

    @cached_property
    def g(self) -> Array:
        return np.array([each.sign * each.side for each in self.constraints], dtype=float)

    @cached_property
    def is_equality(self) -> Array:
        return np.array([each.relation == "=" for each in self.constraints], dtype=bool)

    @property
    def idle(self) -> list[str]:
        """The variables that only their own bounds mention, as a misspelt one would be."""
        rows = self.G[[each.variable is None for each in self.constraints]]
        return [self.variables[j] for j in np.flatnonzero(~np.vstack([self.c, self.Q, rows]).any(axis=0))]

    def objective(self, z: Array) -> Array:
        """At one point or a stack of them."""
        return self.constant + z @ self.c + np.vecdot(z @ self.Q, z) / 2


class NotConvex(InputError):
    """The objective bends the wrong way."""


def require_few(variables: int, inequalities: int, equalities: int, terms: int = 0) -> None:
    """Readers check this before they build anything of that size."""
    counts = (
        (inequalities, limits.MAX_N, "inequalities, bounds included"),
        (variables, limits.MAX_PROGRAM_VARIABLES, "variables"),
        (equalities, limits.MAX_PROGRAM_VARIABLES, "equalities"),
        (terms, limits.MAX_PROGRAM_TERMS, "coefficients that are not zero"),
    )
    for count, limit, noun in counts:
        if count > limit:
            raise InputError(f"The program has {count:,} {noun}. The limit is {limit:,}.")


def checked(program: Program) -> Program:
    if not program.variables:
        raise InputError("The program has no variable.")
    numbers = np.r_[program.c, program.Q.ravel(), program.G.ravel(), program.g, program.constant]
    equalities, terms = (
        int(program.is_equality.sum()),
        np.count_nonzero(np.triu(program.Q)) + np.count_nonzero(program.G),
    )
    require_few(len(program.variables), len(program.constraints) - equalities, equalities, int(terms))
    if not (np.abs(numbers) <= limits.MAX_MAGNITUDE).all():
        raise InputError(f"A number is too large. The limit is {number(limits.MAX_MAGNITUDE)} in size.")
    if program.quadratic and not (bend := curvature(program.sense * program.Q)).monotone:
        shape, way = ("concave, so this is not a convex program", "up") if program.is_maximised else ("convex", "down")
        names = ", ".join(program.variables[:8])
        raise NotConvex(f"The objective is not {shape}: it bends {way} along ({names}) = {vector(bend.h)}.")
    return program
