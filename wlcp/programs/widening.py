"""One artificial variable gives an interior to a problem that has none.

M′ = [M, e; −eᵀ, 0] and q′ = (q, R) is monotone whenever M is. The new variable t widens every inequality to
Mx + q + te ≥ 0, and its partner keeps eᵀx ≤ R. If some solution has eᵀx* < R, then t → 0 and x solves the problem.
"""

import math
from dataclasses import dataclass

import numpy as np

from wlcp.answers.answer import answer_of
from wlcp.method.scenario import Scenario
from wlcp.notation import number


@dataclass(frozen=True)
class Widened:
    """The origin of a plain LCP that was given the artificial variable."""

    problem: Scenario
    limit: float  # R


def widened(problem: Scenario, limit: float, origin: object = None) -> Scenario:
    rows = (*((*row, 1.0) for row in problem.matrix), (*[-1.0] * problem.n, 0.0))
    bare = Scenario(problem.matrix, problem.offset)
    return Scenario(
        rows, (*problem.offset, limit), name=problem.name, origin=origin or Widened(bare, limit), **problem.settings
    )


def limit_for(problem: Scenario) -> float | None:
    """2eᵀx* + 1, rounded up to two digits. None if no solution is known."""
    solution = answer_of(problem).nearest()
    if solution is None:
        return None
    least = 2 * float(np.sum(solution)) + 1
    unit = 10.0 ** (math.floor(math.log10(least)) - 1)
    return float(f"{math.ceil(least / unit - 1e-6) * unit:.3g}")


def widening_words(scenario: Scenario, cause: str = "There is no interior") -> str:
    return (
        f"{cause}, so an artificial variable t widens the inequalities, and the run brings it to 0. "
        f"Its partner keeps eᵀx ≤ {number(scenario.offset[-1])}, which we chose knowing the answer."
    )
