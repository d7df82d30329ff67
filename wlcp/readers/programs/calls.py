"""A program from the call of a solver. Each solver that is read is a row of `_SOLVERS`."""

import ast
import re
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from wlcp.limits import InputError
from wlcp.problems.conversions import scenario_of
from wlcp.readers.naming import Given, Origin
from wlcp.readers.programs.arrays import SCIPY, Names, program_of
from wlcp.readers.reading import MAX_PROBLEMS, Reading, followed_by
from wlcp.readers.scripts.calls import CallLog
from wlcp.readers.scripts.interpreter import Interpreter
from wlcp.readers.scripts.language import MATLAB, PYTHON, Language, language_of
from wlcp.readers.scripts.reader import PROMPT, explained, statements_of, with_lines_of_code
from wlcp.readers.scripts.tree import dotted, require_few_lines
from wlcp.readers.scripts.work import Budget
from wlcp.readers.solvers import the_only_call
from wlcp.readers.text import comments
from wlcp.readers.text.places import Fault, Text


class _Solver(NamedTuple):
    owner: str
    names: Names  # in the order of its arguments
    options: tuple[str, ...] | None = None  # that may follow, if only these may


_MATLAB = Names("H", "f", "A", "b", "Aeq", "beq", "lb", "ub")
_SOLVERS = {
    ("linprog", PYTHON): _Solver("SciPy", SCIPY._replace(Q=""), ("method", "callback", "options", "x0", "integrality")),
    ("linprog", MATLAB): _Solver("MATLAB", _MATLAB._replace(Q="")),
    ("quadprog", MATLAB): _Solver("MATLAB", _MATLAB),
    ("solve_qp", PYTHON): _Solver("qpsolvers", Names("P", "q", "G", "h", "A", "b", "lb", "ub")),
}
_OTHERS = (
    r"intlinprog|milp|solvers\.(?:cone)?[lq]p|lp|qp|solve\.QP|solveLP|Rglpk_solve_LP|glpk|lsqlin|fmincon|OSQP|simplex"
    r"|(?:optimize|opt)\.minimize|minimize(?=\(\w+, ?(?:\w*0|\[))|LinearProgramming"
)
CALL = re.compile(rf"(?<!\w)({'|'.join(name for name, _ in _SOLVERS)}|(?:{_OTHERS})(?! )) ?[(\[]")
_ONLY_IN_PYTHON = re.compile(r"scipy|solve_qp|linprog ?\([^;]{0,4000}?\b(?:[Ab]_(?:ub|eq)|bounds|method) ?=")
_INSTEAD = "Write the program out, or hand its arrays to linprog, quadprog or solve_qp of qpsolvers."


@dataclass(frozen=True)
class _Call:
    solver: str
    line: int
    arguments: list[Given]

    @property
    def problem(self) -> str:
        with np.printoptions(threshold=10**6, precision=17):
            return repr([self.solver, *((each.role, each.value) for each in self.arguments)])


class _Log(CallLog):
    def is_solver(self, name: str) -> bool:
        return (self._own_name(name), self._evaluator.language) in _SOLVERS

    def solves(self, call: ast.Call) -> bool:
        return self.is_solver(dotted(call.func) or "")

    def note(self, node: ast.Call, statement: ast.stmt) -> None:
        self.pay_for_call()
        if len(self.calls) <= MAX_PROBLEMS:
            line = getattr(node, "lineno", statement.lineno)
            self.add(_Call(self._own_name(dotted(node.func) or ""), line, self.arguments(node, statement)))

    def _own_name(self, name: str) -> str:
        return self.imported.get(name, name).rpartition(".")[2]


@np.errstate(all="ignore")
def read_call(text: Text) -> Reading:
    require_few_lines(text)
    code = comments.without(comments.ANY, text)
    source = PROMPT.sub("", text)
    language = PYTHON if language_of(source) is PYTHON or _ONLY_IN_PYTHON.search(code) else MATLAB
    found = list(CALL.finditer(code))
    is_other_qp = re.search(r"(?:import|from) quadprog|quadprog\.solve", code)  # whose solve_qp has other signs
    if is_other_qp or not any((call[1], language) in _SOLVERS for call in found):
        if not found:
            raise InputError(f"There is no call of a solver. {_INSTEAD}")
        is_whole = found[0][1] in ("intlinprog", "milp")
        cause = "asks for integer variables. This method needs real ones." if is_whole else f"is not read. {_INSTEAD}"
        raise code.fault(*found[0].span(1), f"this program's call of {{}} {cause}")
    reads = [(call.line, partial(_reading, call, language, text)) for call in _calls(source, language)]
    if not reads:
        raise code.fault(found[0].start(), 0, "this call cannot be read. Put it on its own line, after its arrays.")
    return followed_by(partial(the_only_call, reads, text), partial(with_lines_of_code, source, ()))


def _calls(source: str, language: Language) -> list[Any]:
    statements, top = statements_of(source, language), Interpreter(language, Budget(), log=_Log)
    top.run(statements)
    for function in (each for each in statements if isinstance(each, ast.FunctionDef) and not top.log.calls):
        top.run_within(top.enter(function), function)
    return top.log.calls


def _reading(call: _Call, language: Language, text: Text) -> Reading:
    solver, place = _SOLVERS[call.solver, language], text.line(call.line)
    order = [*filter(None, solver.names), *(solver.options or ())]
    roles = (each.role or "".join(order[i : i + 1]) for i, each in enumerate(call.arguments))
    given = {role: explained(each, role, text) for role, each in zip(roles, call.arguments, strict=True)}
    try:
        if "**" in given:
            raise InputError("Its arguments are not in a form that is read. Give each by its name.")
        if solver.options and (strange := given.keys() - {*order, ""}):
            raise InputError(f"{call.solver} has no argument {min(strange)}.")
        if "integrality" in given and np.any(given["integrality"].value):
            raise InputError("It asks for integer variables. This method needs real ones.")
        program = program_of({role: each.value for role, each in given.items() if role}, solver.names)
    except Fault:
        raise
    except InputError as error:
        raise Fault(f"In the call in {place}, {place.quote}: {error}", place) from None
    notes = [f"Read the call of {call.solver} in {place}, which minimises."]
    if not min(given.get(solver.names.lower, Given(None)).shape, default=0):
        default = "free" if solver.names.upper else "≥ 0"
        notes.append(f"The call gives no lower bounds, and {solver.owner} takes every variable as {default}.")
    origin = Origin().joined(*(each.origin for role, each in given.items() if role and role in solver.names))
    return Reading(scenario_of(program), tuple(notes), origin.lines)
