"""Random programs."""

from functools import cache

import numpy as np

from wlcp.problems.off_centre import off_centre
from wlcp.problems.outcome import outcome_of
from wlcp.readers.pipeline import read_text
from wlcp.readers.programs.arrays import between, identity_bounds, program_from

BAKERY = "max 3a + 2b st mixer: a + b <= 4, oven: 2a + b <= 5, orders: a <= 2, a, b >= 0"
NAMES = ["x", "y", "xy", "e", "e1", "x1", "x_1", "st", "all", "λ", "a b", "x2", "E3", "min", "i", "q'"]


@cache
def random_program(seed, is_quadratic=False, awkward=False):
    """Small whole numbers, which make ties, repeats, no interior and no optimum common."""
    chance = np.random.default_rng(seed)
    size, rows = chance.integers(1, 7), chance.integers(1, 7)
    scale = (lambda *shape: chance.choice([1, 1 / 3, 0.1, 1e-7, 2.5e20 / 1e7, np.pi], shape)) if awkward else np.ones
    A = chance.integers(-3, 4, (rows, size)) * (chance.random((rows, size)) < 0.8) * scale((rows, size)[0])[:, None]
    b = A @ chance.integers(0, 3, size) + chance.integers(-1, 4, rows)
    kinds, bounds = chance.choice(3, rows, p=[0.55, 0.25, 0.2]), chance.choice(4, size, p=[0.45, 0.2, 0.25, 0.1])
    constraints = list(between(A, np.where(kinds == 0, -np.inf, b), np.where(kinds == 1, np.inf, b)))
    constraints += identity_bounds(
        np.choose(bounds, [0, -np.inf, -2, -np.inf]), np.choose(bounds, [np.inf, np.inf, 5, 3])
    )
    root, is_maximised = chance.integers(-2, 3, (chance.integers(1, size + 1), size)), bool(chance.integers(2))
    Q = (-1 if is_maximised else 1) * root.T @ root * float(is_quadratic)
    names = list(chance.permutation(NAMES)[:size]) if awkward else [f"z{j}" for j in range(size)]
    c = chance.integers(-4, 5, size) * scale(size)
    return program_from(list(map(str, names)), is_maximised, c, Q, float(chance.integers(3)), constraints)


def course_program(seed):
    """The text of a production plan, a diet or a nearest point in two variables, in units from ones to thousands."""
    chance = np.random.default_rng(seed)
    kind, count, unit = seed % 3, chance.integers(2, 5), chance.choice([1, 1, 10, 1000]) if seed % 3 < 2 else 1
    rows, (c, d) = chance.integers(1, 10, (count, 2)), chance.integers(1, 20, 2)
    sides = chance.integers(8, 40, count) * unit
    relation = ">=" if kind == 1 else "<="
    goal = [f"max {c}x + {d}y", f"min {c / 20}x + {d / 20}y", f"min (x - {c / 2})^2 + (y - {d / 2})^2"][kind]
    lines = [f"{a}x + {b}y {relation} {side}" for (a, b), side in zip(rows, sides, strict=True)]
    return f"{goal} s.t. {', '.join(lines)}, x, y >= 0"


@cache
def watched(text):
    """The run of a text that is pasted into the app."""
    return outcome_of(off_centre(read_text(text).scenario))
