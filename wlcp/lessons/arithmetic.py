"""The answer to a typed question, as arithmetic on facts. The text is parsed and never executed."""

import ast
import math
import operator
from collections.abc import Callable
from typing import Any

from wlcp.lessons.facts import Facts, fact
from wlcp.limits import InputError
from wlcp.notation import quoted

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
_FUNCTIONS: dict[str, Callable[[float], float]] = {"sqrt": math.sqrt, "ln": math.log}
_LONGEST = 200


def value_of(formula: str, facts: Facts) -> float:
    """NaN where the facts give it no value."""
    refusal = InputError(f"{quoted(formula)} is not arithmetic. Use facts, numbers, + - * / **, sqrt and ln.")

    def value(node: ast.AST) -> float:
        match node:
            case ast.Constant(int() | float() as number):
                return float(number)
            case ast.Name(name) if not isinstance(found := fact(name, facts), str):
                return found
            case ast.UnaryOp(ast.USub(), operand):
                return -value(operand)
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                return _guarded(_OPERATORS[type(sign)], value(left), value(right))
            case ast.Call(ast.Name(name), [argument], []) if name in _FUNCTIONS:
                return _guarded(_FUNCTIONS[name], value(argument))
        raise refusal

    try:
        return value(ast.parse(formula.strip() if len(formula) <= _LONGEST else "", mode="eval").body)
    except SyntaxError:
        raise refusal from None


def _guarded(function: Callable[..., float], *arguments: float) -> float:
    try:
        return function(*arguments)
    except (ArithmeticError, ValueError):
        return math.nan
