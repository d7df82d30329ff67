"""Calls of linprog and quadprog, and LP and MPS files."""

import gzip
import re
from pathlib import Path

import pytest

import wlcp
from tests.support.samples import MPS
from wlcp.limits import InputError
from wlcp.readers.files import read_file
from wlcp.readers.pipeline import read_text
from wlcp.readers.reading import Choice


@pytest.mark.parametrize(
    ("text", "objective", "values"),
    [
        ("linprog([1, -1], A_ub=[[1, 1]], b_ub=[4])", -4, [0, 4]),
        (
            "from scipy import optimize as o\nr = o.linprog(c=[1, -1], A_ub=[[1, 1]], b_ub=[4], bounds=(-2, None))",
            -8,
            [-2, 6],
        ),
        (
            "import numpy as np\ndef main():\n    c = np.array([3, 5])\n    b0 = (0, 4)\n"
            "    print(linprog(-c, [[3, 2]], [18], bounds=[b0, (0, 6)], method='highs').x)\n"
            "if __name__ == '__main__':\n    main()",
            -36,
            [2, 6],
        ),
        ("c = [1, 2]\nres = linprog(c, A_eq=[[1, 1]], b_eq=[3], bounds=[(None, 2), (0, np.inf)])\nc[0] = 9", 4, [2, 1]),
        ("f = [1 1]; A = [-1 -2; -2 -1]; b = [4 5];\n[x, v] = linprog(f, A, b)", -3, [-2, -1]),
        ("x = linprog([-1; -1], [], [], [1 -1], 1, zeros(2, 1), [Inf; 2]);", -5, [3, 2]),
        ("M = [2 0; 0 2]; q = [-6; -4];\nx = quadprog(M, q, [1 1], 3);", -11, [2, 1]),
        ("\\ ours\nMinimize\n obj: - 4 x + [ 2 x^2 + 2 y^2 ] / 2\nSubject To\n c: x - y <= 0\nEnd", -2, [1, 1]),
        ("f=[1,2]; A=[-1,-1]; b=-4;\nA_eq=[1,-1]; b_eq=1;\nx=linprog(f,A,b,A_eq,b_eq,[0,0],[9,9])", 5.5, [2.5, 1.5]),
        ("linprog([-3, -2], A_ub=[[1, 1]], b_ub=[4], bounds=[(0, 3) for _ in range(2)])", -11, [3, 1]),
        ("x = solve_qp(2 * np.eye(2), np.array([-6, 4]), A=np.ones((1, 2)), b=[3], lb=np.zeros(2))", -9, [3, 0]),
        (
            "P = 2 * np.eye(2)\nq = [-6, 4]\nG = [[1, 1]]\nh = [0]\nsolve_qp(P, q, G, h, solver='quadprog')",
            -12.5,
            [2.5, -2.5],
        ),
        ("Minimize 3 x + 2 y\r\nSubject To\r\n c1: x + y >= 4\r\n c2: x - y <= 1\r\nEnd\r\n", 8, [0, 4]),
        ("MAX\n 3X + 2Y\nST\n X + Y <= 4\n X >= 0\n Y >= 0\nEND", 12, [4, 0]),
        ("Maximize\n 7 x[0] + 5 x[1]\nSubject To\n r[0]: 2 x[0] + x[1] <= 26\nBounds\n x[1] <= 8\nEnd", 103, [9, 8]),
        ("min\n x² + y²\nsubject to\n x + y >= 4\nend", 8, [2, 2]),
        (re.sub(r"OBJSENSE\s+MAX", "OBJSENSE MAXIMIZE", MPS), 19.5, [0.5, 3, 0.5]),
        ("*SENSE:Maximize\n" + re.sub(r"OBJSENSE\s+MAX\n", "", MPS), 19.5, [0.5, 3, 0.5]),
        (MPS, 19.5, [0.5, 3, 0.5]),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_solvers_own_form_keeps_its_own_default_bounds(text, objective, values):
    answer = wlcp.solve_program(text).program
    assert answer.objective == pytest.approx(objective) and list(answer.values.values()) == pytest.approx(values)


def test_a_files_names_are_kept_even_where_algebraic_form_would_misread_them():
    answer = wlcp.solve_program(MPS).program
    assert list(answer.values) == ["X-1", "free", "Z"]
    assert (answer.prices["st"], answer.prices["st (2)"], answer.prices["BAL.1"]) == (0, 0.5, 0)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (MPS.replace("3 st 1", "3 ts 1"), '"ts"'),
        (MPS.replace("RHS st 4", "RHS ts 4"), '"ts"'),
        (MPS.replace("UP BND free", "UP BND fre"), "fre"),
        (MPS.replace("UP BND free 3", "BV BND free"), "integer"),
        ("Maximize\n x\nSubject To\n c: x <= 2\nGeneral\n x\nEnd", "integer"),
        ("Maximize\n x\nSubject To\n c: x + [ x^2 ] <= 2\nEnd", "linear"),
        ("Maximize\n x + y\nSubject To\n c: x + y + 1 <= 4\nEnd", "a constant on the left"),
        ("linprog([1, 1], A_ub=[[1, 1]], b_ub=[4], integrality=[1, 0])", "integer"),
        ("x = intlinprog([1; 1], 1, [1 1], 4)", "integer"),
        ("linprog([1, 1], A_ub=[[1, 1, 1]], b_ub=[4])", "A_ub is 1 × 3"),
        ("A = load('a.txt');\nx = linprog([1; 1], A, 4)", "A is not known, because line 1"),
        (
            "from cvxopt import matrix, solvers\nsolvers.qp(matrix(M), matrix(q), G, h)",
            "call of “solvers.qp” is not read",
        ),
        ("from quadprog import solve_qp\nsolve_qp([[1]], [1], [[1]], [0])", "call of “solve_qp” is not read"),
        ("D <- diag(2)\nd <- c(1, 1)\nsolve.QP(D, d, diag(2))", "Line 3, column 1: this program's call"),
        ("H = eye(2); f = [1; 1]; A = [1 1]; b = [4x5];\nx = quadprog(H, f, A, b)", "b is not known"),
        ("x = quadprog([1 0; 0 -1], [1; 1], [1 1], 4)", "not convex"),
    ],
    ids=lambda value: value[:20],
)
def test_nothing_is_dropped_in_silence(text, words):
    with pytest.raises(InputError) as refusal:
        read_text(text)
    assert words in str(refusal.value)


