import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.damage import damaged, is_read
from tests.support.problems import at_least
from wlcp.editor.cells import placed, split_block
from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.notation import friendly
from wlcp.readers.pipeline import read_text
from wlcp.readers.text.numerals import read_number

PROBLEM = Scenario.of([[1.5, -1], [1, 0.5]], [1, -2.25])

FORMS = [
    "1.5,-1,1\n1,0.5,-2.25",
    "1.5, -1, 1\r\n\r\n1, 0.5, -2.25\r\n",
    "1,5\t-1\t1\n1\t0,5\t-2,25",
    "1,5 -1 1\n1 0,5 -2,25",
    "3/2  −1 | 1\n1  ½ | −9/4",
    "1.5 -1 1; 1 .5 -2.25",
    "Exercise 3\n\n1.5 -1 1\n1 0.5 -2.25\n\nFrom the notes",
    "Aufgabe 3;;\n;;\nm1;m2;q\n1,5;-1;1\n1;0,5;-2,25",
    'sep=,\n"1,5","-1","1"\n"1","0,5","-2,25"',
    ",0,1,q\n0,1.5,-1.0,1.0\n1,1.0,0.5,-2.25",
    ",0,1,2\n0,1.5,-1.0,1.0\n1,1.0,0.5,-2.25",
    "i,a,b,q\n1,1.5,-1,1\n2,1,0.5,-2.25",
    "x0,x1,q\n1.5,-1,1\n1,0.5,-2.25",
    '"V1" "V2" "q"\n"1" 1.5 -1 1\n"2" 1 0.5 -2.25',
    "row 1,1.5,-1,1\nrow 2,1,0.5,-2.25",
    "r2,1,0.5,-2.25\nr1,1.5,-1,1",
    "q,m2,m1\n1,-1,1.5\n-2.25,0.5,1",
    "m1,m2,q,note\n1.5,-1,1,checked\n1,0.5,-2.25,checked",
    ",,,,\n,1.5,-1,,1\n,1,0.5,,-2.25",
    "| m1 | m2 | q |\n|---|---|---|\n| 1.5 | -1 | 1 |\n| 1 | 0.5 | -2.25 |",
    "# made by savetxt\n1.5e+00 -1.0e+00 1.0e+00\n1.0e+00 5.0e-01 -2.25e+00",
    "M\n1.5,-1\n1,0.5\n\nq\n1\n-2.25",
    "M =\n\n    1.5000   -1.0000\n    1.0000    0.5000\n\nq =\n\n    1.0000\n   -2.2500\n",
    ">> M\n\nM =\n\n  1.5  -1\n  1  0.5\n\n>> q\n\nq =\n\n  1\n  -2.25\n\n>> ",
    "# name: M\n# type: matrix\n# rows: 2\n# columns: 2\n 1.5 -1\n 1 0.5\n\n# name: q\n# type: matrix\n 1\n -2.25\n",
    "% exercise 3\nclear all; n = 2;\nM = [1.5 -1; 1 .5];\nq = [1 -9/4]';\nx = lcp(M, q)",
    "M = [1.5, ...\n -1\n 1, 0.5]\nq = -[-1; 2.25]",
    "M = [1.5 1; -1 0.5]', q = [1; -2.25]",
    "M = [1,5 -1; 1 0,5]\nq = [1; -2,25]",
    "%{\nM = [9]\n%}\nM = [1.5 -1; 1 .5]; q = [1 -2.25];",
    "import numpy as np\nM = np.array([[1.5, -1],\n  [1, 0.5]], dtype=float)  # rows\nq = np.array([1, -2.25]).reshape(-1, 1)",
    "M = np.array([[1.5, 1], [-1, 0.5]]).T\nq = (1, -2.25)",
    "M = np.matrix('1.5 -1; 1 0.5')\nq = [[1], [-2.25]]",
    "[[ 1.5 -1. ]\n [ 1.   0.5]]\n[ 1.   -2.25]",
    "[[1.5, -1, 1], [1, 0.5, -2.25]]",
    "{'M': [[1.5, -1], [1, 0.5]], 'q': [1, -2.25]}",
    '```json\n{"M": [["3/2", -1], [1, 0.5]], "q": [[1], [-2.25]], "version": "any"}\n```',
    r"M = \begin{bmatrix} \frac{3}{2} & -1 \\ 1 & 0{,}5 \end{bmatrix}, \quad q = \begin{pmatrix} 1 \\ -\tfrac94 \end{pmatrix}",
    r"$\mathbf{M} = \left(\begin{array}{rr} 1.5 & - 1 \\[2pt] 1 & 5 \times 10^{-1} \\ \end{array}\right)$ and $q = (1, -2.25)^\top$.",
    "\\begin{align*}\nM &= \\begin{bmatrix} 1.5 & -1 \\\\ 1 & .5 \\end{bmatrix} \\\\\nq &= \\begin{bmatrix} 1 & \\frac{-9}{4} \\end{bmatrix}^T\n\\end{align*}",
]


