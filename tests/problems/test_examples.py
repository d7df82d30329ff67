import pytest
from numpy.testing import assert_allclose

from tests.support.problems import example_run
from wlcp.problems.examples import EXAMPLES, unchanged_example

# Links name an example by its key alone, so these must never change: iterations, and where the run ends.
PINNED = {
    "opening": (97, [0.5, 1.5]),
    "central": (41, [2, 0]),
    "off-centre": (597, [0.5, 1.5]),
    "many-solutions": (68, [0.2, 0.8]),
    "degenerate": (55, [1, 0]),
    "lp": (67, [1, 1.5]),
    "qp": (66, [2.5, 0]),
    "polygon": (271, [2, 6, 0, 1.5, 1]),
    "nearest-point": (281, [2.5, 1.5, 3, 0]),
    "redundant": (377, [4, 4, 2, 1, *[0] * 8]),
    "klee-minty": (183, [0, 0, 125, 0, 0, 1]),
    "one-variable": (25, [1]),
    "three": (113, [0.5, 1.5, 0]),
    "contact": (107, [14 / 15, 0, 0.6, 1.183, 0, 0.6]),
    "too-greedy": (3, [0.517, 1.488]),
    "not-monotone": (63, [2, 0]),
}


@pytest.mark.parametrize("key", EXAMPLES)
def test_an_example_never_changes(key):
    run, (iterations, x) = example_run(key), PINNED[key]
    assert run.iterations == iterations
    assert_allclose(run.x[run.iterations], x, atol=0.01)
    assert unchanged_example(run.scenario).key == key


def test_what_the_examples_say_to_notice_is_true():
    assert example_run("central").sigma_c == pytest.approx(1)
    assert example_run("off-centre").sigma_c > 100
    degenerate = example_run("degenerate", eps=1e-10)
    assert 0.1 < degenerate.x[-1, 1] / degenerate.gaps[-1] ** 0.5 < 10
    assert (example_run("three").y[-1] < 0.01).tolist() == [True, True, False]
    assert not example_run("not-monotone").monotone


def test_an_edited_example_loses_its_line():
    assert unchanged_example(EXAMPLES["opening"].scenario.changed(theta=0.4)) is None
