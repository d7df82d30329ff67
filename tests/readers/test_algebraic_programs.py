"""Programs in algebraic form, as people write them."""

import random
import time

import numpy as np
import pytest

import wlcp
from wlcp.limits import InputError
from wlcp.programs.printing import printed, typeset
from wlcp.readers.pipeline import read_text
from wlcp.readers.programs.algebraic import read_algebraic
from wlcp.storage.links import read_query, write_query

# Each is max 3x + 5y over x ≤ 4, 2y ≤ 12, 3x + 2y ≤ 18 and x, y ≥ 0, whose optimum is 36 at (2, 6).
WYNDOR = [
    "Maximize Z = 3x1 + 5x2\nsubject to\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18\nand x1 >= 0, x2 >= 0.",
    "Maximize Z = 3x₁ + 5x₂,\nsubject to the restrictions\nx₁ ≤ 4\n2x₂ ≤ 12\n3x₁ + 2x₂ ≤ 18\nand\nx₁ ≥ 0, x₂ ≥ 0.",
    "max 3*x + 5*y; x <= 4; 2*y <= 12; 3*x + 2*y <= 18; x >= 0; y >= 0;",
    "/* plant */ max: 3x + 5y;\nc1: x <= 4;\nc2: 2y <= 12;\nc3: 3x + 2y <= 18;\nx >= 0; y >= 0;",
    "MAX 3 X1 + 5 X2\nST\n2) X1 < 4\n3) 2 X2 < 12\n4) 3 X1 + 2 X2 < 18\nX1 > 0\nX2 > 0\nEND",
    "z = 3x + 5y → max\nx ≤ 4, 2y ≤ 12, 3x + 2y ≤ 18, x, y ≥ 0",
    "Solve the following LP:\nmaximise profit: $3 doors + $5 windows\ns.t. doors <= 4 (plant 1)\n"
    "2 windows <= 12 (plant 2)\n3 doors + 2 windows <= 18 hours # shared\ndoors and windows are non-negative",
    "max f(x, y) = 3x + 5y such that 0 <= x <= 4 and 0 <= y <= 6 and 3x <= 18 - 2y",
    "max 3x_1 + 5x_2\ns.t.\n(1) x_1 <= 4\n(2) 2x_2 <= 12\n(3) 3x_1 + 2x_2 <= 18\nx_j >= 0 for j = 1, 2",
    "max 3x1 + 5x2 st x1 <= 4, x2 <= 6, 3x1 + 2x2 <= 18, x >= 0",
    "max 3x1 + 5x2 st x1 <= 4, x2 <= 6, 3x1 + 2x2 <= 18, xᵢ ≥ 0, i = 1, …, 2",
    "max 3x1 + 5x2 st x1 <= 4, x2 <= 6, 3x1 + 2x2 <= 18, x_i >= 0 for all i",
    "max 3x1 + 5x2 st x1 <= 4, x2 <= 6, 3x1 + 2x2 <= 18, all x_j >= 0",
    "max 3x(1) + 5x(2) st x(1) <= 4, x[2] <= 6, 3x1 + 2x_{2} <= 18, x1, ..., x2 >= 0",
    "max 3x\n  + 5y\nsubject to:\nx/4 <= 1\n½y <= 3\n3(x - 2) +\n 2y <= 12\n-x <= 0\n-y <= 0",
    "Max. P = 3a + 5b\nSubject to constraints:\n1. a ≦ 4\n2. 12 ≥ 2b\n3. 3a + 2b =< 18\nall variables nonnegative",
    "Find x and y that maximize 3x + 5y where 0 ≤ x, y, x ≤ 4, y ≤ 6, 1,500x + 1,000y ≤ 9,000",
    "max 3x + 5y\nx <= 4   [1]\n2y <= 12   [2]\n3x + 2y <= 18   [3]\nx, y ∈ ℝ+",
    "F(x) = 3x1 + 5x2 → max\nx1 ≤ 4\n2x2 ≤ 12\n3x1 + 2x2 ≤ 18\nx1 ≥ 0; x2 ≥ 0",
    "maximize 3x1 + 5x2 (7.11)\nSub. to\nx1 ≤ 4 (7.12)\nx2 ≤ 6 ... (2)\n3x1 + 2x2 ≤ 18 (3a)\nxj ≥ 0, j = 1, . . . , 2",
    "! Wyndor\nMAX 3 X1 + 5 X2\nSUBJECT TO\n ONE) X1 <= 4\n TWO) 2 X2 <= 12\n 4) 3 X1 + 2 X2 <= 18\nEND",
    "**Maximize:** Z = 3x₁ + 5x₂\n- x₁ ≤ 4\n- 2x₂ ≤ 12\n- 3x₁ + 2x₂ ≤ 18\n- x₁, x₂ ≥ 0\nHow do I find the dual?",
    "max 3𝑥 1 + 5𝑥\n2\n𝑠. 𝑡.\n⎧ 𝑥1, 𝑥2 ∈ [0, 6]\n⎨ 𝑥1 ≤ 4 Cutting and dyeing\n⎩ 𝑔(𝑥) = 3𝑥1 + 2𝑥2 − 18 ≤ 0",
    "Let x = number of doors\nmax 3x + 5y\nPlant constraints:\n1. x <= 4\n2. y <= 6\n3. 3x + 2y <= 18\n4. x, y >= 0",
    "[3.14] Solve the following problem from the point (x, y) = (4, 0).\nObjective: P = 3x + 5y (maximize)\n"
    "subject to (s.t.)\nx ≤ 4 (Supply constraints) (21)\n2y ≤ 12 U.S. Oil maximum\n3x + 2y \uf0a3 18, (1c)\n"
    "– Non-negativity: x, y ≥ 0\n(a) Using the Big M method, work through step 1.",
    r"\begin{maxi}|s|{x,y}{3x+5y}{}{} \addConstraint{x}{\le 4}{\quad \text{(one)}} \addConstraint{y}{\le 6} "
    r"\addConstraint{3x+2y}{\le 18} \addConstraint{x, y}{\ge 0} \end{maxi}",
    r"\max\{\, 3x_1 + 5x_2 : x_1 \le 4, x_2 \le 6, x_1 + 2 \sum_{i=1}^{2} x_i \le 18, x \ge 0 \}",
    r"\begin{align*} \text{maximize} \quad & 3x_1 + 5x_2 \\ \text{subject to} \quad & x_1 \leq 4, \\ "
    r"& 2x_{2} \le 12 \\ & \frac{3}{2} x_1 + x_2 \leqslant 9, \\ & x_1, x_2 \geq 0. \end{align*}",
    "\\[\n\\begin{array}{lrcrcl}\n\\max_{x,y} & 3x &+& 5y \\\\\n\\mbox{s.t.} & x & & &\\le& 4 \\\\\n"
    "& & & 2y &\\le& 12\\\\[2pt]\n& 3x &+& 2y &\\le& 18 \\\\\n& x,\\ y &&&\\ge& 0\n\\end{array}\n\\]",
    r"$\max\; 3x + 5y$ subject to $x \le 4$, $2 \cdot y \le 12$, $3x+2y \le 18$, $x,y \ge 0$",
    r"\max z = 3x_1+5x_2 \quad \text{s.t.} \begin{cases} x_1 \le 4 \\ x_2 \le 6 \\ 3x_1+2x_2 \le 18 \\ "
    r"x_j \ge 0, \; j = 1, \dots, 2 \end{cases}",
    r"Maximize $$3x + 5y$$ subject to $$3x + 2y \le 18$$ $$x \le 4$$ $$y \le 6$$ $$x, y \ge 0$$ How do I go on?",
    r"\max 3u + 5v \quad \text{s.t.} \quad u \le 4 \quad -2v \ge -12 \quad 3u + 2v \le 18, \quad u, v \ge 0",
    r"\begin{matrix} \max & 3 & x & + & 5 & y \\ & & x & & & & \le & 4 \\ & & & & & y & \le & 6 \\"
    r"& 3 & x & + & 2 & y & \le & 18 \\ & & x, & & & y & \ge & 0 \end{matrix}",
    "max 3x + 5y\n(a) x <= 4 - (1)\n(b) y <= 6 min\n3x + 2y <= 18 (x, y >= 0)",
    r"\max_{x \in \mathbb{R}^2_+} 3x_1 + 5x_2 \\ x_1 \le 4 \quad \text{(doors, max 4 a day)} \\ x_2 \le 6 \\ 3x_1 + 2x_2 \le 18",
    "max 3x + 5y\nx ∈ [-1, 4], y ∈ [-1, 6]\n3x + 2y <= 18\n(x, y) >= (0, 0)",
    "a, b >= 0\na <= 4\nb <= 6\n3a + 2b <= 18\nz = 3a + 5b -> max",
    "maximize `3m + 5n` subject to:\n- `3m + 2n <= 18`\n- `m <= 4`\n- `n <= 6`\n- `m, n >= 0`",
    "| maximize | 3x + 5y |\n|---|---|\n| subject to | x <= 4 |\n| | y <= 6 |\n| | 3x + 2y <= 18 |\n| | x, y >= 0 |",
    "max 3x + 5y s.t. { x <= 4; y <= 6; 3x + 2y <= 18; x, y >= 0 }",
    "A firm wants to maximize its profit.\nMaximize the total profit\nZ = 3x + 5y\nx <= 4   y <= 6   3x + 2y <= 18\n"
    "Assume that x and y must be non-negative. I get Z = 30, but the book says 36. Where is my mistake?",
    r"maximize the profit $3x + 5y$ with $x \le 4$, $y \le 6$, $3x + 2y \le 18$, $x, y \ge 0$, where $x$ is the doors made",
    "max 3x + 5y\nx <= 4 (thousands of doors)\ny <= 6 hours at most\n3x + 2y = 18 # at most\nx, y >= 0",
    "– x = doors a week\n– y = windows a week\n– max 3x + 5y\n– Glass: 3x + 2y ≤ 18\n– x ≤ 4\n– y ≤ 6\n– x, y ≥ 0",
    "max\n 3x + 5y\nsubject to\n x/4 <= 1\n y <= 6\n 3x + 2y <= 18\nend",
]


