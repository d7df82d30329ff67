"""Signs, factors, other languages and totals: the text means one problem, and no other may be read."""

import io
import re

import pytest
from openpyxl import Workbook

from tests.support.damage import damaged, is_read
from tests.support.samples import CALLS
from wlcp.editor.cells import array_in
from wlcp.editor.picker import arrays_in, picked
from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.readers.files import read_file
from wlcp.readers.pipeline import read_text
from wlcp.readers.reading import Choice

PROBLEM = Scenario.of([[6, -1], [2, 4]], [-5, 3])
M = r"\begin{bmatrix} 6 & -1 \\ 2 & 4 \end{bmatrix}"
MINUS_M = r"\begin{bmatrix} -6 & 1 \\ -2 & -4 \end{bmatrix}"
TWICE_M = r"\begin{bmatrix} 12 & -2 \\ 4 & 8 \end{bmatrix}"
RUST = "let mut m = vec![vec![6.0, -1.0], vec![2.0, 4.0]];\nlet mut q = vec![-5.0, 3.0];\n"
C = "double M[2][2] = {{6, -1}, {2, 4}};\ndouble q[2] = {-5, 3};\n"
LISP = "(defparameter *m* #2A((6 -1) (2 4))) ; by rows\n(defparameter *q* #(-5 3))\n"

