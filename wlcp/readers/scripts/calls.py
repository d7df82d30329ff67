"""Notes each call of an LCP solver, with what its arguments hold at that line."""

import ast
import copy
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from wlcp.readers.naming import Given, Origin
from wlcp.readers.reading import MAX_PROBLEMS, part_named
from wlcp.readers.scripts.expressions import Evaluator
from wlcp.readers.scripts.operators import entries
from wlcp.readers.scripts.origins import Origins
from wlcp.readers.scripts.tree import Operation, dotted, names_in
from wlcp.readers.scripts.work import NotGiven, Unknown
from wlcp.readers.solvers import Call, call_of, is_solver, may_be_solver

_OWN_SOLVER = re.compile(r"solv|ipm|interior|newton|pgs|psor", re.IGNORECASE)
_CALL_COST = 20_000  # in entries: a call in a loop is slow to note, and then to skip
_COPYING = 5  # what it costs to keep and compare an entry, against working one out
_FLIPPED = (["M", "-q"], ["-M", "q"], ["-M", "-q"])


class CallLog:
    def __init__(self, evaluator: Evaluator, origins: Origins) -> None:
        self.calls: list[Call] = []
        self.imported: dict[str, str] = {}  # the real names behind import … as
        self._evaluator, self._variables, self._origins = evaluator, evaluator.variables, origins
        self._problems: set[str] = set()  # variables that hold a call's result, such as p in p = LCP(M, q)
        self._seen: set[object] = set()

    def solves(self, call: ast.Call) -> bool:
        name = dotted(call.func) or ""
        return self.is_solver(name) or (may_be_solver(name) and [*map(_signed_name, call.args[:2])] in _FLIPPED)

    def is_solver(self, name: str) -> bool:
        """By its name, or as the script's own solve(M, q)."""
        held = self._variables.get(name)
        if isinstance(held, ast.FunctionDef):
            return is_solver(name) or ({"M", "q"} <= set(_parameters(held)) and bool(_OWN_SOLVER.search(name)))
        is_indexed = isinstance(held, np.ndarray)  # with MATLAB's round brackets
        return is_solver(self.imported.get(name, name)) and not is_indexed

    def note(self, node: ast.Call, statement: ast.stmt) -> None:
        self.pay_for_call()
        if len(self.calls) > MAX_PROBLEMS or any(map(self._holds_problem, node.args[:1])):
            return
        name = dotted(node.func) or ""
        starts = (each for each in self._variables if part_named(each) == "x0")
        start = next((Given(_kept(self._variables[x]), self._origins.get(x, Origin()), x) for x in starts), None)
        call = call_of(name, getattr(node, "lineno", statement.lineno), self.arguments(node, statement), start)
        if call and self._poses_problem(call, names_in(node) - names_in(node.func)):
            self._problems |= {dotted(target) or "" for target in getattr(statement, "targets", [])}
            self.add(call)

    def pay_for_call(self) -> None:
        with suppress(Unknown):  # the arguments will say so
            self._evaluator.budget.spend(_CALL_COST)

    def add(self, call: Any) -> None:
        """A loop may make the same call thousands of times."""
        if (key := call.problem) not in self._seen:
            self._seen.add(key)
            self.calls.append(call)

    def arguments(self, node: ast.Call, statement: ast.stmt) -> list[Given]:
        own = self._variables.get(dotted(node.func) or "")
        roles = _parameters(own) if isinstance(own, ast.FunctionDef) else []
        given = [(roles[i] if i < len(roles) else "", each) for i, each in enumerate(node.args)]
        given += [(each.arg or "**", each.value) for each in node.keywords]
        line, local = getattr(node, "lineno", statement.lineno), set(_bound_within(statement))
        found: list[Given] = []
        for role, source in given:
            if not role and len(found) > 2 and isinstance(found[-1].value, str):
                role = found[-1].value  # MATLAB's 'name', value
            origin = self._origins.of(source, statement)
            found.append(Given(self._value(source, line, local), origin, dotted(source) or "", role))
        return found

    def _value(self, source: ast.expr, line: int, local: set[str]) -> Any:
        if names_in(source) & (local - set(_bound_within(source))):
            return Unknown("is in a loop or block that is not followed", line)
        try:
            value = self._evaluator.value(source)
            self._evaluator.budget.spend(_COPYING * entries(value))
            return _kept(value)
        except Unknown as unknown:
            return unknown if unknown.line else Unknown(unknown.reason, line, unknown.is_parsed)

    def _holds_problem(self, node: ast.expr) -> bool:
        if isinstance(node, ast.Call):
            return self.is_solver(dotted(node.func) or "")
        name = dotted(node)
        return isinstance(node, ast.Starred) or name in self._problems or f"{name}.M" in self._variables

    def _poses_problem(self, call: Call, names: set[str]) -> bool:
        """Not a line on usage ahead of the data, a call that only passes arguments on, or one that takes sizes."""
        data = [call.M.value, call.q.value]
        if any(isinstance(value, NotGiven) for value in data):
            return False
        if all(isinstance(value, Unknown) for value in data):
            has_arrays = any(isinstance(value, np.ndarray | list) for value in self._variables.values())
            is_set = any(getattr(self._variables.get(name), "is_parsed", False) for name in names)
            return is_set or (has_arrays and not call.is_bare)
        return call.M.shape != (1, 1) or bool({"M", "q"} & names) or np.ndim(call.M.value) > 0


def calls_in(node: ast.AST) -> Iterator[ast.Call]:
    """None from the body of a function. It does not recurse, since a long sum is a deep tree."""
    waiting = [node]
    while waiting:
        node = waiting.pop()
        if isinstance(node, ast.Call):
            yield node
        if not isinstance(node, ast.FunctionDef | ast.ClassDef):
            waiting += reversed([*(getattr(node, "calls", None) or ast.iter_child_nodes(node))])


def _parameters(function: ast.FunctionDef) -> list[str]:
    return [each.arg for each in function.args.args]


def _bound_within(whole: ast.AST) -> Iterator[str]:
    for node in ast.walk(whole):
        if isinstance(node, ast.comprehension):
            yield from names_in(node.target)
        elif isinstance(node, ast.Lambda):
            yield from (each.arg for each in node.args.args)


def _kept(value: Any) -> Any:
    """A later line may change an array in place."""
    return copy.deepcopy(value) if isinstance(value, np.ndarray | list | tuple) else value


def _signed_name(node: ast.expr) -> str | None:
    match node:
        case ast.UnaryOp(ast.USub(), operand) | Operation(sign="-", operands=[operand]):
            return f"-{dotted(operand)}"
    return dotted(node)