@pytest.mark.parametrize("text", WYNDOR, ids=range(len(WYNDOR)))
def test_one_program_in_many_hands(text):
    scenario = read_text(text).scenario
    program = scenario.program
    assert read_query(write_query(scenario)) == scenario
    assert program.is_maximised and program.linear == (3, 5) and program.unsigned == ()
    answer = wlcp.solve_program(text).program
    assert (answer.objective, list(answer.values.values())) == (36, [2, 6])


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("min (x - 1)^2 + 2(y + x)² - 3 st x >= 0", "min 3x^2 + 4x*y + 2y^2 - 2x - 2\ns.t. x >= 0"),
        ("min x1**2 + x1x2 + x2^2 st x1 + x2 >= 1", "min x1^2 + x1*x2 + x2^2\ns.t. x1 + x2 >= 1"),
        ("min 1/2 x^2 + x y + y^2 st 2^3 >= x", "min 0.5x^2 + x*y + y^2\ns.t. x <= 8"),
        ("min a + b + ab st a, b, ab >= 0", "min a + b + ab\ns.t. a, b, ab >= 0"),
        ("min x + y st 0 <= x, y <= 1/3", "min x + y\ns.t. x >= 0\n     x <= 1/3\n     y >= 0\n     y <= 1/3"),
        ("min x + y st 0 <= x, y >= 1", "min x + y\ns.t. x >= 0\n     y >= 1"),
        ("min x + y st x + y >= 1, all variables >= 0, y urs", "min x + y\ns.t. x + y >= 1\n     x >= 0\n     y free"),
        ("min x1 + x2 + x3 st x_i >= 0 (i = 1, 2), x3 <= 0", "min x1 + x2 + x3\ns.t. x1, x2 >= 0\n     x3 <= 0"),
        ("min x st -inf <= x <= 3, x >= -2e1", "min x\ns.t. x <= 3\n     x >= -20"),
        ("min x st y <= 2 x, wood: x + y = 4", 'min x\ns.t. -2x + y <= 0\n     "wood": x + y = 4'),
        ("min Tea + y st y >= 2 Tea\nTea >= 2 (y)", "min Tea + y\ns.t. -2 Tea + y >= 0\n     Tea - 2y >= 0"),
        ("min x\n-x + y <= 3\n- y <= 1", "min x\ns.t. -x + y <= 3\n     -y <= 1"),
    ],
)
def test_what_a_text_means(text, plain):
    assert printed(read_algebraic(text).program) == plain


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("max x\nst x <= 4\nx +* 2 >= 1", "Line 3, column 4: “*” cannot stand here"),
        ("max x st x <=", "missing after “<=”"),
        ("max x st x + 1", "“x + 1” has no ≤, ≥ or ="),
        ("max x + y x + y <= 4", "Is “subject to” missing?"),
        ("max x st 0,5x <= 1", "decimal point"),
        ("max x st 2 1/2 x <= 1", "“1” cannot stand here"),
        ("max x + e1 st x + 2e1 <= 50, e1 >= 0", "could be one number"),
        ("max x st x <= 1, x in {0, 1}", "integer"),
        ("max x st x <= 1; int x", "integer"),
        ("max x st x <= 1, x ∈ ℤ", "integer"),
        ("max x + y st xy <= 4, x + y <= 9", "curved"),
        ("max x st 1/x >= 1", "not linear"),
        ("max x st |x| <= 1", "absolute value"),
        ("max log(x) st x <= 1", "not linear"),
        ("min x^3 st x >= 1", "neither linear nor quadratic"),
        ("max x^2 st x <= 1", "not a convex program"),
        ("min x^2 + y^2 st x + y = 2", "no inequality, so there is no path to follow. The optimum is 2, at x = 1"),
        ("min x st x = 1, x >= 0", "The optimum is 1"),
        ("x + y <= 4\nx >= 0", "There is no objective"),
        ("max x1 + ... + x4 st x1 <= 1", "Write every term out"),
        ("min x21 - 2x1 st x1 <= 2", "If it is a square, write x1^2"),
        ("min x st x >= 7 {demand} + 1", "“demand” is nowhere else"),
        ("Minmize 2a + 9b\nsubject to\na + 3b >= 12", "“Minmize” is not read. Write min"),
        ("max x + y st x + y <= 4 x <= 3", "“x <= 3” could begin a second constraint"),
        (r"\max x \text{ s.t. } x \le y \quad -x + y \le 3", "column 36: “-” could begin a statement"),
        (r"\max x \text{ s.t. } 2\frac12 x \le 3", "mixed number"),
        ("max x + y st x + y <= 9, x <= 50% y", "as a decimal"),
        ("max x + y\n- x + y <= 4\n- 2x + y <= 6\nx, y >= 0", "a bullet or a minus sign"),
        ("min x + y\nx + y >= 4\n- x, y >= 0", "Line 3, column 1: “-” could be a bullet, or go on"),
        ("min x + y\n+ x, y >= 0\nx + y >= 4", "Line 2, column 1: “+” could be a bullet, or go on"),
        ("max x + y st x + y <= 4\nThe book then gives\nx = 1", "Line 3, column 1: “x = 1” may be an answer"),
        ("max x + y st x + y <= 4\nWith a slack we get\nx + y + s = 4", "another form of the program"),
        ("min (x - 1)2 st x >= 0", "If it is a square"),
        ("max x + y st x + y <= 4\nAnswer: x = 1", "may be an answer"),
        ("Find nonnegative x and y that maximize x + y st x + y <= 4", "“nonnegative” is not read here"),
        ("max x + y st 2x + 4y >= 80 => x + 2y >= 40", "“=>” could mean “implies”"),
        ("max x + y st x + y <= 4, x, y >= 0\nA: x = 4, y = 0", "may be an answer"),
        ("max x + y st x + y <= 4, x, y >= 0\nIts dual:\nu >= 1", "another form of the program"),
        ("max x + y st x + y <= 40,100x + y <= 600", "could begin a second constraint"),
        ("max x + y st x + y <= 1.2 million", "write “1.2 million” in digits"),
        ("max x + y st x + y <= 10 million dollars", "write “10 million” in digits"),
        ("max x + y\nst x + y <= 10 Million", "write “10 Million” in digits"),
        (r"\max x \text{ s.t. } x \le 10 \text{ per cent}", "per cent” in digits"),
        ("max x + y st x + y <= 4 squared", "write “4 squared” in digits"),
        ("max x + y st x + y = 10 hours or less", "“10 hours or less” does not fit an equality"),
        ("max x + y\nst x + y = 10 (at most)", "“10 (at most)” does not fit an equality"),
        ("max x + y st x + y <= 10 plus overtime", "write “plus overtime” with + or −"),
        ("max x + y st x, y <= 3 in total", "“x, y <= 3 in total” bounds each variable alone"),
        ("max x + y st 20x + 30y <= 500g, x, y >= 0", "“g” is nowhere else"),
        ("max x_1 + x_2 st x_1 + x_2 <= 4, x_{1,2} >= 0", "“x_{1,2}” is nowhere else"),
        ("Maximise profit - 3x + 2y st x + y <= 4, x, y >= 0", "“profit” is nowhere else"),
        ("-max -x st 0 <= x <= 1", "“-max” is not read"),
        ("max twice x + y st x + y <= 4, x, y >= 0", "“twice” are not read"),
        (r"\max x \text{ s.t. } x \le \foo 4", "foo” cannot stand here"),
        ("max x st x >= 0\nx cannot exceed 5", "the words “cannot exceed” are not read"),
        ("max x st 0 <= x <= 5\nMy corners are only (0,14) and (17,0)", "Line 2, column 1: the words"),
        ("max x st (1,5)x <= 4", "Write a decimal with a point"),
        ("max $x + y$ s.t. $x \\le 4$ or $y \\le 3$", "“or” are not read"),
        ("max 3X1 st x1 <= 1", "“X1” is in no constraint, but x1 is"),
        ("max x st x >= 0\nThe value of x must be at most 5", "Line 2"),
        ("max x st 0 <= x <= 5 (an integer)", "Line 1"),
        ("max x st x <= 1e60", "too large"),
        ("max x st " + ", ".join(f"x <= {i}" for i in range(101)), "101 inequalities, bounds included"),
        ("max " + "+".join(f"v{i}" for i in range(201)) + " st v1 <= 1", "201 variables. The limit is 200"),
    ],
    ids=lambda value: value[:30],
)
def test_a_refusal_names_its_cause(text, words):
    with pytest.raises(InputError) as refusal:
        read_text(text)
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("min x + y st x + y >= 1, x <= 3", "No sign is given for x, y"),
        ("max x st 0 < x < 3", "strict"),
        ("max x + y st x + y <= 3, x, y, z >= 0", "“z” is in neither the objective nor a constraint"),
        ("max x st 0 <= x <= 40 hours", "“hours” for a unit"),
        ("min x + y\n- wood: x + y >= 4\n- x >= 0\n- y >= 0", "as bullets"),
        ("max x + X st 0 <= x, X <= 1", "different variables"),
        ("Exercise 3\nmax x st 0 <= x <= 1", "Left out line 1 (“Exercise 3”)"),
    ],
)
def test_what_was_assumed_is_said(text, words):
    assert words in " ".join(read_text(text).notes)