def test_highs_prints_nothing(capfd):
    read_text(MPS)
    assert tuple(capfd.readouterr()) == ("", "")


def test_two_different_calls_are_a_choice():
    with pytest.raises(Choice) as choice:
        read_text("linprog([1], A_ub=[[1]], b_ub=[4])\nlinprog([-1], A_ub=[[1]], b_ub=[4])")
    assert [reading.scenario.program.linear for _, reading in choice.value.options] == [(1,), (-1,)]


# The farm: max 7 rye + 5 oat + 10 over 2 rye + oat ≤ 26, rye + oat ≤ 17, rye ≥ 0 and 0 ≤ oat ≤ 8, which is 113.
# Written by PuLP 3.3.2, Pyomo 6.11, CVXPY 1.9.4, gurobipy 14 and GLPK 5.0, with the lines that the refusals give.
WRITTEN = {
    "pulp.lp": 103,
    "pulp.mps": 103,
    "pyomo.lp": 113,
    "cvxpy.lp": -103,
    "gurobipy.lp": 113,
    "gurobipy.mps": 113,
    "gurobipy-quadratic.lp": 0,
    "glpsol.lp": 103,
}


@pytest.mark.parametrize(("name", "objective"), WRITTEN.items())
def test_the_files_that_modelling_languages_write(name, objective):
    data = (Path(__file__).parent / "written" / name).read_bytes()
    assert wlcp.solve_program(data.decode()).program.objective == pytest.approx(objective)
    assert read_file(gzip.compress(data)).scenario == read_file(data).scenario


def test_a_gzipped_file_is_bounded():
    with pytest.raises(InputError, match="8 MB unpacked"):
        read_file(gzip.compress(b" " * 2**25))
    with pytest.raises(InputError, match="cut short"):
        read_file(gzip.compress(MPS.encode())[:-20])
