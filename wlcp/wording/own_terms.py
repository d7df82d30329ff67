"""A run's ending in its user's own terms: a program's by its variables, and any other by x."""

import numpy as np

from wlcp.answers.accuracy import FAR, FAR_IN_A_ROW
from wlcp.method.run import Run
from wlcp.notation import amount, number
from wlcp.programs.answer import Optimum, optimum_near
from wlcp.programs.program import Program
from wlcp.wording import endings, solutions
from wlcp.wording.programs import MAX_NAMED, values_words
from wlcp.wording.solutions import Miss


class Report:
    """Whether the run missed is worked out once, since that projects onto the solutions."""

    def __init__(self, run: Run) -> None:
        self._run, self._miss = run, miss_of(run)
        self.warnings = [self._miss.warning] if self._miss else []

    def headline(self, cites_theorem: bool = True) -> str:
        return endings.headline(self._run, self._miss, cites_theorem)

    def explanation(self) -> str:
        return endings.explanation(self._run, self._miss)


def miss_of(run: Run) -> Miss | None:
    """The LCP's x has prices mixed in, so a program's run is judged by its point alone."""
    program = run.scenario.program
    if program is None or run.status != "converged":
        return solutions.miss_of(run)
    optimum = optimum_near(program, run.x[-1])
    start, end = run.scenario.derivation.invert(run.x[[0, -1]])
    if not _is_far(program, optimum, start, end):
        return None
    reached = f"with the objective {amount(float(program.objective(end)), 4)}"
    best = f"the optimum is {amount(optimum.objective, 4)}"
    if len(program.variables) <= MAX_NAMED:
        reached = f"at {values_words(program, end, 3)}, {reached}"
        best += f", at {values_words(program, optimum.values, 3)}"
    units = f"ε = {number(run.scenario.eps)} is large for this program's units"
    which = "the" if optimum.is_unique else "every"
    return Miss(f"the point is far from {which} optimum", f"{units}: the run stopped {reached}, but {best}.")


def _is_far(program: Program, optimum: Optimum, start: np.ndarray, end: np.ndarray) -> bool:
    """An optimum of 0 has no size of its own, and borrows the start's."""
    if not optimum.is_nearest:
        size = abs(optimum.objective) or abs(program.objective(start))
        return bool(abs(program.objective(end) - optimum.objective) > FAR * size)
    errors, best = np.abs(end - optimum.values), np.abs(optimum.values)
    is_far_in_one = (errors > FAR_IN_A_ROW * best)[best > 0].any()
    return bool(np.linalg.norm(errors) > FAR * np.linalg.norm(best if best.any() else start) or is_far_in_one)
