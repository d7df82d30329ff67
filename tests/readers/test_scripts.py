"""Scripts and printouts: what is read is what the language would give, and the rest is refused."""

import re

import numpy as np
import pytest

from tests.support.damage import damaged, is_read
from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.readers.pipeline import read_text
from wlcp.readers.reading import Choice

PROBLEM = Scenario.of([[2, -1], [3, 4]], [-1, 5])
MATLAB = "M = [2 -1; 3 4]; q = [-1; 5];\n"
NUMPY = "import numpy as np\nM = np.array([[2., -1], [3, 4]])\nq = np.array([-1., 5])\n"

SCRIPTS = [
    "H = 2; G = [-1 4]'; M = [H G(1); 3 G(end)]; e = ones(2,1); q = [0; 12] - M*e",
    "M = reshape([2 3 -1 4], 2, []); q = [-1 5]; q = q(:);",
    "M = [2 -1; 3 4]; q = [1 - 2; 7 - 2];",
    "M = zeros(2); for k=1:2 M(k,k) = 2*k; end, M(1,2) = -1; M(2,1) = 3; q = (0:6:6)' - 1;",
    "M = [4 -2; 6 8]\nM .*= 0.5\nq = [-1, 5]",
    "using LinearAlgebra\nM = [1 -1; 3 3] + I\nq = [-1.0, 5.0]",
    "using X\nM = convert(SparseMatrixCSC{Cdouble,Cint}, sparse([2 -1; 3 4]))\nq = Float64[-1, 5]",
    "M <- matrix(c(0, 3, -1, 0), 2)\ndiag(M) <- c(2, 4)\nq <- c(-1, 5)",
    "M = [2 -1; 3 4]; q = [-2; 4]; for i = 1:2, for j = 1:2, a = i; end end\nq = q + 1;",
    "class T(Case):\n    def test(self):\n        M = np.array([[2, -1], [3, 4]])\n        q = np.array([-1, 5])",
    "from scipy.sparse import diags\nM = diags([3, [2, 4], -1], [-1, 0, 1], shape=(2, 2)).toarray()\nq = [-1, 5]",
    "M <- matrix(c(2, 3, -1, 4), 2, 2)\nq <- c(-1, 5)",
    "M <- matrix(c(2, -1, 3, 4), nrow = 2, byrow = TRUE)\nq <- c(0, 12) - M %*% rep(1, 2)",
    "M = np.array([[0, -1], [3, 0]])\nnp.fill_diagonal(M, [2, 4])\nq = np.array([0, 12]) - M @ np.ones(2)",
    "A = np.array([2., 3, -1, 4]).reshape(2, 2)\nM = A.T\nq = np.zeros(2)\nv = q\nv += [-1, 5]",
    "def data():\n    M = np.array([[2, -1], [3, 4]])\n    q = np.array([-1, 5])\n    return M, q",
    "function z = lcp(M, q)\n% Example:\n%   M = [2 -1; 3 4];\n%   q = [-1; 5];\nz = -M \\ q;\nend",
    MATLAB + "[z, w] = lemke(M, q);\nfprintf('%d; M = 0\\n', z);\nplot(z)",
    NUMPY + "for each in [M, q, 1]:\n    print(each)",
    NUMPY + "sol = solver.run(M, q, tol=1e-9)\nprint(sol)",
]
PRINTOUTS = [
    "M =\n\n   1.0e+03 *\n\n    0.0020   -0.0010\n    0.0030    0.0040\n\nq =\n\n    -1\n     5\n",
    "julia> M\n2×2 Matrix{Int64}:\n 2  -1\n 3   4\n\njulia> q\n2-element Vector{Int64}:\n -1\n  5\n",
    "> M\n     [,1] [,2]\n[1,]    2   -1\n[2,]    3    4\n> q\n[1] -1  5\n",
    "Given\nM = np.matrix('2 -1; 3 4')\nq = [-1, 5]\nSolve the LCP for M and q.",
    "Matrix M:\n2 -1\n3 4\nVector q:\n-1 5",
    "M = | 2 -1 |   q = | -1 |\n    | 3  4 |       |  5 |",
    "double M[2][2] = {{2, -1}, {3, 4}};\ndouble q[2] = {-1, 5};",
    "Eigen::Matrix2d M;\nM << 2, -1,\n     3, 4;\nEigen::Vector2d q;\nq << -1, 5;",
    r"M = \pmatrix{2 & -1 \cr 3 & 4}, \quad q^T = (-1, 5)",
    "M =\n Column 1\n 2\n 3\n Column 2\n -1\n 4\nq =\n -1 5",
]


