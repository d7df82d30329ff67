"""What is true of a program: its optimum with the prices, the constraints that clash, or the ray."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import ClassVar, Literal, TypeAlias

import numpy as np

from wlcp.answers.answer import answer_of
from wlcp.lcp import Array
from wlcp.limits import InputError
from wlcp.programs.leeway import least_within, minimiser, null_basis, unit_rows
from wlcp.programs.prices import Prices
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of

_CANCELLED = 1e-10  # of the terms of a sum

ProgramStatus: TypeAlias = Literal["optimal", "infeasible", "unbounded"]


@dataclass(frozen=True, eq=False)
class Optimum:
    objective: float
    values: Array
    slacks: Array
    valid_prices: Prices
    is_unique: bool  # whether no other point is as good
    is_nearest: bool = True  # whether it is known to be the nearest to the point that was asked about
    status: ClassVar[ProgramStatus] = "optimal"

    @property
    def prices(self) -> Array:
        return self.valid_prices.chosen


@dataclass(frozen=True, eq=False)
class Clash:
    constraints: list[int]  # they cannot all hold, and none of them is spare
    status: ClassVar[ProgramStatus] = "infeasible"


@dataclass(frozen=True, eq=False)
class Ray:
    start: Array
    direction: Array
    status: ClassVar[ProgramStatus] = "unbounded"


ProgramAnswer = Optimum | Clash | Ray


@np.errstate(all="ignore")
def answer_for(program: Program, near: Array | None = None) -> ProgramAnswer:
    """Among several optima, the one nearest to the LCP's point `near`. All else depends on the program alone."""
    answer, reduction = _answer(program), reduction_of(program)
    if not isinstance(answer, Optimum) or answer.is_unique or not reduction.pairs:
        return answer
    size = len(reduction.q)
    x = answer_of(reduction.problem).projection(np.zeros(size) if near is None else near[:size])
    if x is None:
        return replace(answer, is_nearest=False)
    values = _point(program, x)
    return replace(answer, values=values, slacks=_slacks(program, values))


@lru_cache(maxsize=32)
def _answer(program: Program) -> ProgramAnswer:
    reduction = reduction_of(program)
    if not reduction.pairs:
        return _optimum(program, np.empty(0), np.empty(0))
    truth = answer_of(reduction.problem)
    if truth.pieces:
        # A vertex has the exact objective, where the nearest of many optima has only most of its digits.
        return _optimum(program, truth.vertices[0], truth.slack(truth.vertices[0]))
    if answer := _clash(program) or _ray(program):
        return answer
    raise InputError("The program's numbers differ too much in size for double precision. Rescale them.")


def optimum_near(program: Program, x: Array) -> Optimum:
    """For a program that has a run, and so an optimum."""
    answer = answer_for(program, x)
    assert isinstance(answer, Optimum)
    return answer


def _optimum(program: Program, x: Array, y: Array) -> Optimum:
    reduction = reduction_of(program)
    G, equal = program.G, program.is_equality
    z = _point(program, x)
    multipliers = np.zeros(len(G))
    multipliers[np.array(reduction.pairs, dtype=int)] = reduction.prices(x, y)
    unexplained = program.sense * (program.Q @ z + program.c) - multipliers @ G
    sizes = np.abs(program.Q) @ np.abs(z) + np.abs(program.c) + multipliers @ np.abs(G)
    inverse = np.linalg.pinv(G[equal].T)
    multipliers[equal] = _tidied(inverse @ unexplained, np.abs(inverse) @ sizes)
    terms = abs(program.constant) + np.abs(z) @ (np.abs(program.c) + np.abs(program.Q) @ np.abs(z))
    objective = float(_tidied(np.array([program.objective(z)]), 1e-3 * terms)[0])
    slacks, is_held = _slacks(program, z), equal | (multipliers != 0)
    binds = is_held | (slacks == 0)
    prices = Prices(program, binds, _tidied(multipliers, 0))
    return Optimum(objective, z, slacks, prices, not _can_move(program, is_held, binds))


def _point(program: Program, x: Array) -> Array:
    reduction = reduction_of(program)
    return _tidied(reduction.point(x), np.abs(reduction.corner) + np.abs(reduction.T) @ x[: reduction.rank])


def _slacks(program: Program, z: Array) -> Array:
    return _tidied(program.G @ z - program.g, np.abs(program.G) @ np.abs(z) + np.abs(program.g))


def _can_move(program: Program, is_held: Array, binds: Array) -> bool:
    """z + h is an optimum too if Qh = 0, each constraint with a price stays tight, and the others that bind hold."""
    equations = np.vstack([program.Q, program.G[is_held]])
    rows, _ = unit_rows(np.vstack([equations, program.G[binds & ~is_held]]))
    ways = null_basis(rows[: len(equations)])
    if not ways.size:
        return False
    if null_basis(rows).size:
        return True
    walls = rows[len(equations) :] @ ways
    limits = np.r_[np.zeros(len(walls)), np.ones(len(walls))]
    step = least_within(-walls.sum(axis=0), np.vstack([-walls, walls]), limits)
    return step is not None and bool((walls @ step).sum() > 0.5)  # it is 0, or else at least 1


def _tidied(values: Array, terms: Array | float) -> Array:
    """Zero where the terms cancel, and without the last bits that rounding leaves."""
    return np.array([float(f"{each:.13g}") for each in np.where(np.abs(values) > _CANCELLED * terms, values, 0)]) + 0.0


def _clash(program: Program) -> Clash | None:
    """Multipliers that add the constraints up to 0 ≥ 1. At a vertex of them, no constraint is spare."""
    G, g = _unit_rows(program)
    owners = np.r_[np.arange(len(g)), np.flatnonzero(program.is_equality)]
    columns = np.column_stack([G, g / (np.abs(g).max(initial=0) or 1)])[owners].T
    columns[:, len(g) :] *= -1
    found = minimiser(np.ones(len(owners)), A_eq=columns, b_eq=np.eye(len(columns))[-1]) if len(g) else None
    return None if found is None else Clash(sorted({*owners[found > 1e-9 * found.max()].tolist()}))


def _ray(program: Program) -> Ray | None:
    (G, g), equal = _unit_rows(program), program.is_equality
    level = np.vstack([G[equal], program.Q / (np.abs(program.Q).max() or 1)])
    cost = program.sense * program.c / (np.abs(program.c).max() or 1)
    way = minimiser(cost, A_ub=-G, b_ub=0 * g, A_eq=level, b_eq=np.zeros(len(level)), bounds=(-1, 1))
    start = minimiser(0 * cost, A_ub=-G, b_ub=-g, A_eq=G[equal], b_eq=g[equal], bounds=(None, None))
    if way is None or start is None or cost @ way >= 0:
        return None
    return Ray(_tidied(start, 0), _tidied(way, 1))


def _unit_rows(program: Program) -> tuple[Array, Array]:
    """The LP solver's tolerances are absolute."""
    sizes = np.abs(program.G).max(axis=1, initial=0)
    sizes = np.where(sizes > 0, sizes, 1)
    return program.G / sizes[:, None], program.g / sizes