SIGNS = [
    f"$$-M = {MINUS_M}, \\quad q = (-5, 3)$$",
    f"$M = {M}$ and $-q^T = (5, -3)$",
    "-M = [-6 1; -2 -4]\nq = [-5; 3]",
    "M = [6 -1; 2 4], -q = [5; -3]",
    "−M =\n-6 1\n-2 -4\nq =\n-5 3",
    "-M\n-6,1\n-2,-4\nq\n-5,3",
    "m1,m2,-q\n6,-1,5\n2,4,-3",
    "- M = [6 -1; 2 4]\n- q = [-5; 3]",
    "Example 2 - M = [6 -1; 2 4]\nq = [-5; 3]",
    f"Find $z \\ge 0$ with $w = Mz - q \\ge 0$, where\n$$M = {M}, q = (5, -3).$$",
    f"$0 \\le z \\perp \\mathbf{{M}}\\mathbf{{z}} - \\mathbf{{q}} \\geq 0$, $M = {M}$, $q = (5, -3)$",
    f"$w + Mz = q$ with $M = {MINUS_M}$, $q = (-5, 3)$",
    f"$w - Mz = q$ with $M = {M}$, $q = (-5, 3)$",
    f"$z^T(Mz - q) = 0$, $M = {M}$, $q = (5, -3)$",
    f"$w = Mz - q$, $A = {M}$, $b = (5, -3)$",
    f"M = {M} \\text{{ and }} - q = (5, -3)",
    f"$M = {M}$, $q = (-5, 3)$. LCP$(q, M)$ is solvable, and so is LCP$(0, M)$.",
    "% w = M*z - q\nM = [6 -1; 2 4]; q = [5; -3];\nq = -q;",
    "w = Mz − q\nM\n6 -1\n2 4\nq\n5\n-3",
    "Find x ≥ 0 with Mx ≥ q.\nM = [6 -1; 2 4]\nq = [5; -3]",
    "% y = A*x - b\nA = [6 -1; 2 4]; b = [5; -3];",
    "M = np.array([[6, -1], [2, 4]])\nq = np.array([5, -3])\nw = M @ z - q",
    "w = Mz - q\nm1,m2,q\n6,-1,5\n2,4,-3",
    "M = [6 -1; 2 4]; q = [-5; 3];\nr = y - M*x - q; s = norm(y - M*x - q);\nif any(M*x + q <= 0), disp(1); end",
    "M = [6 -1; 2 4]; x = [1; 0]; y = [1; 5];\nq = y - M*x;",
    "% Problem: w = Mz - q\nM = [6 -1; 2 4]; q = [-5; 3];",
    "M = [[6, 2] [-1, 4]]\nq = [-5, 3]",
    "A = [[6, 2] [-1, 4]]\nb = [-5, 3]",
    "M = [[6 -1] [2 4]]\nq = [-5 3]",
]
LATEX = [
    f"$$M = \\frac{{1}}{{2}}{TWICE_M}, q = -\\begin{{bmatrix}} 5 \\\\ -3 \\end{{bmatrix}}$$",
    f"M = -\\tfrac12 \\cdot\n{TWICE_M.replace('12', '-12').replace('-2', '2').replace('4', '-4').replace('8', '-8')}, q = (-5, 3)",
    f"M = 0.5\\,\\left({TWICE_M}\\right), q = \\frac{{1}}{{3}}(-15, 9)^T",
    f"M = {M}, q = 10^{{-1}} \\times \\begin{{pmatrix}} -50 \\\\ 30 \\end{{pmatrix}}",
    f"Take $M = {M}$, $q = (-5, 3)$: then $z_2 = 0$.",
    f"Take $M = {M}$, $q = (-5, 3)$ (see below), a small case.",
    f"\\[ M = {M}, \\quad q = (-5, 3), \\quad z \\ge 0 \\]",
    f"$M = {M}$ and $q = (-5, 3)$. A solution exists.",
]
PROGRAMS = [
    RUST + 'println!("{:?} {}", m, m.len());\nlet z = run(&m, &q);',
    "let m: [[f64; 2]; 2] = [[6.0, -1.0], [2.0, 4.0]];\nlet q: [f64; 2] = [-5.0_f64, 3.0];",
    "let m = arr2(&[[6., -1.],\n    [2., 4.]]);\nlet q = array![-5., 3.];",
    "let m = DMatrix::from_row_slice(2, 2, &[6.0, -1.0, 2.0, 4.0]);\nlet q = DVector::from_vec(vec![-5.0, 3.0]);",
    "let m = DMatrix::from_column_slice(2, 2, &[6.0, 2.0, -1.0, 4.0]);\nlet q = Vector2::new(-5.0, 3.0);",
    "let m = Array2::from_shape_vec((2, 2), vec![6., -1., 2., 4.]).unwrap();\nlet q = arr1(&[-5., 3.]);",
    "double[,] M = new double[2, 2] { { 6, -1 }, { 2, 4 } };\nvar q = new[] { -5d, 3d };",
    "var M = Matrix<double>.Build.DenseOfArray(new double[,]\n{\n  { 6, -1 },\n  { 2, 4 }\n});\nvar q = Vector<double>.Build.Dense(new double[] { -5, 3 });",
    "var M = DenseMatrix.OfColumnArrays(new[] { 6.0, 2 }, new[] { -1.0, 4 });\nvar q = new List<double> { -5, 3 };",
    "Eigen::MatrixXd M(2, 2);\nM << 6, -1,\n     2, 4;\nconst Eigen::Vector2d q(-5, 3);",
    "Eigen::MatrixXd M{{6, -1}, {2, 4}};\nEigen::VectorXd q(2);\nq << -5, 3;\nstd::cout << M << q(0);",
    "auto M = (Eigen::Matrix2d() << 6, -1, 2, 4).finished();\nauto q = Eigen::Vector2d(-5, 3);",
    "std::vector<std::vector<double>> M{{6, -1}, {2, 4}};\nstd::vector<double> q{-5, 3};",
    "M := [][]float64{{6, -1}, {2, 4}}\nq := mat.NewVecDense(2, []float64{-5, 3})",
    "const M = math.matrix([[6, -1], [2, 4]]);\nconst q = [-5, 3];",
    "val M = arrayOf(doubleArrayOf(6.0, -1.0), doubleArrayOf(2.0, 4.0))\nval q = doubleArrayOf(-5.0, 3.0)",
    C + '/* M[0][0] = 1; */\nfor (int i = 0; i < 2; i++) printf("%f", M[i][i]);\ny[0] = M[0][0] * x[0] + q[0];',
    "let m = dmatrix![6.0, -1.0; 2.0, 4.0];\nlet q = dvector![-5.0, 3.0];",
    "M := Matrix([[6, -1], [2, 4]]);\nq := Vector([-5, 3]);",
    "m = fromLists [[6, -1], [2, 4]]\nq = fromList [-5, 3]",
    C + "run_ipm(M, q);",
    LISP + "(print (aref *m* 0 0))",
    "(let ((m (make-array '(2 2) :initial-contents '((6 -1) (2 4))))\n      (q (list -5 3)))\n  (run m q))",
    "(def M (matrix [[6 -1] [2 4]]))\n(def q [-5 3])",
]
TABLES = [
    "row,m1,m2,q\nfirst,6,-1,-5\nsecond,2,4,3\nSum,8,3,-2",
    "m1,m2,q\n6,-1,-5\n2,4,3\n8,3,-2",
    "row,m1,m2,q,Total\na,6,-1,-5,0\nb,2,4,3,9\nTotal,8,3,-2,9",
    "# q m1 m2\n-5 6 -1\n3 2 4",
    "q,m1,m2,x0\n-5,6,-1,\n3,2,4,",
    "q,m1,m2\nN,N/m,N/m\n-5,6,-1\n3,2,4",
]


