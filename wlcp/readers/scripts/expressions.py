"""Works out one expression from the variables that are known."""

import ast
import re
from collections.abc import Callable, Iterator, MutableMapping
from typing import Any

import numpy as np

from wlcp.notation import quoted
from wlcp.readers.scripts import operators
from wlcp.readers.scripts.functions import function_named
from wlcp.readers.scripts.functions.matlab import IDENTITY
from wlcp.readers.scripts.functions.python import METHODS
from wlcp.readers.scripts.functions.shared import Function
from wlcp.readers.scripts.language import JULIA, PYTHON, Language, R
from wlcp.readers.scripts.tree import Brackets, Operation, dotted
from wlcp.readers.scripts.work import Budget, Unknown, require_room

_RANDOM = re.compile(r"(^|\.)(sp)?rand[a-z]*(\.|$)|^r(norm|unif)$|^sample$|default_rng|^rng\.|normrnd|unifrnd")
_TYPES: dict[str, type] = dict.fromkeys(("float", "double", "float64", "float32", "float_", "d"), float)
_TYPES |= dict.fromkeys(("int", "int64", "int32"), int)
_CONSTANTS = {"pi": np.pi, "np.pi": np.pi, "math.pi": np.pi, "np.newaxis": None, "true": 1.0, "false": 0.0}
_CONSTANTS |= dict.fromkeys(("Inf", "inf", "np.inf", "numpy.inf", "math.inf"), np.inf)  # for a solver's upper bounds
_OWN_CONSTANTS: dict[str, dict[str, Any]] = {
    "R": {"TRUE": 1.0, "FALSE": 0.0, "T": 1.0, "F": 0.0},
    "Julia": {"I": IDENTITY},
    "Python": {"__name__": "__main__"},
}


