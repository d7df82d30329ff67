"""Families of problems of any size."""

import numpy as np

from wlcp.lcp import Array
from wlcp.limits import InputError, require_size
from wlcp.method.scenario import Scenario
from wlcp.method.start import start_with_weights
from wlcp.programs.program import Constraint, Program

MAX_CUBE = 12


def random_monotone(n: int, seed: int, rank: int | None = None, skew: int = 1, sigma_c: float = 1.0) -> Scenario:
    """M = BBᵀ + S − Sᵀ in small integers. BBᵀ has the given rank, and the entries of S are at most `skew` in size."""
    require_size(n)
    rank = n if rank is None else rank
    if not 0 <= rank <= n:
        raise InputError(f"The rank is {rank}. It must lie between 0 and n = {n}.")
    random = np.random.default_rng(seed)
    # A triangular factor with no zero on its diagonal has full column rank.
    factor = np.tril(random.integers(-1, 2, (n, rank)), -1) + np.eye(n, rank) * random.integers(1, 3, rank)
    factor = random.permutation(factor)
    twist = np.triu(random.integers(-skew, skew + 1, (n, n)), 1)
    M = factor @ factor.T + twist - twist.T
    x, y = random.integers(1, 4, (2, n))
    problem = Scenario.of(M, y - M @ x)  # (x, y) is an interior point
    return with_spread(problem, sigma_c, float(np.mean(x * y)))


def with_spread(scenario: Scenario, sigma_c: float, mean: float) -> Scenario:
    """The scenario started where the products, with this mean, rise geometrically by a factor of σ_c in all."""
    products = np.geomspace(1, sigma_c, scenario.n)
    return scenario.changed(x0=start_with_weights(scenario, products * mean / products.mean()))


def murty(n: int) -> Scenario:
    """Murty's triangular M with q = −e. Lemke's count here depends on how it breaks ties."""
    return Scenario.of(_triangle(n), -np.ones(n))


def murty_without_ties(n: int) -> Scenario:
    """With qᵢ = −(2ⁿ + … + 2ⁿ⁻ⁱ⁺¹), Lemke's method takes 2ⁿ pivots through distinct points."""
    return Scenario.of(_triangle(n), -np.cumsum(2.0 ** np.arange(n, 0, -1)))


def fathi(n: int) -> Scenario:
    """Fathi's symmetric positive definite family, M = LLᵀ with Murty's triangle L."""
    return Scenario.of(_triangle(n) @ _triangle(n).T, -np.ones(n))


def klee_minty(n: int) -> Program:
    """Klee and Minty's cube. With the largest coefficient, the simplex method visits all 2ⁿ of its corners."""
    if n > MAX_CUBE:
        raise InputError(f"The cube has {n} variables. The limit is {MAX_CUBE}, since its numbers grow like 5ⁿ.")
    rows = [tuple(2.0 ** (i - j + 1) if j < i else float(i == j) for j in range(n)) for i in range(n)]
    faces = [Constraint(row, "<=", 5.0 ** (i + 1)) for i, row in enumerate(rows)]
    signs = [Constraint(tuple(row), ">=", 0.0) for row in np.eye(n).tolist()]
    gains = tuple(2.0 ** (n - 1 - j) for j in range(n))
    return Program(tuple(f"x{j + 1}" for j in range(n)), True, gains, (), 0.0, (*faces, *signs))


def is_cube(program: Program) -> bool:
    """Whether it is Klee and Minty's, under any names."""
    if not 1 < len(program.c) <= MAX_CUBE:
        return False
    cube = klee_minty(len(program.c))
    return program.is_maximised and all(np.array_equal(getattr(program, each), getattr(cube, each)) for each in "cGg")


def _triangle(n: int) -> Array:
    require_size(n)
    return np.eye(n) + np.tril(np.full((n, n), 2.0), -1)