@pytest.mark.parametrize("text", FORMS)
def test_one_problem_as_people_write_it(text):
    assert read_text(text).scenario == PROBLEM


@pytest.mark.parametrize(
    "text",
    [
        "1.5,-1,1,4\n1,0.5,-2.25,1",
        ",a,b,q,x0\n0,1.5,-1,1,4\n1,1,0.5,-2.25,1",
        "x0,a,b,q\n4,1.5,-1,1\n1,1,0.5,-2.25",
        "M=[1.5 -1;1 .5];q=[1 -2.25];x_0=[4 1]",
    ],
)
def test_with_a_start(text):
    assert read_text(text).scenario == PROBLEM.changed(x0=[4, 1])


@pytest.mark.parametrize(
    "text",
    [
        "n = 2; M = 2*eye(2); q = -ones(n,1); x0 = 3*ones(2, 1);",
        "q = -np.ones(2)\nM = 2 * np.eye(2)\nx0 = 3 * np.ones(n)",
    ],
)
def test_constant_matrices(text):
    assert read_text(text).scenario == Scenario.of([[2, 0], [0, 2]], [-1, -1], [3, 3])


REFUSED = [
    ("M = [1 0; 0 1]; q = ones(3,1)", "q has 3 numbers"),
    ("M = eye(n); q = [1 1]", "“n”, which the text does not set"),
    ("M = eye(5000); q = [1 1]", "The limit is 40,000 entries"),
    ("M = eye(101); q = ones(101, 1)", "n = 100"),
    ("", "empty"),
    ("1.5,-1,1\n1,0.5", "Row 2 has 2 values"),
    ("1.5,-1,1\n1,abc,-2.25", "Row 2, column 2: “abc”"),
    ("#REF!,-1,1\n1,0.5,-2.25", "Row 1, column 1"),
    ("abc,def,1\n1,0.5,-2.25", "Row 1, column 1"),
    ("1.5,-1,1\nabc,def,-2.25", "Row 2, column 1"),
    ("1.5,,1\n1,0.5,-2.25", "Row 1, column 2 is empty"),
    ("1.5,-1\n1,0.5", "q is missing"),
    ("1;1,234;3\n4;5;6", "ambiguous. Write 1234 or 1.2340"),
    ("1,5;1.234;3\n4;5;6", "ambiguous"),
    ("1,1.5,-1,1\n2,1,0.5,-2.25", "row labels"),
    ("0,1,2,3\n1.5,-1,1,4\n1,0.5,-2.25,1", "could be a header"),
    ("1 1/0", "not a finite number"),
    ("M = [1 - 2; 0 1]; q = [1 1]", "could be a number or a subtraction"),
    ("M = [[1, 0], [0, 1]]\nM += 1\nq = [1, 1]", "line 2"),
    ("M = __import__('os').system('x')\nq = [1]", "line 1"),
    ("M = [1 2; 3 4\nq = [1 1]", "M, line 2"),
    ("A = [1 0; 0 1]; b = [1 1]; d = [2 2]", "q “b”, “d”"),
    ("M = [1 2; 3]; q = [1 1]", "row 2 has 1 number"),
    ("M = [1 0; 0 1]; q = [1 1 1]", "q has 3 numbers"),
    (r"M = \begin{bmatrix} 1\frac{1}{2} \end{bmatrix}, q = 1", "not a number"),
    (r"M = \frac{1}{a}\begin{bmatrix} 1 \end{bmatrix}, q = 1", "M, line 1"),
    ('{"M": [[1, NaN], [0, 1]], "q": [1, 1]}', "row 1, column 2 is nan"),
    ('{"M": [[true]], "q": [1]}', "not a real number"),
    ('{"M": [[1]], "q": [1], "q": [2]}', "q twice"),
    ('{"M": [[1]], "q": [1],', "line 1, column"),
    ('{"M": [[1e60]], "q": [1]}', "10⁵⁰"),
]


