"""A program from arrays, as solvers take them."""

from collections.abc import Iterator, Sequence

import numpy as np

from wlcp.lcp import Array
from wlcp.limits import InputError
from wlcp.programs.printing import printed
from wlcp.programs.program import Constraint, Program, checked, require_few
from wlcp.readers.programs.algebraic import read_algebraic

NO_BOUND = 1e20  # what solvers take for ∞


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
