"""Runs a script's statements. It fails closed: what is not understood makes unknown whatever it could change."""

import ast
import copy
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from wlcp.limits import MAX_NESTING
from wlcp.readers.naming import Origin
from wlcp.readers.reading import part_named
from wlcp.readers.scripts import effects, operators
from wlcp.readers.scripts.calls import CallLog, calls_in
from wlcp.readers.scripts.expressions import Evaluator
from wlcp.readers.scripts.language import JULIA, PYTHON, Language
from wlcp.readers.scripts.origins import Origins
from wlcp.readers.scripts.tree import Brackets, Opaque, Operation, TestSet, dotted, names_in, targets_of
from wlcp.readers.scripts.work import Budget, NotGiven, Unknown

_DEEPEST_CALL = 3
_GIVES_VIEW = re.compile("view|asarray|asmatrix|flat|enumerate|zip|reshape|ravel|diag|transpose|from_numpy")


class _Returned(Exception):
    def __init__(self, value: Any) -> None:
        self.value = value


class Interpreter:
    def __init__(
        self, language: Language, budget: Budget, outer: "Interpreter | None" = None, log: type[CallLog] = CallLog
    ) -> None:
        self.language, self.budget = language, budget
        self.depth: int = outer.depth + 1 if outer else 0
        inherited = outer.variables if outer else {}
        # A MATLAB function sees other functions, but none of the script's variables.
        self.variables: dict[str, Any] = {
            name: value
            for name, value in inherited.items()
            if language.name != "MATLAB" or isinstance(value, ast.FunctionDef)
        }
        self.evaluator = Evaluator(self.variables, language, budget)
        self.evaluator.call_own = self._call
        self.origins: Origins = Origins(outer.origins if outer else {})
        self.log: CallLog = log(self.evaluator, self.origins)
        self.log.imported |= outer.log.imported if outer else {}
        self._held_by: defaultdict[str, set[str]] = defaultdict(set)  # an unknown value may be a view of these
        self._last: list[str] = []
        self._test_depth = 0
        self._test_names: set[str] = set()  # the variables that only test sets make
        self._solving: dict[ast.AST, list[ast.Call]] = outer._solving if outer else {}

    def run(self, statements: Sequence[ast.stmt]) -> Any:
        """Returns what a `return` gives."""
        self.variables |= {each.name: each for each in statements if isinstance(each, ast.FunctionDef)}
        try:
            self._block(statements)
        except _Returned as returned:
            return returned.value
        return Unknown("calls a function that returns nothing")

    def enter(self, function: ast.FunctionDef, arguments: Sequence[Any] = ()) -> "Interpreter":
        """A scope for the function's body. A parameter that is not given has its default, or is unknown."""
        inner = Interpreter(self.language, self.budget, self, type(self.log))
        names, defaults = [each.arg for each in function.args.args], function.args.defaults
        for name in names:
            inner.variables[name] = NotGiven(f"takes {name} as an argument", function.lineno)
        for name, default in zip(names[len(names) - len(defaults) :], defaults, strict=True):
            with suppress(Unknown):
                inner.variables[name] = self.evaluator.value(default)
        inner.variables |= dict(zip(names, arguments, strict=False))
        inner.origins |= dict.fromkeys(names, Origin())
        inner.origins.around = self.origins.around.joined(Origin(frozenset([function.lineno])))
        return inner

    def _call(self, function: ast.FunctionDef, arguments: list[Any]) -> Any:
        """Only a function of sizes is followed. One that takes arrays is a solver, or could change them."""
        if self.depth >= _DEEPEST_CALL or any(np.size(each) != 1 for each in arguments) or function.decorator_list:
            raise Unknown(f"calls the script's own function {function.name}, which is not followed")
        self._forget_effects(ast.Call(ast.Name(function.name), [], []), function.lineno)
        if isinstance(result := self.run_within(self.enter(function, arguments), function), Unknown):
            raise result
        return result

    def run_within(self, inner: "Interpreter", function: ast.FunctionDef) -> Any:
        result = inner.run(function.body)
        self.origins[function.name] = inner.origins.get("return", Origin())
        for call in inner.log.calls:
            self.log.add(call)
        return result

    def solving_calls(self, node: ast.AST, depth: int = 0) -> list[ast.Call]:
        """The calls of a solver, and of the script's functions that call one."""
        if node not in self._solving:
            self._solving[node] = []  # a function may call itself
            self._solving[node] = [call for call in calls_in(node) if self._solves(call, depth)]
        return self._solving[node]

    def _solves(self, call: ast.Call, depth: int) -> bool:
        own = self.variables.get(dotted(call.func) or "")
        body = own.body if isinstance(own, ast.FunctionDef) and depth < MAX_NESTING else []
        return self.log.solves(call) or any(self.solving_calls(each, depth + 1) for each in body)

    def _note_calls(self, node: ast.AST, statement: ast.stmt) -> None:
        for call in self.solving_calls(node):
            own = self.variables.get(dotted(call.func) or "")
            if self.log.solves(call):
                self.log.note(call, statement)
            elif isinstance(own, ast.FunctionDef) and self.depth < _DEEPEST_CALL and not self.budget.is_spent:
                # It runs on copies, only to see what it hands to the solver.
                inner = self.enter(own)
                inner.variables |= {
                    name: copy.deepcopy(value)
                    for name, value in inner.variables.items()
                    if isinstance(value, np.ndarray | list)
                }
                for each in self.log.arguments(call, statement):
                    inner.variables[each.role], inner.origins[each.role] = each.value, each.origin
                self.run_within(inner, own)

    def _block(self, statements: Sequence[ast.stmt]) -> None:
        for statement in statements:
            is_block = hasattr(statement, "body")
            if head := getattr(statement, "test", None) if is_block else statement:
                self._note_calls(head, statement)
            try:
                self.budget.spend()
                self._statement(statement)
                if not is_block:
                    self.origins.record(statement, self.variables, self.language)
            except Unknown as unknown:
                self._skip(statement, unknown)
                if is_block:  # only now is all that the block could change unknown
                    self._note_calls(statement, statement)

    def _statement(self, statement: ast.stmt) -> None:
        value = self.evaluator.value
        match statement:
            case ast.Assign(targets, source):
                self._assign(targets, value(source))
            case ast.AnnAssign(target, _, ast.expr() as source):
                self._assign([target], value(source))
            case ast.AugAssign(target, sign, source):
                self._update(target, value(ast.BinOp(target, sign, source)))
            case ast.For(target, source, body, []) if not self._is_solver(statement) and not _leaves_early(body):
                header = self.origins.of(source, statement).joined(Origin(names=frozenset(targets_of(target))))
                with self.origins.within(header):
                    self._loop(target, value(source), body)
            case ast.If(test, body, otherwise):
                truth = value(test)
                with self.origins.within(self.origins.of(test, statement)):
                    self._block(body if np.size(truth) and np.all(truth) else otherwise)
            case ast.ImportFrom(names=aliases):
                self.log.imported |= {each.asname: each.name for each in aliases if each.asname}
            case TestSet():
                self._test_set(statement.body)
            case ast.Return(source):
                result = self._tried(source, statement.lineno)
                self.origins["return"] = self.origins.of(statement, statement)
                raise _Returned(result)
            case ast.Expr(ast.Constant(str())) | ast.Pass() | ast.Import() | ast.FunctionDef() | ast.Assert():
                pass
            case ast.ClassDef(body=body) if all(isinstance(each, ast.FunctionDef | ast.Expr) for each in body):
                pass  # methods change nothing until they are called
            case ast.Expr(source) if not names_in(source):
                raise Unknown("goes on with numbers that belong to no statement", is_parsed=False)
            case ast.Expr(source):
                value(source)
            case Opaque():
                raise Unknown("cannot be read", is_parsed=False)
            case _:
                raise Unknown("is in a loop or block that is not followed")

    def _test_set(self, body: list[ast.stmt]) -> None:
        """It cannot rebind the script's own variables. Those that it makes are kept, since they may be the data."""
        outer = {name: value for name, value in self.variables.items() if name not in self._test_names}
        origins = {name: self.origins.get(name, Origin()) for name in outer}
        self._test_depth += 1
        self._block(body)
        self._test_depth -= 1
        if not self._test_depth:
            self._test_names = self.variables.keys() - outer.keys()
            hidden = [name for name in outer if not origins[name].lines <= self.origins.get(name, Origin()).lines]
            self.variables |= {name: outer[name] for name in hidden}
            self.origins |= {name: origins[name] for name in hidden}

    def _tried(self, source: ast.expr | None, line: int) -> Any:
        try:
            return self.evaluator.value(source) if source else Unknown("returns nothing", line)
        except Unknown as unknown:
            return Unknown(unknown.reason, unknown.line or line)

    def _loop(self, target: ast.expr, values: Any, body: list[ast.stmt]) -> None:
        items = operators.upright(values).T[:, :, None] if self.language.name == "MATLAB" else values
        for item in items if isinstance(items, list | tuple) or np.ndim(items) else [items]:
            self.budget.spend()
            self._store(target, item)
            self.origins |= dict.fromkeys(targets_of(target), self.origins.around)
            self._block(body)

    def _is_solver(self, loop: ast.AST) -> bool:
        """A loop that comes after M and q, uses them or is not understood, and leaves them alone."""
        changed = {part_named(name) for name in effects.could_change(loop, self.variables, self.language)}
        has_data = {"M", "q"} <= {
            part_named(name) for name, value in self.variables.items() if isinstance(value, np.ndarray | list)
        }
        return (
            has_data
            and "x0" in changed
            and not {"M", "q"} & changed
            and (not isinstance(loop, ast.For) or bool({"M", "q"} & names_in(loop)))
        )

    def _assign(self, targets: list[ast.expr], value: Any) -> None:
        for target in targets:
            self._store(target, value)
        self._last = [name for target in targets for name in targets_of(target)]

    def _store(self, target: ast.expr, value: Any) -> None:
        try:
            self._put(target, value)
        except (ArithmeticError, ValueError, TypeError, LookupError, AttributeError) as error:
            raise Unknown("cannot be worked out: its sizes do not fit") from error

    def _put(self, target: ast.expr, value: Any) -> None:
        match target:
            case ast.Name(name):
                self.variables[name] = value
                self._held_by.pop(name, None)
            case ast.Attribute(owner) if (name := dotted(target) or "") and not isinstance(
                self.variables.get(dotted(owner) or ""), np.ndarray
            ):
                self.variables[name] = value
            case ast.Tuple(items) | ast.List(items) | Brackets(entries=items):
                if self.language is not PYTHON:
                    value = [value] if len(items) < 2 else np.ravel(value) if isinstance(value, np.ndarray) else value
                for item, each in zip(items, value, strict=True):
                    self._put(item, each)
            case _:
                self._put_entries(target, value)

    def _put_entries(self, target: ast.expr, value: Any) -> None:
        match target:
            case ast.Call(ast.Name("diag"), [ast.Name(name) as owner], []) if self.language.name == "R":
                self.variables[name] = np.array(self.evaluator.value(owner), dtype=float)
                np.fill_diagonal(self.variables[name], value)
            case ast.Subscript(owner, index) if self.language is PYTHON:
                array, wanted = self.evaluator.value(owner), self.evaluator.value(index)
                if isinstance(array, list) and not isinstance(value, int | float):
                    raise Unknown("puts a list into a list")
                array[wanted] = value
            case ast.Subscript(owner, ast.Constant()) if self.language is JULIA:
                array = self.evaluator.value(owner)
                array[...] = operators.upright(value) if array.ndim == 2 else value
            case ast.Subscript(owner, ast.Tuple(nodes)) | ast.Call(owner, nodes, []) if (
                name := dotted(owner) or ""
            ) and isinstance(target, ast.Call) == (self.language.name == "MATLAB"):
                array = self.evaluator.value(owner) if name in self.variables else np.empty((0, 0))
                self.budget.spend(np.size(array) / 20)
                self.variables[name] = operators.with_entries(
                    array, self.evaluator.indices(array, nodes), value, self.language
                )
            case _:  # -M = … is a label, not code
                raise Unknown("assigns in a way that is not read", is_parsed=not isinstance(target, Operation))

    def _update(self, target: ast.expr, value: Any) -> None:
        """Python's += changes an array or a list in place, which every other name for it sees."""
        held = self.evaluator.value(target)
        if isinstance(target, ast.Name) and isinstance(held, np.ndarray | list):
            if np.shape(held) != np.shape(value) or (
                isinstance(held, np.ndarray) and not np.can_cast(value.dtype, held.dtype, "same_kind")
            ):
                raise Unknown("updates an array with values that do not fit it")
            held[:] = value
        else:
            self._store(target, value)

    def _skip(self, statement: ast.stmt, unknown: Unknown) -> None:
        line = statement.lineno
        is_code = unknown.is_parsed or isinstance(statement, ast.If | ast.For)
        cause = type(unknown)(unknown.reason, unknown.line or line, is_code)
        if isinstance(statement, ast.Assign) and all(map(dotted, statement.targets)):
            self._forget_effects(statement.value, line)
            self._last = [dotted(target) or "" for target in statement.targets]
            is_view = self.language.shares_arrays and _may_be_view(statement.value)
            self.variables |= dict.fromkeys(self._last, cause)
            self._held_by |= {name: names_in(statement.value) if is_view else set() for name in self._last}
        else:
            self._forget(self._at_risk(statement), cause)
        if _returns(statement) and self.depth:
            raise _Returned(cause)

    def _at_risk(self, statement: ast.stmt) -> set[str]:
        changed = effects.could_change(statement, self.variables, self.language)
        if getattr(statement, "is_numbers", False) or (isinstance(statement, ast.Expr) and not names_in(statement)):
            changed.update(self._last)  # they may be more rows of it
        if isinstance(statement, ast.For | ast.While) and self._is_solver(statement):
            changed = {name for name in changed if part_named(name) != "x0" or name not in self.variables}
        if isinstance(statement, ast.For | ast.While | ast.If | ast.With | ast.Try):
            changed |= self._reachable(statement)
        return changed

    def _reachable(self, block: ast.stmt) -> set[str]:
        """What a block could change through another name, as in: for row in M: row[0] = 1."""
        if not self.language.shares_arrays:
            return set()
        in_part = {
            name
            for node in ast.walk(block)
            if isinstance(node, ast.Assign | ast.AugAssign)
            for target in getattr(node, "targets", [getattr(node, "target", node)])
            if not dotted(target) or isinstance(node, ast.AugAssign)
            for name in targets_of(target)
        }
        views = [
            (node.target, node.iter) if isinstance(node, ast.For) else (node.targets[0], node.value)
            for node in ast.walk(block)
            if isinstance(node, ast.For | ast.Assign)
        ]
        return {
            name
            for target, source in views
            if in_part & names_in(target) and dotted(target) and _may_be_view(source)
            for name in names_in(source)
        }

    def _forget_effects(self, source: ast.expr, line: int) -> None:
        self._forget(
            effects.could_change(source, self.variables, self.language),
            Unknown("may be changed by a call that is not followed", line),
        )

    def _forget(self, names: Iterable[str], cause: Unknown) -> None:
        names = set(names)
        if effects.EVERYTHING in names:
            names = set(self.variables)
            cause = Unknown("loads or runs something that could set anything", cause.line)
        names |= {held for name in names for held in self._held_by.get(name, ())}
        names = effects.with_sharers(names, self.variables, self.language)
        names |= {name for name in self.variables if name.partition(".")[0] in names}
        for name in names:
            held = self.variables.get(name)
            # The first cause is the one to name. A word that is no variable stays free to be a function.
            is_word = held is None and self.evaluator.is_built_in(name)
            if not isinstance(held, ast.FunctionDef | Unknown) and not is_word:
                self.variables[name] = cause


def _may_be_view(source: ast.expr) -> bool:
    """Arithmetic makes a new array, and so does a solver. Indexing, attributes and methods may not."""
    if isinstance(source, ast.Call):
        name = dotted(source.func) or "."
        return name == "." or bool(_GIVES_VIEW.search(name.lower()))
    return not isinstance(source, ast.BinOp | ast.UnaryOp | ast.Compare)


def _leaves_early(body: list[ast.stmt]) -> bool:
    return any(isinstance(node, ast.Break | ast.Continue) for each in body for node in ast.walk(each))


def _returns(statement: ast.stmt) -> bool:
    return any(isinstance(node, ast.Return) for node in ast.walk(statement))