@pytest.mark.parametrize(("text", "words"), REFUSED)
def test_a_refusal_names_the_cause(text, words):
    with pytest.raises(InputError, match=re.escape(words)):
        read_text(text)


@pytest.mark.parametrize(
    ("text", "value"),
    [("−1/3", -1 / 3), ("1,5", 1.5), ("0,125", 0.125), ("1.234", 1.234), ("1,234.5", 1234.5), ("1.234,5", 1234.5),
     ("1 234", 1234), ("1D-3", 1e-3), ("1.5×10⁻⁴", 1.5e-4), ("-10^3", -1000), ("-¾", -0.75), ("1,5e2", 150)],
)  # fmt: skip
def test_numbers(text, value):
    assert read_number(text, "here") == value


@pytest.mark.parametrize("text", ["-", "1/", "1e", "1½", "1 2", "1_000", "5%", "(1)", "1.2.3", "2²", "0x10", "١"])
def test_what_is_not_one_number(text):
    with pytest.raises(InputError, match="here"):
        read_number(text, "here")


@given(st.floats(allow_nan=False, allow_infinity=False) | st.fractions(-99, 99, max_denominator=50).map(float))
def test_a_cells_text_reads_back_exactly(value):
    assert read_number(friendly(value), "here").hex() == value.hex()


FRAGMENTS = [
    *"[](){};,=&'\"\n\t -/.#%:|$^",
    "M",
    "q",
    "x0",
    "1",
    "2.5",
    "e9",
    "\\\\",
    "\\begin{bmatrix}",
    "\\end{bmatrix}",
]
FRAGMENTS += ["\\frac", "np.array(", ".T", "sep=", "nan", "M = ", "q = ", '"M"']


def test_a_damaged_table_or_matrix_is_read_or_refused():
    texts = list(damaged(FORMS, FRAGMENTS, 1000))
    assert 50 < sum(map(is_read, texts)) < 700
    assert 50 < sum(is_read(text, split_block) for text in texts) < 1000


NOISE = st.text() | st.lists(st.sampled_from(FRAGMENTS), max_size=30).map("".join)


@at_least(30)
@settings(max_examples=1000)
@given(st.just("") | st.sampled_from(FORMS), NOISE)
def test_any_text_is_read_or_refused(real_cases, form, noise):
    text = f"{form}\n{noise}" if form else noise
    is_read(text, split_block)
    if is_read(text):
        real_cases.append(text)


def test_a_pasted_block_lands_at_its_corner():
    assert placed(split_block("1,5\t2\r\n"), (1, 0), 2) == {(1, 0): "1.5", (1, 1): "2"}
    assert placed(split_block("1,5\n2,5"), (0, 2), 2) == {(0, 2): "1.5", (1, 2): "2.5"}
    assert placed(split_block("[1 2]"), (0, 2), 2) == {(0, 2): "1", (1, 2): "2"}
    with pytest.raises(InputError, match="does not fit"):
        placed(split_block("1\n2"), (1, 0), 2)
