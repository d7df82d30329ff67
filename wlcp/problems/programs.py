"""A linear or convex quadratic program as an LCP: its optimality conditions."""

from dataclasses import dataclass

import numpy as np

from wlcp.limits import InputError, require_size
from wlcp.method.monotonicity import curvature
from wlcp.method.scenario import Array, Scenario
from wlcp.notation import counted, number, vector


@dataclass(frozen=True)
class Answer:
    primal: Array
    dual: Array
    objective: float


@dataclass(frozen=True)
class Program:
    """Optimise cᵀz + zᵀQz/2 over z ≥ 0, subject to Az ≥ b, or Az ≤ b if `at_most`."""

    c: Array
    Q: Array
    A: Array
    b: Array
    maximise: bool
    at_most: bool

    @classmethod
    def of(
        cls,
        c: list[list[float]],
        Q: list[list[float]],
        A: list[list[float]],
        b: list[list[float]],
        maximise: bool = False,
        at_most: bool = False,
    ) -> "Program":
        """From rows of numbers. An empty Q makes an LP, and an empty A leaves only z ≥ 0."""
        cost, sides = (np.array([entry for row in rows for entry in row]) for rows in (c, b))
        size = len(cost)
        if size == 0:
            raise InputError("c is empty.")
        require_size(size + len(sides))
        quadratic = _block(Q, "Q", size, "c", size) if Q else np.zeros((size, size))
        program = cls(
            cost, (quadratic + quadratic.T) / 2, _block(A, "A", len(sides), "b", size), sides, maximise, at_most
        )
        bend = curvature(program.as_lcp().M)
        if not bend.monotone:
            shape, sign = ("concave", -1) if maximise else ("convex", 1)
            h = vector(bend.h[:size])
            raise InputError(f"The objective is not {shape}: h = {h} gives hᵀQh = {number(sign * bend.value)}.")
        return program

    def as_lcp(self) -> Scenario:
        """M = [[Q, −Aᵀ], [A, 0]] and q = (c, −b) for x = (z, λ), once the program minimises with Az ≥ b."""
        sense, side = (-1 if self.maximise else 1), (-1 if self.at_most else 1)
        M = np.block([[sense * self.Q, -side * self.A.T], [side * self.A, np.zeros((len(self.b),) * 2)]])
        return Scenario.of(M + 0.0, np.r_[sense * self.c, -side * self.b] + 0.0)  # adding 0 turns −0 into 0

    def answer(self, x: Array) -> Answer:
        z, multipliers = np.split(x, [len(self.c)])
        return Answer(z, multipliers, float(self.c @ z + z @ self.Q @ z / 2))


def _block(rows: list[list[float]], name: str, height: int, partner: str, width: int) -> Array:
    if len(rows) != height:
        raise InputError(f"{name} has {counted(len(rows), 'row')}, but {partner} has {counted(height, 'number')}.")
    for i, row in enumerate(rows, 1):
        if len(row) != width:
            raise InputError(f"Row {i} of {name} has {counted(len(row), 'number')}, but c has {width}.")
    return np.array(rows, dtype=float).reshape(height, width)
