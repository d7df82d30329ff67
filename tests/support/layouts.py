"""Small problems whose numbers are known, written out in the ways that people write them."""

import numpy as np

RELATIONS = {
    "plain": {"<=": "<=", ">=": ">=", "=": "="},
    "print": {"<=": "≤", ">=": "≥", "=": "="},
    "latex": {"<=": r"\le", ">=": r"\geq", "=": "="},
}
NAMES = [("x", "y", "z"), ("x1", "x2", "x3"), ("x_1", "x_2", "x_3"), ("a", "b", "u"), ("tea", "jam", "rye")]
OPENINGS = ["", "Exercise 4\n", "Solve the following linear program with the simplex method.\n", "# week 3\n"]
ENDINGS = ["", "\nHow do I find the optimum?", "\n\nThanks!", "\nI get 12, but the book says 14."]


class Known:
    """max or min cᵀx over Ax (relations) b and x ≥ 0. No entry is 0, so every digit counts."""

    def __init__(self, chance):
        self.chance, size, rows = chance, chance.choice([2, 3]), chance.choice([2, 3])
        self.c = [chance.choice([2, 3, 5, 12, 2.5]) for _ in range(size)]
        self.A = [[chance.choice([1, 1, 2, 3, 7, -1, -2, 0.5]) for _ in range(size)] for _ in range(rows)]
        self.b = [chance.choice([4, 9, 18, 120, -3]) for _ in range(rows)]
        self.relations = [chance.choice(["<=", "<=", ">="]) for _ in range(rows)]
        self.verb, self.names = chance.choice(["max", "min"]), chance.choice(NAMES)[:size]

    @property
    def numbers(self):
        """As `numbers_of` gives them."""
        signs = [-1 if each == "<=" else 1 for each in self.relations]
        rows = [
            tuple(sign * entry for entry in (*row, side)) for sign, row, side in zip(signs, self.A, self.b, strict=True)
        ]
        rows += map(tuple, np.eye(len(self.c), len(self.c) + 1).tolist())
        return [entry if self.verb == "min" else -entry for entry in self.c], sorted(rows)

    def sum(self, row, times="", gap=" "):
        terms = (
            f"{'-' if entry < 0 else '+'}{gap}{'' if abs(entry) == 1 else f'{abs(entry):g}{times}'}{name}"
            for entry, name in zip(row, self.names, strict=True)
        )
        text = gap.join(terms).removeprefix(f"+{gap}")
        return f"-{text[1 + len(gap) :]}" if row[0] < 0 else text

    def statements(self, style, gap=" "):
        """The objective, and then the constraints in any order."""
        signs, times = RELATIONS[style], self.chance.choice(["", "", " ", r" \cdot " if style == "latex" else "*"])
        rows = [
            f"{self.sum(row, times, gap)}{gap}{signs[relation]}{gap or ' '}{side}"
            for row, relation, side in zip(self.A, self.relations, self.b, strict=True)
        ]
        bounds = [f"{name} {signs['>=']} 0" for name in self.names]
        bounds = self.chance.choice([bounds, [", ".join(bounds)], [f"{', '.join(self.names)} {signs['>=']} 0"]])
        return self.sum(self.c, times, gap), self.chance.choice([rows + bounds, rows + bounds, bounds + rows])

    def upper(self):
        """A and b with every relation ≤."""
        signs = np.array([1 if each == "<=" else -1 for each in self.relations])
        return (signs[:, None] * self.A).tolist(), (signs * self.b).tolist()


def numbers_of(program):
    return (program.sense * program.c).tolist(), sorted(map(tuple, np.c_[program.G, program.g].tolist()))


def matrix(rows, row_end="; ", gap=" "):
    return row_end.join(gap.join(f"{entry:g}" for entry in row) for row in rows)


def plain(known):
    pick = known.chance.choice
    goal, rows = known.statements(pick(["plain", "print"]), pick([" ", " ", ""]))
    if pick([True, False, False]):
        rows = [f"{pick(['wood', 'labour', 'oven time'])}: {row}" for row in rows]
    parting = pick(["\n", "\n   ", ",\n", "; ", ", ", " and ", "\n* ", "   ", "\t", " ", "\r\n"])
    verb = pick([known.verb, f"{known.verb.title()}imize Z =", f"{known.verb}imise the total", f"{known.verb}:"])
    subject = pick([" s.t. ", "\nsubject to\n", "\nSubject to the constraints:\n", " such that ", "\n"])
    return f"{verb} {goal}{subject}{parting.join(rows)}"


def goal_last(known):
    goal, rows = known.statements("plain")
    return "\n".join(rows) + f"\nF = {goal} -> {known.verb}"


def markdown(known):
    style, mark = known.chance.choice([("plain", "`"), ("latex", "$"), ("print", ""), ("print", "**")])
    goal, rows = known.statements(style)
    line = known.chance.choice(["- {}", "{}", "| | {} |", "> {}", "* {}"])
    listed = "\n".join(line.format(f"{mark}{row}{mark}") for row in rows)
    return f"**{known.verb.title()}imize** {mark}{goal}{mark} subject to:\n\n{listed}"