@pytest.mark.parametrize("text", SCRIPTS + PRINTOUTS)
def test_one_problem_as_programs_build_and_print_it(text):
    assert read_text(text).scenario == PROBLEM


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (MATLAB + "M = sqrtm(M);", 2),
        (MATLAB + "while norm(q) > 1, q = q / 2; end", 2),
        (MATLAB + "if isempty(getenv('A')), M(1) = 0; end", 2),
        (MATLAB + "M(M < 0) = 0;", 2),
        (MATLAB + "load data.mat", 2),
        (MATLAB + "eval('M = 2*M');", 2),
        (MATLAB + "prepare", 2),
        (MATLAB + "[a, q] = deal(@sin, 2);", 2),
        (MATLAB + "try M = 2*M; end", 2),
        (MATLAB + "if ok(1) (M) = 2*M; end", 2),
        (MATLAB + "[M, q] = shift(M, q);", 2),
        ("M = [2 -1; 3 4]\nq = [-1, 5]\nlmul!(2, M)", 3),
        (NUMPY + "spoil(M)", 4),
        (NUMPY + "row = M[0]\nspoil(row)", 5),
        (NUMPY + "q.sort()", 4),
        (NUMPY + "np.negative(q, out=q)", 4),
        (NUMPY + "for row in M:\n    row[0] = f(row)", 5),
        (NUMPY + "def half(A):\n    A /= 2\nhalf(M)", 6),
        (NUMPY + "exec('M = 0')", 4),
        ("double M[2][2] = {{2, -1}, {3, 4}};\ndouble q[2] = {-1, 5};\nq[0] = 7;", 3),
    ],
)
def test_what_could_change_the_data_and_is_not_understood_is_refused_with_its_line(text, line):
    with pytest.raises(InputError, match=rf"[Ll]ine {line}\b"):
        read_text(text)


@pytest.mark.parametrize("call", ["rand(2)", "randn(2, 2)", "np.random.rand(2, 2)", "matrix(rnorm(4), 2)"])
def test_random_numbers_are_refused_by_name(call):
    q = "q <- c(1, 1)" if "rnorm" in call else "q = [1, 1]"
    with pytest.raises(InputError, match=r"draws random numbers with “[\w.]*r(and|norm)"):
        read_text(f"M = {call}\n{q}")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("M = ones(1e9); q = 1", "40,000 entries"),
        ("M = kron(ones(200), ones(200)); q = 1", "40,000 entries"),
        ("M = 1; q = 1:1e12", "40,000 entries"),
        ("import numpy\nM = [[1]] * 10**12\nq = [1]", "40,000 entries"),
        ("import numpy\nM = [[9**9**9**9]]\nq = [1]", "line 2"),
        ("M = 0; q = 1; for i = 1:40000, for j = 1:40000, M = M + 1; end, end", "60,000 steps"),
        ("q = 1; M = " + "(" * 17 + "1" + ")" * 17, "16"),
        ("M = 1; q = 1;\n" + "a = 1;\n" * 2001, "2,000"),
        ("M = 1; q = 1;" + "\n% a" * 8001, "8,000 lines"),
    ],
)
def test_work_is_bounded_and_the_limit_is_named(text, words):
    with pytest.raises(InputError, match=re.escape(words)):
        read_text(text)


def test_what_is_skipped_or_left_unused_is_noted():
    notes = " ".join(read_text(MATLAB + "x = [2; 1]; % starting point\nz = lemke(M, q);").notes)
    assert "Did not use x" in notes and "name it x0" in notes and "Left out line 2 " in notes


def test_a_solvers_loop_leaves_the_start_as_it_was_given():
    text = MATLAB + "x0 = ones(2, 1) + 2;\nfor k = 1:50\n  x0 = max(0, x0 - 0.1 * (M * x0 + q));\nend"
    assert read_text(text).scenario == PROBLEM.changed(x0=[3, 3])


def test_other_names_are_taken_with_a_note_or_offered_to_choose_from():
    reading = read_text("A = [2 -1; 3 4]; b = [-1; 5]; sol = lcp(A, b);")
    assert reading.scenario == PROBLEM and reading.is_guessed and "“A” for M and “b” for q" in reading.notes[0]
    text = "A = [2 -1; 3 4]; B = eye(2); b = [-1; 5];"
    with pytest.raises(Choice) as refusal:
        read_text(text)
    options = dict(refusal.value.options)
    assert list(options) == ["M = A, q = b", "M = B, q = b"]
    assert np.array_equal(options["M = B, q = b"].scenario.M, np.eye(2))


FRAGMENTS = [*"[](){};,:='\"\n +-*/\\^.%#@!~<", "end", "for k=1:2 ", "if ", "else", "M", "q", "<-", "ones(", "c(", "9"]
FRAGMENTS += ["def f():\n ", "function ", "return ", "...", "1e308", "[]", "None", "lambda ", "np.", "I", "%*%", "**"]


def test_a_damaged_script_is_read_or_refused():
    assert 100 < sum(map(is_read, damaged(SCRIPTS + PRINTOUTS, FRAGMENTS, 1500))) < 1000