class Evaluator:
    def __init__(self, variables: MutableMapping[str, Any], language: Language, budget: Budget) -> None:
        self.variables, self.language, self.budget = variables, language, budget
        self.call_own: Callable[[ast.FunctionDef, list[Any]], Any] | None = None
        self.size_hint: int | None = None  # stands for a size that the script never gives
        self.used_hint = False
        self._constants = _CONSTANTS | _OWN_CONSTANTS.get(language.name, {})

    def value(self, node: ast.AST) -> Any:
        """Raises Unknown."""
        try:
            result = self._value(node)
        except (ArithmeticError, ValueError, TypeError, LookupError, AttributeError, RecursionError) as error:
            raise Unknown("cannot be worked out: its sizes or arguments do not fit") from error
        is_array = isinstance(result, np.ndarray)
        if isinstance(result, complex) or (is_array and (result.dtype.kind not in "fiub" or result.ndim > 2)):
            raise Unknown("is not a matrix of real numbers")
        size = result.size if is_array else 20 * operators.entries(result) if isinstance(result, list | tuple) else 0
        self.budget.spend(0 if isinstance(node, ast.Name) and is_array else size)
        return result

    def _value(self, node: ast.AST) -> Any:
        match node:
            case ast.Constant(value):
                return value.copy() if isinstance(value, np.ndarray) else value
            case ast.Name() | ast.Attribute() if self._is_named(name := dotted(node) or ""):
                return self._named(name)
            case ast.Name(name):
                _refuse_random(name)
                raise Unknown(f"uses {quoted(name)}, which the text does not set")
            case Operation():
                return operators.operation(node.sign, self._operands(node), self.language)
            case Brackets():
                return operators.brackets(
                    [[self.value(each) for each in row] for row in node.rows], node.has_commas, self.language
                )
            case ast.Slice(lower, upper, step):
                return slice(*(part and self.value(part) for part in (lower, upper, step)))
            case ast.Subscript(value, index):
                return self._picked(self.value(value), index)
            case ast.Call():
                return self._call(node)
        return self._python_value(node)

    def _python_value(self, node: ast.AST) -> Any:
        match node:
            case ast.Attribute(value, "T" | "shape" | "size" as name) if self.language is PYTHON:
                return getattr(self.value(value), name)
            case ast.BinOp(left, sign, right) | ast.Compare(left, [sign], [right]):
                return operators.python_operation(sign, self.value(left), self.value(right))
            case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
                held = self.value(operand)
                held = np.array(held) if isinstance(held, list | tuple) else held
                return -held if isinstance(sign, ast.USub) else +held
            case ast.List(items) | ast.Tuple(items):
                return (list if isinstance(node, ast.List) else tuple)(self.value(item) for item in items)
            case ast.ListComp(item, [loop]) | ast.GeneratorExp(item, [loop]) if dotted(loop.target) and not loop.ifs:
                return list(self._each(item, dotted(loop.target) or "", loop.iter))
            case ast.BoolOp(sign, sides):
                for side in sides:
                    if bool(last := self.value(side)) == isinstance(sign, ast.Or):
                        break
                return last
            case ast.IfExp(test, yes, no):
                return self.value(yes if self.value(test) else no)
        raise Unknown("cannot be read", is_parsed=not isinstance(node, ast.Set | ast.Dict))

    def _operands(self, node: Operation) -> list[Any]:
        operands = [self.value(each) for each in node.operands]
        if self.language is not JULIA or node.sign not in ("+", "-"):
            return operands
        for square in (each for each in operands if np.ndim(each) == 2 and len(each) == len(each.T)):
            return [np.eye(len(square)) if each is IDENTITY else each for each in operands]
        return operands

    def is_built_in(self, name: str) -> bool:
        return name in ("np", "numpy") or function_named(name, self.language) is not None

    def _is_named(self, name: str) -> bool:
        return name in self.variables or name in self._constants

    def _named(self, name: str) -> Any:
        value = self.variables.get(name, self._constants.get(name))
        if isinstance(value, Unknown):
            raise value
        if isinstance(value, ast.FunctionDef):
            raise Unknown(f"uses the function {quoted(name)} as a value")
        return value

    def _each(self, item: ast.expr, name: str, source: ast.expr) -> Iterator[Any]:
        inner = Evaluator(dict(self.variables), self.language, self.budget)
        for inner.variables[name] in self.value(source):
            yield inner.value(item)

    def indices(self, array: Any, nodes: list[ast.expr]) -> list[Any]:
        """Within them, `end` is the last index."""
        sizes = [np.size(array)] if len(nodes) == 1 else operators.upright(array).shape
        inner, found = Evaluator(dict(self.variables), self.language, self.budget), []
        for node, inner.variables["end"] in zip(nodes, sizes, strict=True):
            if any(
                isinstance(each, Operation) and each.sign.lstrip(".") in ("==", "~=", "!=", "<", "<=", ">", ">=")
                for each in ast.walk(node)
            ):
                raise Unknown("picks entries by a condition, which is not read")
            found.append(inner.value(node))
        return found

    def _picked(self, array: Any, index: ast.expr) -> Any:
        if self.language is PYTHON:
            wanted = self.value(index)
            require_room(
                [
                    operators.entries(wanted),
                    np.size(array) if np.ndim(array) > 1 and isinstance(wanted, list | np.ndarray) else 1,
                ]
            )
            return array[wanted]
        if isinstance(index, ast.Constant):
            return array
        assert isinstance(index, ast.Tuple)
        return operators.picked(array, self.indices(array, index.elts), self.language)

    def _call(self, node: ast.Call) -> Any:
        name = dotted(node.func) or ""
        held = self.variables.get(name)
        if isinstance(held, ast.FunctionDef) and self.call_own and not node.keywords:
            return self.call_own(held, [self.value(each) for each in node.args])
        if self.language.name == "MATLAB" and (name in self.variables or not name):
            return self._picked(self.value(node.func), ast.Tuple(node.args))
        _refuse_random(name)
        function, arguments = self._function(node.func, name)
        arguments += [self._argument(each, name) for each in node.args if not self._is_element_type(each)]
        named = {each.arg or "": self._argument(each.value, name) for each in node.keywords}
        if "out" in named:
            raise Unknown("writes into another array")
        return function(*arguments, **named)

    def _function(self, node: ast.expr, name: str) -> tuple[Function, list[Any]]:
        """With the array whose method it is, if it is one."""
        held = self.variables.get(name)
        # R looks past a variable called c or t when it needs a function.
        is_free = held is None or (self.language is R and not isinstance(held, ast.FunctionDef))
        if is_free and (function := function_named(name, self.language)):
            return function, []
        if self.language is PYTHON and isinstance(node, ast.Attribute) and node.attr in METHODS:
            return METHODS[node.attr], [self.value(node.value)]
        raise Unknown(f"calls {quoted(name or 'a function')}, which is not among the functions that are read")

    def _is_element_type(self, node: ast.expr) -> bool:
        return self.language is JULIA and dotted(node) in ("Float64", "Matrix", "Vector", "SparseMatrixCSC")

    def _argument(self, node: ast.expr, function: str) -> Any:
        name = dotted(node) or (node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else "")
        is_unset = name not in self.variables
        if self.language is PYTHON and is_unset and name.split(".")[-1] in _TYPES:
            return _TYPES[name.split(".")[-1]]
        is_size = function.split(".")[-1] in ("ones", "zeros") and isinstance(node, ast.Name)
        if is_size and self.size_hint and (is_unset or isinstance(self.variables[name], Unknown)):
            self.used_hint = True
            return self.size_hint
        return self.value(node)


def _refuse_random(name: str) -> None:
    if _RANDOM.search(name):
        raise Unknown(f"draws random numbers with {quoted(name)}. Paste the numbers themselves")
