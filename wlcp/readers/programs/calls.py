"""A program from a call of SciPy's linprog, or of MATLAB's linprog or quadprog."""

import ast
import re
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from wlcp.lcp import Array
from wlcp.limits import InputError
from wlcp.notation import counted
from wlcp.problems.conversions import scenario_of
from wlcp.programs.program import require_few
from wlcp.readers.programs.arrays import between, identity_bounds, program_from
from wlcp.readers.reading import Choice, Reading, caught, quoted_line
from wlcp.readers.scripts.calls import CallLog
from wlcp.readers.scripts.interpreter import Interpreter
from wlcp.readers.scripts.language import MATLAB, PYTHON, language_of
from wlcp.readers.scripts.parser import Parser
from wlcp.readers.scripts.python import parse_python
from wlcp.readers.scripts.reader import PROMPT
from wlcp.readers.scripts.tree import dotted, require_few_lines
from wlcp.readers.scripts.work import Budget, Unknown
from wlcp.readers.solvers import MAX_PROBLEMS

CALL = re.compile(r"(?<!\w)(?:(?:int)?linprog|quadprog|milp) ?\( ?(\w*)")
_SCIPY = ("c", "A_ub", "b_ub", "A_eq", "b_eq", "bounds", "method", "callback", "options", "x0", "integrality")
_MATLAB = ("f", "A", "b", "Aeq", "beq", "lb", "ub")
_SOLVERS = ("linprog", "quadprog", "intlinprog", "milp")


@dataclass(frozen=True)
class _Call:
    solver: str
    line: int
    arguments: list[tuple[str, Any]]  # each keyword, or "", with its value

    @property
    def problem(self) -> bytes:
        with np.printoptions(threshold=10**6, precision=17):
            return repr((self.solver, self.arguments)).encode()


class _Log(CallLog):
    def is_solver(self, name: str) -> bool:
        return self.imported.get(name, name).rpartition(".")[2] in _SOLVERS

    def solves(self, call: ast.Call) -> bool:
        return self.is_solver(dotted(call.func) or "")

    def note(self, node: ast.Call, statement: ast.stmt) -> None:
        self.pay_for_call()
        if len(self.calls) <= MAX_PROBLEMS:
            name, keywords = (
                dotted(node.func) or "",
                [""] * len(node.args) + [each.arg or "**" for each in node.keywords],
            )
            values = [each.value for each in self.arguments(node, statement)]
            solver = self.imported.get(name, name).rpartition(".")[2]
            self.add(_Call(solver, getattr(node, "lineno", statement.lineno), list(zip(keywords, values, strict=True))))


@np.errstate(all="ignore")
def read_call(text: str) -> Reading:
    require_few_lines(text)
    source = PROMPT.sub("", text)
    is_python = language_of(source) is PYTHON or bool(re.search(r"\b(?:[Ab]_(?:ub|eq)|bounds|method) ?=|scipy", source))
    statements = parse_python(source) if is_python else Parser(source, MATLAB).statements()
    top = Interpreter(PYTHON if is_python else MATLAB, Budget(), log=_Log)
    top.run(statements)
    calls: list[Any] = top.log.calls
    for function in (each for each in statements if isinstance(each, ast.FunctionDef) and not calls):
        inner = top.enter(function)
        inner.run(function.body)
        calls = inner.log.calls
    if not calls:
        raise InputError("The call of the solver cannot be read. Put it on a line of its own, after its arrays.")
    lines = source.split("\n")
    if len(calls) == 1:
        return _reading(calls[0], is_python, lines)
    options = [
        (f"Line {each.line}: {quoted_line(lines, each.line)}", caught(partial(_reading, each, is_python, lines)))
        for each in calls[:MAX_PROBLEMS]
    ]
    places = ", ".join(dict.fromkeys(str(each.line) for each in calls))
    raise Choice(f"The solver is called with different programs, in line {places}. Keep one call.", options)