@pytest.mark.parametrize("text", SIGNS + LATEX + PROGRAMS + TABLES)
def test_one_problem_as_people_paste_it(text):
    assert read_text(text).scenario == PROBLEM


@pytest.mark.parametrize(
    "text",
    [
        "row,m1,m2,q,x0\nfirst,6,-1,-5,2\nsecond,2,4,3,1\nTotal,8,3,-2,3",
        "row,m1,m2,b,x0\nfirst,6,-1,-5,2\nsecond,2,4,3,1\nMean,4,1.5,-1,1.5",
        "first,6,-1,-5,2\nsecond,2,4,3,1\nTotal,8,3,-2,3",
    ],
)
def test_a_row_of_totals_is_left_out_with_a_note(text):
    reading = read_text(text)
    assert reading.scenario == PROBLEM.changed(x0=[2, 1]) and "sums up the others" in " ".join(reading.notes)


def test_a_comma_in_latex_parts_thousands_only_if_it_can_do_so_everywhere():
    reading = read_text(r"M = \begin{bmatrix} 1{,}000 & 2 \\ 2 & 3 \end{bmatrix}, q = (-2{,}500, 1)")
    assert reading.scenario == Scenario.of([[1000, 2], [2, 3]], [-2500, 1]) and "thousands" in reading.notes[0]
    assert read_text(r"M = \begin{bmatrix} 1{,}125 \end{bmatrix}, q = 0{,}5").scenario == Scenario.of([[1.125]], [0.5])


def test_a_sheets_title_may_state_the_signs():
    workbook, file = Workbook(), io.BytesIO()
    for row in (["w = Mz − q"], ["m1", "m2", "q"], [6, -1, 5], [2, 4, -3]):
        workbook.active.append(row)
    workbook.save(file)
    assert read_file(file.getvalue()).scenario == PROBLEM


def test_a_row_of_the_matrix_may_be_the_sum_of_the_others():
    assert read_text("row,a,b,c,q\nx,1,0,1,1\ny,0,1,1,1\nsum,1,1,2,2").scenario.n == 3


def test_a_changed_sign_is_noted_and_signs_in_doubt_are_a_choice():
    data = "M = [6 -1; 2 4]; q = [5; -3];\n"
    assert "Line 2 states the problem as y = Mx − q" in read_text(data + "% w = Mz - q").notes[0]
    for other in ("% or w = Mz + q", "z = lemke(M, q);"):
        with pytest.raises(Choice, match=r"Line 2 .* Line 3") as choice:
            read_text(data + "% w = Mz - q\n" + other)
        assert [option.scenario.offset for _, option in choice.value.options] == [(-5, 3), (5, -3)]


@pytest.mark.parametrize(
    "text",
    [
        C + "for (int i = 0; i < 2; i++) M[i][i] += 1;",
        C + "if (n % 2) q[idx[0]] = 1;",
        C + "cblas_dscal(2, -1.0, q, 1);",
        C + "double *p = q; p[0] = 1;",
        C + "for (auto& row : M) row[0] *= 2;",
        C + "M.diagonal().array() += 1;",
        C + "ok = negate(&q);",
        C + "swap_rows(M, 0, 1);",
        C + "scaleColsAndPrint(M);",
        RUST + "m[0][0] = 1.0;",
        RUST + "for v in q.iter_mut() { *v = -*v; }",
        RUST + "let done = scale(&mut m, 2.0);",
        RUST + "let m = m.transpose();",
        RUST + "let q: Vec<f64> = flip(q);",
        LISP + "(setf (aref *m* 0 0) 1)",
        LISP + "(setq *q* (reverse *q*))",
        LISP + "(vector-set! *q* 0 1)",
    ],
)
def test_a_later_line_that_may_change_an_array_is_named(text):
    with pytest.raises(InputError, match=r"[Ll]ine 3\b"):
        read_text(text)


