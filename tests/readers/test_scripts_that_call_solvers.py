"""M and q are what the solver is handed, at that line."""

import json
import re

import pytest

from tests.support.samples import C_FLIPPED, CALLS, MATLAB, MATLAB_FLIPPED, NUMPY, NUMPY_FLIPPED
from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.readers.pipeline import read_text
from wlcp.readers.reading import Choice

PROBLEM = Scenario.of([[6, -1], [2, 4]], [-5, 3])


@pytest.mark.parametrize("text", CALLS)
def test_the_problem_is_the_calls(text):
    assert read_text(text).scenario == PROBLEM


def test_a_long_sum_or_chain_of_functions_does_not_hide_the_call():
    chain = "".join(f"def f{i}(A):\n    f{i + 1}(A)\n" for i in range(600))
    assert read_text(NUMPY_FLIPPED + chain + "f0(1)\nlemke(M, -q)").scenario == PROBLEM
    assert read_text(MATLAB_FLIPPED + "a = 1" + " + 1" * 150 + ";\nlemke(M, -q)").scenario == PROBLEM


def test_a_note_names_the_call_and_a_start_is_kept():
    reading = read_text(MATLAB_FLIPPED + "x0 = [2; 1];\nz = lemke(M, -q, x0);")
    assert reading.scenario == PROBLEM.changed(x0=[2, 1])
    assert "the call in line 4, “z = lemke(M, -q, x0);”" in reading.notes[0]
    assert "as they are at the call in line 3" in read_text(MATLAB + "z = lemke(M, q);\nM = -M;").notes[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (MATLAB + "lb = [-1; -1]; ub = [1; 1];\nz = lcp(M, q, lb, ub);", "also passes “lb” and “ub”"),
        (MATLAB + "z = LCP(M, q, [-1; -1]);", "lower bounds"),
        (MATLAB + "z = lcp(M, q, [0; 0], [1; 1]);", "also passes upper bounds"),
        (MATLAB + "z = lcp(M, q, 'upper', [1; 1]);", "“upper”"),
        (MATLAB + "z = mlcp(M, q, 1);", "argument 3"),
        (NUMPY + "z = solve_lcp(M, q, hi=limit())", "“hi”"),
        (NUMPY + "def lcp(M, q, lower):\n    pass\nz = lcp(M, q, -1)", "“lower”"),
        (C_FLIPPED + "solve_lcp(M, q, lo, hi);", "“lo” and “hi”"),
        (C_FLIPPED + "solve_lcp(M, 2 * q);", "“2 * q”"),
        (MATLAB + "A = sqrtm(M);\nz = lemke(A, q);", "A is not known, because line 3"),
        (MATLAB + "z = lemke(A, b);", "uses “A”"),
        (MATLAB + "z = lemke(M, [q; 1]);", "In the call in line 3"),
        (NUMPY + "zs = [lemke(M, q) for q in loads()]", "line 4"),
        (NUMPY + "while busy():\n    b = step()\n    lemke(M, b)", "line 4"),
    ],
)
def test_a_call_that_poses_another_problem_is_refused(text, words):
    with pytest.raises(InputError, match=re.escape(words)):
        read_text(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (MATLAB + "z = lemke(M, q);\nq = -q;\nz = lemke(M, q);", "line 3, line 5"),
        (MATLAB + "for k = 1:2\n  z = lemke(M, q);\n  q = -q;\nend", "line 4"),
        (NUMPY + "def test_a():\n    lemke(M, q)\ndef test_b():\n    lemke(M, -q)", "line 5, line 7"),
        (MATLAB + "lemke(M, q);\n" * 50 + "lemke(M, -q);", "line 3, line 53"),
        (C_FLIPPED + "lemke(M, -q);\nlemke(M, q);", "line 3, line 4"),
    ],
)
def test_several_calls_are_a_choice(text, words):
    with pytest.raises(Choice, match=words) as choice:
        read_text(text)
    assert [option.scenario for _, option in choice.value.options] == [PROBLEM, PROBLEM.changed(q=[5, -3])]


def notebook(*cells):
    return json.dumps({"cells": [{"cell_type": kind, "source": text.splitlines(True)} for kind, text in cells]})


def test_a_notebook_is_read_by_its_code_and_placed_by_its_cells():
    cells = [
        ("markdown", r"Not $M = \begin{bmatrix} 1 \end{bmatrix}$"),
        ("code", "!pip list\n%matplotlib inline\n" + NUMPY),
    ]
    assert read_text(notebook(*cells)).scenario == PROBLEM
    assert read_text(notebook(("markdown", "$w = Mz - q$"), ("code", NUMPY_FLIPPED))).scenario == PROBLEM
    with pytest.raises(InputError, match=r"line 2 of cell 3, “spoil\(M\)”"):
        read_text(notebook(*cells, ("code", "n = 2\nspoil(M)")))
