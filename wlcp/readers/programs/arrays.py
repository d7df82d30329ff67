"""A program from arrays, as solvers take them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from wlcp.lcp import Array
from wlcp.limits import InputError
from wlcp.notation import counted
from wlcp.programs.printing import printed
from wlcp.programs.program import Constraint, Program, checked, require_few
from wlcp.readers.programs.algebraic import read_algebraic
from wlcp.readers.solvers import NO_BOUND


class Names(NamedTuple):
    """What a solver calls the parts of min zᵀQz/2 + cᵀz over Az ≤ b, Ez = f, and lower ≤ z ≤ upper."""

    Q: str
    c: str
    A: str
    b: str
    E: str
    f: str
    lower: str
    upper: str  # empty where `lower` holds pairs, as SciPy's bounds do


SCIPY = Names("Q", "c", "A_ub", "b_ub", "A_eq", "b_eq", "bounds", "")


def program_of(given: Mapping[str, Any], names: Names) -> Program:
    """Its variables are x1, x2, …."""
    c, Q = _array(given, names.c), np.atleast_2d(_array(given, names.Q))
    if not (size := c.size or (len(Q) if Q.size else 0)) or c.size not in (0, *c.shape, 1):
        raise InputError(f"{names.c} must be one list of numbers, with an entry for each variable.")
    require_few(size, 0, 0)
    if Q.size and Q.shape != (size, size):
        raise InputError(f"{names.Q} must be {size} × {size}, since {names.c} has {counted(size, 'number')}.")
    (A, b), (E, f) = _system(given, names.A, names.b, size), _system(given, names.E, names.f, size)
    require_few(size, int((b < NO_BOUND).sum()), len(f))
    lower, upper = _bounds(given, names, size) if names.upper else _pairs(_array(given, names.lower), size)
    constraints = [*between(A, np.full(len(b), -np.inf), b), *between(E, f, f), *identity_bounds(lower, upper)]
    c, Q = c.ravel() if c.size else np.zeros(size), Q if Q.size else np.zeros((size, size))
    return program_from([f"x{j + 1}" for j in range(size)], False, c, Q, 0.0, constraints)


def between(rows: Array, lower: Array, upper: Array, names: Sequence[str] = ()) -> Iterator[Constraint]:
    """lower ≤ rows·z ≤ upper."""
    for i, (row, low, high) in enumerate(zip(rows.tolist(), lower.tolist(), upper.tolist(), strict=True)):
        if low >= NO_BOUND or high <= -NO_BOUND:
            raise InputError(f"A constraint asks for at least {low:g} and at most {high:g}, which no number is.")
        sides = [("=", low)] if low == high else [(">=", low), ("<=", high)]
        name = names[i].replace('"', "'") if names else ""
        yield from (
            Constraint(tuple(row), relation, side + 0.0, name) for relation, side in sides if abs(side) < NO_BOUND
        )


def program_from(
    names: Sequence[str], is_maximised: bool, c: Array, Q: Array, constant: float, constraints: Sequence[Constraint]
) -> Program:
    """With the text that a link will hold. Names get quotation marks if they would be read otherwise."""
    equalities = sum(each.relation == "=" for each in constraints)
    require_few(len(c), len(constraints) - equalities, equalities)
    names = tuple(name.replace('"', "'")[:80] for name in names)
    quadratic = tuple(map(tuple, ((Q + Q.T) / 2 + 0.0).tolist())) if (Q + Q.T).any() else ()
    program = checked(
        Program(names, is_maximised, tuple((c + 0.0).tolist()), quadratic, constant + 0.0, tuple(constraints))
    )
    return with_text(program)


def with_text(program: Program) -> Program:
    """The program that its own print reads back as."""
    bare = tuple(replace(each, text="") for each in program.constraints)
    program = replace(program, constraints=bare, text="", objective_text="", unsigned=())
    try:
        if (plain := read_algebraic(printed(program)).program) == program:
            return plain
    except InputError:
        pass
    return read_algebraic(printed(program, [f'"{name}"' for name in program.variables])).program


def identity_bounds(lower: Array, upper: Array) -> list[Constraint]:
    """Lower bounds come first, so that signs share one line."""
    bounds = list(between(np.eye(len(lower)), lower, upper))
    return sorted(bounds, key=lambda each: each.relation != ">=")


def _array(given: Mapping[str, Any], name: str) -> Array:
    value = given.get(name)
    if isinstance(value, InputError):
        raise value
    try:
        array = np.array(() if value is None else value.toarray() if hasattr(value, "toarray") else value)
        array = array.astype(float, casting="unsafe" if array.dtype == object else "same_kind")
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} is not an array of real numbers.") from None
    if np.isnan(array).any() and name != "bounds":
        raise InputError(f"{name} holds something that is not a number.")
    return array


def _system(given: Mapping[str, Any], matrix: str, vector: str, size: int) -> tuple[Array, Array]:
    rows, sides = _array(given, matrix), _array(given, vector).ravel()
    if (rows.size or sides.size) and np.atleast_2d(rows).shape != (len(sides), size):
        shape = " × ".join(map(str, np.atleast_2d(rows).shape))
        raise InputError(f"{matrix} is {shape}, but {vector} and the objective ask for {len(sides)} × {size}.")
    return rows.reshape(len(sides), size), sides


def _pairs(pairs: Array, size: int) -> tuple[Array, Array]:
    if pairs.size not in (0, 2) and pairs.shape != (size, 2):
        raise InputError(f"bounds must be one pair, or a pair for each of the {size} variables.")
    lower, upper = np.broadcast_to(pairs.reshape(-1, 2) if pairs.size else [0, np.inf], (size, 2)).T
    return np.where(np.isnan(lower), -np.inf, lower), np.where(np.isnan(upper), np.inf, upper)


def _bounds(given: Mapping[str, Any], names: Names, size: int) -> tuple[Array, Array]:
    """As in MATLAB, a short vector bounds only the first variables."""
    lower, upper = _array(given, names.lower).ravel(), _array(given, names.upper).ravel()
    if max(len(lower), len(upper)) > size:
        raise InputError(f"A bound has more entries than the {size} variables.")
    return np.r_[lower, np.full(size - len(lower), -np.inf)], np.r_[upper, np.full(size - len(upper), np.inf)]
