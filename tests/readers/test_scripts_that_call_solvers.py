"""M and q are what the solver is handed, at that line."""

import json
import re

import pytest

from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.readers.pipeline import read_text
from wlcp.readers.reading import Choice

PROBLEM = Scenario.of([[6, -1], [2, 4]], [-5, 3])
MATLAB = "M = [6 -1; 2 4];\nq = [-5; 3];\n"
MATLAB_FLIPPED = "M = [6 -1; 2 4];\nq = [5; -3];\n"
NUMPY = "import numpy as np\nM = np.array([[6., -1], [2, 4]])\nq = np.array([-5., 3])\n"
NUMPY_FLIPPED = NUMPY.replace("-5., 3", "5., -3")
JULIA_FLIPPED = "using LCPsolve\nM = [6 -1; 2 4]\nq = [5, -3]\n"
C_FLIPPED = "double M[2][2] = {{6, -1}, {2, 4}};\ndouble q[2] = {5, -3};\n"

CALLS = [
    "% solve w = M*z - q >= 0\n" + MATLAB_FLIPPED + "z = lemke(M, -q);",
    MATLAB_FLIPPED + "[z, ~] = lemke(M, -q);",
    MATLAB_FLIPPED + "try\n  z = LCPSolve(M, -q, 1e-8, 100);\nend",
    MATLAB_FLIPPED + "z = mysolver(M, -q);",
    MATLAB + "z = linear_solver(M, -q);",
    MATLAB + "z = LCP(M, q, zeros(2, 1), 1e20*ones(2, 1));",
    NUMPY_FLIPPED + "s = LemkeSolver(tol, max_iter)\nz = s.solve(M, -q)",
    NUMPY + "z = lemke(*arguments, **options)",
    MATLAB_FLIPPED + "disp(lemke(M, -q))",
    MATLAB_FLIPPED + "z = lcp(M, -q, @report, 'tol', 1e-8);",
    MATLAB_FLIPPED + "z = lemke(-q, M);",
    MATLAB_FLIPPED + "z = lcp(2, M, -q);",
    "function demo()\n" + MATLAB_FLIPPED + "z = lemke(M, -q);\nend",
    "M = diag([1 2]); q = [0.5; 1.5]; x0 = [1; 2; 3];\nA = [6 -1; 2 4]; b = [-5; 3];\nlambda = lemke(A, b);",
    "M = [6 2; -1 4]; q = [-5; 3]; z = pathlcp(M', q);",
    MATLAB + "z = lemke(M, q);\nM = -M;\nq = sort(q);",
    MATLAB + "z = lemke(M, q);\nz2 = pathlcp(sparse(M), 1*q);",
    MATLAB + "z = lemke(M, q, ones(2, 1));",
    MATLAB + "l = zeros(2, 1); u = Inf*ones(2, 1);\nz = LCP(M, q, l, u);",
    MATLAB + "z = pathlcp(M, q, [0; 0], inf(2, 1), [1; 1]);",
    MATLAB + "z = LCP(M, q, [], [], [1; 1], true);",
    MATLAB + "check_lcp(-M, q, z); [A, b] = lcp_instance(3, 4); plot_lcp(M', q)",
    MATLAB + "p.M = M; p.q = q;\nz = solve_lcp(p, opts);",
    "Solve LCP(M, q) for\n" + MATLAB,
    "z, w = lemke([[6, -1], [2, 4]], [-5, 3])",
    "z = lemke([6 -1; 2 4], [-5; 3])",
    "lemke(matrix(c(6, 2, -1, 4), 2), c(-5, 3))",
    "M <- matrix(c(6, 2, -1, 4), 2)\nq <- c(5, -3)\nres <- pkg::lemke(M, -q, maxit = 100)",
    NUMPY_FLIPPED + "sol = lcp.lemkelcp(M, -q, maxIter=100)",
    NUMPY_FLIPPED + "sol = lcp.solve(q=-q, M=M)",
    NUMPY_FLIPPED + "%time sol = lemke(M, -q)",
    NUMPY_FLIPPED + "from pivots import lemke as go\nz = go(M, -q)",
    NUMPY_FLIPPED + "print lemke(M, -q)",
    NUMPY_FLIPPED + "assert lemke(M, -q).success",
    NUMPY_FLIPPED + "with timer():\n    z = lemke(M, -q)",
    NUMPY_FLIPPED + "def test_it():\n    z = lemke(M, -q)",
    NUMPY_FLIPPED + "def run(A, b):\n    return lemke(A, -b)\nz = run(M, q)",
    NUMPY_FLIPPED + "def solve(M, q):\n    return pivot(M, q)\nz = solve(M, -q)",
    NUMPY_FLIPPED + "def main():\n    print(lemke(M, -q))\nif __name__ == '__main__':\n    main()",
    NUMPY + "z = lemke(M, q)\nM *= 2",
    NUMPY + "def run(A, b):\n    return lemke(A, b)",
    NUMPY + "z = np.linalg.solve(M, -q)",
    NUMPY + "problem = sn.LCP(M, q)\nz = np.zeros(2)\ninfo = sn.lcp_lemke(problem, z, z, options)",
    NUMPY + "for tol in [1e-3, 1e-6]:\n    z = solve_lcp(M, q, tol=tol, bounds=None)",
    JULIA_FLIPPED + "z, w = lemke(M, -q; tol=1e-8)",
    JULIA_FLIPPED + "@time z = solve!(LCP(M, -q))\nz = solve!(LCP(M, -q))",
    '@testset "small" begin\n    M = [6 -1; 2 4]\n    q = [-5, 3]\n    @test M*z + q ≈ w atol=1e-8\nend',
    '@testset "all" begin\n  M = [6 -1; 2 4]\n  @testset "one" begin\n    q = [5, -3]\n    @test lemke(M, -q) ≈ [1, 0]\n  end\nend',
    JULIA_FLIPPED + '@testset "other" begin\n  M = [1 0; 0 1]\nend\nz = lemke(M, -q)',
    C_FLIPPED + "solve_lcp(2, M, -q, z);\nM[0][0] = 0;",
    "void lemke(double M[2][2], double q[2]);\n" + C_FLIPPED + "auto z = lemke(M, -q);",
    "Eigen::Matrix2d M; M << 1, 0, 0, 2;\nEigen::Matrix2d A; A << 6, -1, 2, 4;\nEigen::Vector2d q(1, 1), v;\nEigen::Vector2d b(-5, 3);\nsolver.solveLCP(A, b);",
    "let m = vec![vec![1.0, 0.0], vec![0.0, 2.0]];\nlet a = vec![vec![6.0, -1.0], vec![2.0, 4.0]];\nlet q = vec![-5.0, 3.0];\nlet z = lemke(&a, &q);",
    "(setq a '((6 -1) (2 4)))\n(setq b '(-5 3))\n(setq q '(1 1))\n(lemke-solve a b)",
    r"Solve LCP$(-q, M)$ for $M = \begin{pmatrix} 6 & -1 \\ 2 & 4 \end{pmatrix}$, $q = (5, -3)$.",
]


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
        (MATLAB + "z = lemke(M, q);\nq = -q;\nz = lemke(M, q);", "lines 3, 5"),
        (MATLAB + "for k = 1:2\n  z = lemke(M, q);\n  q = -q;\nend", "line 4"),
        (NUMPY + "def test_a():\n    lemke(M, q)\ndef test_b():\n    lemke(M, -q)", "lines 5, 7"),
        (MATLAB + "lemke(M, q);\n" * 50 + "lemke(M, -q);", "lines 3, 53"),
        (C_FLIPPED + "lemke(M, -q);\nlemke(M, q);", "lines 3, 4"),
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
