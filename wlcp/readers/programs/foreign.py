"""Programs in forms that are known and not read. Each refusal says what to bring in its place."""

import re

from wlcp.limits import InputError
from wlcp.readers.reading import Reading
from wlcp.readers.text import comments
from wlcp.readers.text.places import Text

_NO_CONSTANT = "The file drops the objective's constant."
_MODELS = {  # how each is known, the line that writes a file, and what that file loses
    "PuLP": (r"\bLp(?:Problem|Variable)\b", 'prob.writeLP("model.lp")', _NO_CONSTANT),
    "Pyomo": (r"\b(?:pyomo|ConcreteModel|AbstractModel)\b", 'model.write("model.lp")', "The file drops your names."),
    "CVXPY": (
        r"\bcvxpy\b|\bcp\.(?:Variable|Problem)\b",
        'problem.solve(solver="HIGHS", write_model_file="model.lp")',
        "The file turns a maximum into the minimum of its negative, and drops the constant.",
    ),
    "gurobipy": (r"\b(?:gurobipy|GRB)\b|\.addVars?\(", 'model.write("model.lp")', ""),
    "JuMP": (r"\busing JuMP|@(?:variable|objective|constraint)s?\(", 'write_to_file(model, "model.lp")', ""),
    "AMPL or MathProg": (
        r"\bvar \w+ ?(?:[{;]|[<>]=)(?=[\s\S]{0,2000}?imize \w+ ?:)",
        "glpsol --check -m model.mod --wlp model.lp",
        _NO_CONSTANT,
    ),
    "a modelling language": (r"\b(?:pywraplp|docplex|optimproblem|sdpvar|cvx_begin)\b", "its own command", ""),
}
MODEL = re.compile("|".join(f"({sign})" for sign, _, _ in _MODELS.values()))
TABLEAU = re.compile(
    r"(?im)^(?=.*\bx_?[1₁]?\b)(?=.*\b(?:s_?[1₁]|basis|basic|bv)\b)(?=.*\b(?:rhs|b|z|p|solution|value)\b)[^=<>≤≥+\n]{1,200}$"
    r"|^[ \t|]*+[cz]_?j\b[^=\n]{0,200}$"
)
_ASSIGNED = re.compile(
    r"(?<![\w.])(?:([cf]|obj|costs?|[PQH])|([AG](?:_?(?:ub|eq))?)|([bh](?:_?(?:ub|eq))?)) {0,9}(?:=|<-)(?!=)"
)


def has_arrays_of_a_program(code: str) -> bool:
    """An objective, a matrix and a right side, under their usual names."""
    return {found.lastindex for found in _ASSIGNED.finditer(code)} == {1, 2, 3}


def refuse_model(text: Text) -> Reading:
    found = MODEL.search(comments.code_in(text))
    assert found and found.lastindex
    name, (_, line, loss) = list(_MODELS.items())[found.lastindex - 1]
    raise InputError(
        f"This program is in {name}, which is not read. Write an LP file with {line}, and open that. {loss}".strip()
    )


def refuse_tableau(_: Text) -> Reading:
    raise InputError(
        "This is a simplex tableau, which is not read. Write its program, as in: max 3a + 5b, s.t. a + b <= 4"
    )


def refuse_arrays(_: Text) -> Reading:
    raise InputError(
        "These are the arrays of a program, but nothing says how they make one. Add a line such as "
        "min x'Qx/2 + c'x s.t. Ax <= b, x >= 0, or a call of linprog or quadprog."
    )