def _reading(call: _Call, is_python: bool, lines: list[str]) -> Reading:
    in_matlab = ("H", *_MATLAB) if call.solver == "quadprog" else _MATLAB
    order = _SCIPY if is_python else in_matlab
    given = {
        keyword or (order[i] if i < len(order) else ""): value for i, (keyword, value) in enumerate(call.arguments)
    }
    try:
        if call.solver in ("intlinprog", "milp") or _array(given, "integrality", lines).any():
            raise InputError("it asks for integer variables. This method needs real ones.")
        if "**" in given or (is_python and call.solver != "linprog"):
            raise InputError("its arguments are not in a form that is read.")
        if is_python and (strange := given.keys() - {*_SCIPY, ""}):
            raise InputError(f"linprog has no argument {min(strange)}.")
        c = _array(given, order[call.solver == "quadprog"], lines).ravel()
        H = _array(given, "H", lines)
        size = len(c) or (len(np.atleast_2d(H)) if H.size else 0)
        if not size:
            raise InputError("the objective is empty.")
        require_few(size, 0, 0)
        if H.size and H.size != size**2:
            raise InputError(f"H must be {size} × {size}, since f has {counted(size, 'number')}.")
        A, b, E, f = (name for name in order if name[0] in "Ab" and name != "bounds")
        rows, sides = _system(given, A, b, size, lines)
        constraints = list(between(rows, np.full(len(sides), -np.inf), sides))
        rows, sides = _system(given, E, f, size, lines)
        constraints += between(rows, sides, sides)
        constraints += identity_bounds(*(_scipy_bounds if is_python else _matlab_bounds)(given, size, lines))
        names = [f"x{j + 1}" for j in range(size)]
        Q = H.reshape(size, size) if H.size else np.zeros((size, size))
        program = program_from(names, False, c if len(c) else np.zeros(size), Q, 0.0, constraints)
    except InputError as error:
        raise InputError(f"In the call in line {call.line}, {quoted_line(lines, call.line)}: {error}") from None
    is_bounded = _array(given, "bounds" if is_python else "lb", lines).size
    default = "SciPy takes every variable as ≥ 0" if is_python else "MATLAB takes every variable as free"
    notes = [] if is_bounded else [f"The call gives no lower bounds, and {default}."]
    return Reading(
        scenario_of(program), (f"Read the call of {call.solver} in line {call.line}, which minimises.", *notes)
    )


def _array(given: dict[str, Any], name: str, lines: list[str]) -> Array:
    value = given.get(name)
    if isinstance(value, Unknown):
        raise InputError(
            f"{name} is not known, because line {value.line}, {quoted_line(lines, value.line)}, {value.reason}."
        )
    try:
        array = np.array(() if value is None else value, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{name} is not an array of numbers.") from None
    if np.isnan(array).any() and name != "bounds":
        raise InputError(f"{name} holds something that is not a number.")
    return array


def _system(given: dict[str, Any], matrix: str, vector: str, size: int, lines: list[str]) -> tuple[Array, Array]:
    rows, sides = _array(given, matrix, lines), _array(given, vector, lines).ravel()
    if (rows.size or sides.size) and np.atleast_2d(rows).shape != (len(sides), size):
        shape = " × ".join(map(str, np.atleast_2d(rows).shape))
        raise InputError(f"{matrix} is {shape}, but {vector} and the objective ask for {len(sides)} × {size}.")
    return rows.reshape(len(sides), size), sides


def _scipy_bounds(given: dict[str, Any], size: int, lines: list[str]) -> tuple[Array, Array]:
    pairs = _array(given, "bounds", lines)
    if pairs.size not in (0, 2) and pairs.shape != (size, 2):
        raise InputError(f"bounds must be one pair, or a pair for each of the {size} variables.")
    lower, upper = np.broadcast_to(pairs.reshape(-1, 2) if pairs.size else [0, np.inf], (size, 2)).T
    return np.where(np.isnan(lower), -np.inf, lower), np.where(np.isnan(upper), np.inf, upper)


def _matlab_bounds(given: dict[str, Any], size: int, lines: list[str]) -> tuple[Array, Array]:
    """A short vector bounds only the first variables."""
    lower, upper = (_array(given, name, lines).ravel() for name in ("lb", "ub"))
    if max(len(lower), len(upper)) > size:
        raise InputError(f"a bound has more entries than the {size} variables.")
    return np.r_[lower, np.full(size - len(lower), -np.inf)], np.r_[upper, np.full(size - len(upper), np.inf)]
