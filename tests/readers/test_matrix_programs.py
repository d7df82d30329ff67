"""Programs in matrix form, as arrays from Python, and in forms that are known and not read."""

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

import wlcp
from wlcp.limits import InputError
from wlcp.readers.pipeline import read_text

DATA = "c = [3; 7]\nA = [1 1; 1 3; 1 0]\nb = [8; 18; 6]"
A = r"\begin{bmatrix} 1 & 1 \\ 1 & 3 \\ 1 & 0 \end{bmatrix}"
B = r"\begin{pmatrix} 8 \\ 18 \\ 6 \end{pmatrix}"
X = r"\begin{bmatrix} x_1 \\ x_2 \end{bmatrix}"


@pytest.mark.parametrize(
    ("text", "objective"),
    [
        (f"max c'x  s.t.  Ax <= b, x >= 0\n{DATA}", 44),
        (f"{DATA}\nmaximize z = c^T x\nsubject to A*x <= b\n0 <= x", 44),
        (
            "Solve max cᵀx subject to Ax ≤ b and x ≥ 0, where c = (3, 7), A = [[1, 1], [1, 3], [1, 0]] and b = (8, 18, 6)ᵀ.",
            44,
        ),
        (f"min b'y s.t. A'y >= c, y >= 0\n{DATA}", 44),
        (f"min y'b s.t. y'A >= c', y >= 0\n{DATA}", 44),
        (f"max c'x + 1 s.t. b >= Ax, x1, x2 >= 0, x2 <= 4\n{DATA}", 41),
        (
            rf"$$\max \; \mathbf{{c}}^\top \mathbf{{x}} \quad \text{{s.t.}} \quad A\mathbf{{x}} \le \mathbf{{b}}, \; x \ge 0$$ with $A = {A}$, $b = {B}$ and $c^T = (3, 7)$.",
            44,
        ),
        (
            rf"\max \begin{{bmatrix}} 3 & 7 \end{{bmatrix}} {X} \text{{ s.t. }} {A} {X} \le {B}, \quad x_1, x_2 \ge 0",
            44,
        ),
        ("max c'x s.t. Ax <= b, x >= 0\nx = (u, v)\nA = | 1 1 |  b = | 8 |\n    | 1 3 |      | 18 |\nc = [3 7]", 44),
        ("min 1/2 x'Qx + c'x s.t. Ax <= b, x >= 0\nQ = [2 0; 0 2], c = [-6; -4], A = [1 1], b = [3]", -11),
        (
            r"\min \frac{1}{2} x^T Q x - c^T x \text{ s.t. } a^T x = 3, x \ge 0, Q = [2 0; 0 2], c = (6, 4), a = (1, 1)",
            -11,
        ),
        ("min x'Mx/2 + q'x s.t. Ax <= b, x >= 0\nM = [2 0; 0 2]; q = [-6; -4]; A = [1 1]; b = 3", -11),
        ("M = [1 1; 1 3]; q = [8; 18];\nmax 3x1 + 7x2 s.t. Mx <= q, x >= 0", 44),
        ("M = [2 0; 0 2]; q = [-6; -4];\nmin 1/2 x'Mx + q'x s.t. x >= 0, x1 + x2 <= 3", -11),
        ("M = [1 1; 1 3]; q = [8; 18];\nx = linprog([-3 -7], M, q, [], [], [0 0])", -44),
        ("max [3 7] x s.t. [1 1; 1 3] x <= [8; 18], x >= 0", 44),
        ("min x'Sx s.t. 1'x = 1, l <= x <= u\nS = [1 0; 0 3]\nl = [0 0]\nu = [0.5 1]", 1),
    ],
    ids=lambda value: str(value)[:20],
)
def test_matrix_form_is_written_out(text, objective):
    assert wlcp.solve_program(text).program.objective == pytest.approx(objective)
    assert read_text(text).scenario.program


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("max c^T x subject to Ax <= b\nc = [3, 5]", "Line 1, column 22: “Ax” is not read. Give each array"),
        ("max c'x s.t. Ax <= b, x >= 0", "none of its arrays is given"),
        (f"max c'x s.t. A'x <= b\n{DATA}", "the sizes in “A'x <= b” do not fit"),
        (f"max c'x s.t. Ax <= c\n{DATA}", "do not fit"),
        (f"max c'x s.t. 2(Ax - b) <= 0\n{DATA}", "Line 1"),
        (f"max c'x s.t. x'x <= 4\n{DATA}", "not linear"),
        (f"max c'x s.t. Ax <= b\n{DATA}\nb = [1; 1; 1]", "Line 5, column 1: an array is given once"),
        ("Q = [4 0; 0 2]; c = [-20; -14]; A = [1 2; -1 0; 0 -1]; b = [8; 0; 0];", "arrays of a program"),
        ("x1 x2 s1 z rhs\n2 1 1 0 14\n1 3 0 0 17\n-5 -3 0 1 0", "tableau"),
        ("prob = pulp.LpProblem('a', pulp.LpMaximize)\nprob += x <= 4", "writeLP"),
        ("m = pyo.ConcreteModel()\nm.x = pyo.Var()", "model.write("),
        ("import cvxpy as cp\nA = np.array([[1, 0], [0, 1]])\nb = np.array([1, 2])", "turns a maximum into"),
        ("m = gp.Model()\nx = m.addVar()\nm.addConstr(x <= 3)", "gurobipy"),
        ("using JuMP\n@variable(m, p >= 0)\n@objective(m, Max, 4p)", "write_to_file"),
        ("var tea >= 0;\nmaximize income: 6*tea;\nsubject to shelf: tea <= 8;", "glpsol"),
    ],
    ids=lambda value: value[:20],
)
def test_a_program_that_is_not_read_is_refused_as_a_program(text, words):
    with pytest.raises(InputError) as refusal:
        read_text(text)
    assert words in str(refusal.value) and " q" not in str(refusal.value).replace("quadprog", "")


