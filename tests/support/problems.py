"""Example runs and seeded problems."""

import numpy as np
from hypothesis import strategies as st

from wlcp.method.scenario import Scenario
from wlcp.problems.examples import EXAMPLES
from wlcp.problems.solving import run_algorithm

HOSTILE_NAME = '=1+1 </script><img src onerror="hit=1"> \\input{x} 50% & $_#~^ {k} NaN é 中'


def example_run(key="opening", **changes):
    return run_algorithm(EXAMPLES[key].scenario.changed(**changes))


def monotone_problem(seed, n=None):
    """Of any rank and skew, built around a known interior point."""
    random = np.random.default_rng(seed)
    n = n or int(random.integers(1, 8))
    factor = random.normal(size=(n, random.integers(0, n + 1)))
    twist = random.normal(size=(n, n)) * random.integers(0, 3)
    M = (factor @ factor.T + twist - twist.T) * 10.0 ** random.integers(-2, 3)
    x, y = random.uniform(0.5, 3, (2, n))
    return Scenario.of(M, y - M @ x, x)


def integer_problem(seed, sizes=(1, 2, 3), largest=5):
    """As a student would make one up."""
    random = np.random.default_rng(seed)
    n = random.choice(sizes)
    return Scenario.of(random.integers(-largest, largest + 1, (n, n)), random.integers(-largest, largest + 1, n))


seeds = st.integers(0, 2**32 - 1)
monotone_problems = seeds.map(monotone_problem)
integer_problems = seeds.map(integer_problem)


def at_least(count):
    """For a property test that passes over some cases. It adds the others to its first argument, a list."""

    def decorate(property_test):
        def test():
            real_cases = []
            property_test(real_cases)
            assert len(real_cases) >= count

        return test

    return decorate