@pytest.mark.parametrize(
    "text",
    [
        "% min x'Mx/2 + q'x s.t. x >= 0\nM = [2 1; 1 2];\nq = [-1; -1];\nmax_iter = 5;",
        "M = [2 1; 1 2]; q = [-1; -1];\nx0 = linprog([1; 1], -M, q);\nz = lemke(M, q);",
        "M = [2 1; 1 2]; q = [-1; -1];\nstart = linprog([1; 1], -M, q);",
        "min x'(Mx + q) subject to Mx + q >= 0, x >= 0, with\nM = [2 1; 1 2], q = [-1; -1]",
        "min 1/2 x'Mx + q'x subject to x >= 0, with\nM = [2 1; 1 2], q = [-1; -1]",
    ],
)
def test_an_lcp_that_mentions_a_program_is_still_an_lcp(text):
    scenario = read_text(text).scenario
    assert (scenario.origin, scenario.offset) == (None, (-1, -1))


@pytest.mark.parametrize(
    "text",
    [
        "min x + y + z st x = 1, y = 2, z >= 0",
        "min x + y st x, y >= 0\nFlow balance at node A\nresult: x + y = 3",
        "min x1 + x2 st x1 + x2 >= 3, x3 <= 5",
        "min x + 2y\n- y,\nx + y >= 3, x, y >= 0",
        "Units:\n- `x`: tonnes\n\nmin x + y\n- x - y <= -3\nx, y >= 0",
        "min x + y st x + y >= 3, x + y + s >= 4",
    ],
)
def test_what_only_looks_doubtful_is_read(text):
    assert wlcp.solve_program(text).program.objective == 3


def test_typeset_text_has_the_signs_of_print():
    assert typeset("2x_1 - x2^2 + 1e-7 x[3]*y<=chairs12") == "2x₁ − x₂² + 1e-7 x₃·y ≤ chairs12"


def test_mangled_text_is_read_or_refused_quickly():
    chance = random.Random(0)
    scraps = [*'+-*/^()[]{}<>=,.;:\n"_|0e½²…∞√∈$\\&#', " max ", " st ", " free ", " all ", " for i = 1,2", "1e400", "x"]
    slowest = read = 0
    for _ in range(2500):
        letters = list(chance.choice(WYNDOR))
        for _ in range(chance.randint(1, 4)):
            at = chance.randrange(len(letters))
            letters[at : at + chance.choice([0, 1, 1, 6])] = [chance.choice([*scraps, ""])]
        began = time.process_time()
        try:
            read += np.isfinite(read_text("".join(letters)).scenario.q).all()
        except InputError as error:
            assert len(str(error)) < 600
        slowest = max(slowest, time.process_time() - began)
    assert 100 < read < 2000 and slowest < 20  # a hang, not a speed