def slide(known):
    """Any of the lines may have a bullet, and any a label."""
    pick = known.chance.choice
    goal, rows = known.statements("print")
    bullet = pick(["- ", "– ", "  - ", "• "])
    items = (pick(["", "wood: ", "oven time: "]) + row for row in rows[:-1])
    last = pick([bullet, bullet, ""] if "," in rows[-1] else [bullet]) + rows[-1]
    return f"{known.verb} {goal}\n" + "".join(f"{bullet}{item}\n" for item in items) + last


def formulas(known):
    pick = known.chance.choice
    goal, rows = known.statements("latex")
    wrap, parting = pick(["${}$", "$${}$$", r"\[{}\]", r"\({}\)"]), pick([" ", "\n", ", ", " and "])
    if pick([True, False, False]):
        parting = pick([r" \quad ", r",\quad ", r" \qquad ", r" \; ", r" \\ "])
        return wrap.format(rf"\{known.verb} {goal} \quad \text{{s.t.}} \quad {parting.join(rows)}")
    return f"{known.verb.title()}imize {wrap.format(goal)} subject to {parting.join(map(wrap.format, rows))}"


def environment(known):
    pick = known.chance.choice
    goal, rows = known.statements("latex", pick([" ", " & "]))
    name, columns = pick([("align*", ""), ("aligned", ""), ("array", "{lrcrcr}"), ("matrix", ""), ("cases", "")])
    body = pick([" \\\\\n& ", r" \\ & ", ", \\\\[2pt]\n& ", " & "]).join(rows)
    head = pick([rf"\{known.verb}", rf"\text{{{known.verb}imize}}", rf"\{known.verb}_{{x}}"])
    return f"\\begin{{{name}}}{columns}\n{head} \\quad & {goal} \\\\\n\\text{{s.t.}} & {body}\n\\end{{{name}}}"


def matrices(known):
    (A, b), n = known.upper(), len(known.c)
    if known.chance.choice([True, False]):
        data = (
            f"c = [{matrix([known.c])}]\nA = [{matrix(A, known.chance.choice(['; ', chr(10)]))}]\nb = [{matrix([b])}]"
        )
        return f"{known.verb} c'x\ns.t. Ax <= b\nx >= 0\n{data}"
    c, A, b = (matrix(rows, " \\\\\n", " & ") for rows in ([known.c], A, zip(b)))
    data = ",\n".join(
        rf"{name} = \begin{{bmatrix}} {rows} \end{{bmatrix}}" for name, rows in (("c^T", c), ("A", A), ("b", b))
    )
    return rf"$\{known.verb} c^T x$ subject to $Ax \le b$, $x \in \mathbb{{R}}^{n}_+$, where" + f"\n$${data}$$"


def call(known):
    (A, b), c = known.upper(), known.numbers[0]
    if known.chance.choice([True, False]):
        return f"from scipy.optimize import linprog\nc = {c}\nA = {A}\nb = {b}\ntol = 3\nres = linprog(c, A_ub=A, b_ub=b)\nprint(res.x[1])"
    lower = matrix([[0] * len(c)])
    return f"f = [{matrix([c])}];\nA = [{matrix(A, chr(10))}];\nb = [{matrix([b])}];\nlb = [{lower}];\nx = linprog(f, A, b, [], [], lb)"


def lp_file(known):
    rows = zip(known.A, known.relations, known.b, strict=True)
    lines = "".join(f" {known.sum(row, ' ')} {relation} {side}\n" for row, relation, side in rows)
    after_verb = known.chance.choice([" ", "\n ", "\n obj: "])
    return f"\\ 2 or 3 rows\n{known.verb.title()}imize{after_verb}{known.sum(known.c, ' ')}\nSubject To\n{lines}End"


WRITTEN = [plain, goal_last, markdown, slide, formulas, environment, matrices]
LAYOUTS = [*WRITTEN, call, lp_file]


def program_text(known, layout):
    around = [known.chance.choice(each) if layout in WRITTEN else "" for each in (OPENINGS, ENDINGS)]
    return layout(known).join(around)


def lcp_text(chance):
    M, q = ([[chance.randint(1, 40) for _ in range(width)] for _ in range(2)] for width in (2, 1))
    latex = [matrix(rows, " \\\\\n% 7 & 7 \\\\\n", " & ") for rows in (M, q)]
    table = np.c_[M, q]
    return chance.choice(
        [
            f"Week 3\nleft,right,q\n{matrix(table, chr(10), ',')}\n# 5,5,5",
            f"M = [9 9; 9 9];\nt = 4;\ns = 3;\nM = s * [{matrix(M, chr(10))}];\nq = [{matrix(q)}];\ndisp(M(1))",
            f"import numpy as np\nM = np.array([\n  {M[0]},\n  # [1, 1],\n  {M[1]}])\nq = np.array({q})\nv = q\nv += 6\nk = 2",
            f"M =\n{matrix(M, chr(10), '  ')}\n\nr =\n 1 2\n\nq =\n{matrix(q, chr(10))}\nElapsed time is 2 seconds.",
            "\n".join(
                f"{name} = \\begin{{pmatrix}}\n{rows}\n\\end{{pmatrix}}" for name, rows in zip("Mq", latex, strict=True)
            ),
            f"let m = vec![\n  vec!{M[0]},\n  vec!{M[1]}];\nlet n = 2;\nlet q = vec!{[*q[0], *q[1]]};",
        ]
    )
