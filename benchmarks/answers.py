"""What knowing the exact answer adds to an edit, against the run that the edit needs anyway.

python -m benchmarks.answers
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from statistics import median

import numpy as np

from benchmarks.report import Report
from wlcp.answers.answer import answer_of
from wlcp.method.scenario import Scenario
from wlcp.problems.examples import OPENING
from wlcp.problems.generators import murty_without_ties, random_monotone
from wlcp.problems.solving import run_algorithm


def milliseconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - start)


def settle(problem: Scenario) -> object:
    answer = answer_of(problem)
    return answer.is_unique, answer.nearest(np.ones(problem.n))


def main() -> int:
    report, random = Report(), np.random.default_rng(0)
    settle(random_monotone(11, 0, rank=1, skew=0))  # pays for SciPy's imports

    def made_up(n: int) -> Scenario:
        return Scenario.of(random.integers(-5, 6, (n, n)), random.integers(-5, 6, n))

    small = median(milliseconds(partial(settle, made_up(4))) for _ in range(100))
    opening = median(milliseconds(partial(run_algorithm, OPENING.scenario)) for _ in range(100))
    report.ratio("The answer at n = 4", small, opening, "the first example's run", 1)

    hard = [Scenario.of(noise * random.normal(size=(10, 10)) - np.eye(10), np.ones(10)) for noise in (0, 0.01)]
    hard += [made_up(n) for n in (10, 100) for _ in range(5)] + [murty_without_ties(100)]
    hard += [random_monotone(100, 1, rank, skew) for rank in (0, 25, 100) for skew in (0, 1)]
    slowest = max(milliseconds(partial(settle, problem)) for problem in hard)
    large = milliseconds(partial(run_algorithm, random_monotone(100, 1, sigma_c=10)))
    report.ratio(f"The slowest of {len(hard)} hard answers", slowest, large, "a run at n = 100", 3)
    return report.status


if __name__ == "__main__":
    sys.exit(main())