@pytest.mark.parametrize(
    "value",
    [
        "transpose(vec![vec![6.0, 2.0], vec![-1.0, 4.0]])",
        "array![[6.0, 2.0], [-1.0, 4.0]].t()",
        "array![[6.0, 2.0], [-1.0, 4.0]]\n    .reversed_axes()",
        "array![[3.0, 2.0], [-1.0, 4.0]] * 2.0",
        "vec![vec![a, 2.0], vec![-1.0, 4.0]]",
        "vec![vec![6.0; 2]; 2]",
        "vec![f(6, 2), f(1, 4)]",
        "Mat::build(2, 2, &[6.0, 2.0, -1.0, 4.0])",
        "new double[,] {{1/2, 2}, {1, 4}}",
        "{{1/2, 2}, {1, 4}}",
    ],
)
def test_words_that_compute_are_not_taken_for_wrapping(value):
    with pytest.raises(InputError, match=r"[Ll]ine [12]\b"):
        read_text(f"let m = {value};\nlet q = vec![-5.0, 3.0];")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"$I + M = {M}$, $q = (1, 2)$", "a formula in M"),
        (f"$\\frac12 M = {M}$, $q = (1, 2)$", "a formula in M"),
        (f"$q = (1, 2)$, $M = {M}\n+ {M}$", "line 2"),
        (f"$M = {M}$, $q = (1, 2)$ times 2", "“times 2”"),
        ("M = {{6, -1}, {2, 4}}.inverse()\nq = {1, 2}", "line 1"),
        ("m1,m2,q,x0\n6,-1,-5,2\n2,4,3,1\n7,7,7,7", "leaves 2 columns for M"),
        ("m1,m2,b,x0\n6,-1,-5,2\n2,4,3,1\n7,7,7,7", "leaves 2 columns for M"),
        ("m1,m2,q,y\n6,-1,-5,2\n2,4,3,1\n7,7,7,7", "headed “y”"),
        ("row,a,b,q,y\nr,6,-1,-5,2\ns,2,4,3,1\nTotal,8,3,-2,3", "leaves 3 columns for M"),
        ("q,m1,m2\n-5,6,-1,2\n3,2,4,1", "names 3 columns"),
    ],
)
def test_what_would_be_misread_is_refused(text, words):
    with pytest.raises(InputError, match=re.escape(words)):
        read_text(text)


@pytest.mark.parametrize(
    "text",
    [
        f"$M = \\alpha {M}$, $q = (1, 2)$",
        f"$M = {M}^{{-1}}$, $q = (1, 2)$",
        f"$M = {M} {M} + I$, $q = (1, 2)$",
        f"$M = {M}$, $q = \\frac{{1}}{{\\sqrt 2}} \\begin{{pmatrix}} 1 \\\\ 2 \\end{{pmatrix}}$",
        "M = \\begin{bmatrix}\n 1 & 2 \\\\\n \\frac{a}{2} & 3 \\end{bmatrix}, q = (1, 2)",
        "let m: Matrix = load();\nlet q = vec![1.0, 2.0];",
        "M = | 5 -2 | x\n    | 1  3 |\nq = [1 2]",
    ],
)
def test_a_refusal_quotes_what_the_user_wrote(text):
    for read in (read_text, lambda text: array_in(text, "M")):
        with pytest.raises(InputError) as refusal:
            read(text)
        assert all(quote.removesuffix("…") in text for quote in re.findall("“(.*?)”", str(refusal.value)))


@pytest.mark.parametrize(
    ("text", "by_columns"),
    [
        (f"$K = \\alpha {M}$, $f = (-5, 3)$", False),
        ("real :: M(2,2) = reshape([6, 2, -1, 4], shape(M))\nq = [-5, 3]", True),
        (C + "M[0][0] = f(1);", False),
        (RUST + "spoil(&mut m);", False),
        ('{"A": [[6, -1], [2, 4]], "b": [-5, 3]}', False),
        ("stiffness\n6 -1\n2 4\n\nload\n-5\n3", False),
        ("K = [1 2*a; 3 4]\nM = f([6 -1 -5; 2 4 3])", False),
    ],
)
def test_the_arrays_of_a_refused_text_can_be_picked(text, by_columns):
    with pytest.raises(InputError):
        read_text(text)
    *_, matrix, vector = arrays_in(text)
    assert picked(matrix, vector, by_columns).scenario == PROBLEM


FRAGMENTS = [*"[](){};,:='\"\n +-*/\\.%#@!&<", "M", "q", "lemke(", "new ", "let ", "1e308", "1e999", "[]", "x0", "Inf"]


def test_a_damaged_paste_is_read_or_refused():
    refused = [
        text for text in damaged(SIGNS + LATEX + PROGRAMS + TABLES + CALLS, FRAGMENTS, 1500) if not is_read(text)
    ]
    offered = [array.label for text in refused for array in arrays_in(text)]
    assert 500 < len(refused) < 1300
    assert len(offered) > 500 and all(offered)