def test_arrays_mean_what_they_mean_to_scipy():
    chance, compared = np.random.default_rng(0), 0
    for _ in range(40):
        arrays = {"c": chance.integers(-3, 4, 3), "A_ub": chance.integers(0, 4, (2, 3)), "b_ub": [5, 7]}
        arrays |= [{}, {"A_eq": sparse.csr_array([[1, -1, 0]]), "b_eq": 1}][chance.integers(2)]
        arrays |= [{}, {"bounds": (-1, None)}, {"bounds": [(0, 2), (None, 3), (1, 1)]}][chance.integers(3)]
        theirs, ours = linprog(**arrays), wlcp.solve_program(**arrays).program
        assert ours.objective == (pytest.approx(theirs.fun) if theirs.success else None)
        compared += theirs.success
    assert compared > 20
    assert wlcp.solve_program(c=[-6, -4], Q=2 * np.eye(2), A_ub=[[1, 1]], b_ub=[3]).program.objective == -11


@pytest.mark.parametrize(
    ("arrays", "words"),
    [
        ({"text": "max x", "c": [1]}, "not as both"),
        ({"A_ub": [[1]], "b_ub": [1]}, "c must be one list"),
        ({"c": [[1, 2], [3, 4]]}, "c must be one list"),
        ({"c": [1, 2], "A_ub": [[1, 1]]}, "A_ub is 1 × 2, but b_ub"),
        ({"c": [1, 2], "Q": [1, 0, 0, 1]}, "Q must be 2 × 2"),
        ({"c": np.array([1j, 2])}, "real numbers"),
        ({"c": [1, None]}, "not a number"),
        ({"c": [1, 2], "bounds": [(0, 1)] * 3}, "a pair for each of the 2"),
    ],
)
def test_arrays_that_do_not_fit_are_named(arrays, words):
    with pytest.raises(ValueError, match=words):
        wlcp.solve_program(**arrays)
