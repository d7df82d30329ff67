"""Typed arithmetic, for a lesson's answers and for φ(t). The text is parsed and never executed."""

import ast
import re
import unicodedata
import warnings
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from wlcp.limits import MAX_FORMULA_LENGTH, MAX_NESTING, InputError
from wlcp.notation import exact, quoted

_OPERATORS: dict[type, tuple[Any, str]] = {
    ast.Add: (np.add, "+"),
    ast.Sub: (np.subtract, "-"),
    ast.Mult: (np.multiply, "*"),
    ast.Div: (np.divide, "/"),
    ast.Pow: (np.power, "**"),
}
_FUNCTIONS = {"sqrt": np.sqrt, "ln": np.log, "log": np.log, "exp": np.exp}
_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "×": "*", "·": "*", "÷": "/", "^": "**", "[": "(", "]": ")", "{": "(", "}": ")"}
)
_TOKEN = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|sqrt|exp|ln|log|[^\W\d]\w*|\*\*|\S")


@lru_cache(maxsize=256)
def parsed(text: str) -> ast.expr:
    """It also takes what is written by hand: 2t, t², √t and ln t."""
    if len(text) > MAX_FORMULA_LENGTH:
        raise InputError(f"The formula is too long. The limit is {MAX_FORMULA_LENGTH} characters.")
    refusal = InputError(f"{quoted(text)} is not arithmetic. Use numbers, + − × ÷, powers, sqrt, ln, exp and brackets.")
    python = _as_python(text)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = ast.parse(python, mode="eval").body
    except (SyntaxError, ValueError, RecursionError):
        raise refusal from None
    if not _is_arithmetic(tree):
        raise refusal
    return tree


def _as_python(text: str) -> str:
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda raised: f"^({unicodedata.normalize('NFKC', raised[0])})", text)
    tokens: list[str] = []
    depth, unclosed = 0, 0
    for token in _TOKEN.findall(text.replace("√", " sqrt ").translate(_SIGNS)):
        if (depth := depth + (token == "(") - (token == ")")) > MAX_NESTING:
            raise InputError(f"Brackets are nested too deeply. The limit is {MAX_NESTING} levels.")
        last = tokens[-1] if tokens else "("
        is_operand = bool(re.match(r"[\w.]", token))
        if last in _FUNCTIONS and is_operand:
            tokens.append("(")
            unclosed += 1
        elif last not in _FUNCTIONS and re.match(r"[\w.)]", last) and re.match(r"[^\W\d]|\(", token):
            tokens.append("*")
        tokens.append(token)
        if is_operand and token not in _FUNCTIONS:
            tokens += ")" * unclosed
            unclosed = 0
    return " ".join(tokens)


def _is_arithmetic(node: ast.AST) -> bool:
    match node:
        case ast.Constant(value):
            return type(value) in (int, float) and abs(value) < 1e300  # type: ignore[arg-type]
        case ast.Name(name):
            return name not in _FUNCTIONS
        case ast.UnaryOp(ast.USub() | ast.UAdd(), operand):
            return _is_arithmetic(operand)
        case ast.BinOp(left, sign, right):
            return type(sign) in _OPERATORS and _is_arithmetic(left) and _is_arithmetic(right)
        case ast.Call(ast.Name(name), [argument], []):
            return name in _FUNCTIONS and _is_arithmetic(argument)
    return False


def names_in(tree: ast.expr) -> set[str]:
    return {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)} - _FUNCTIONS.keys()


def evaluated(node: Any, value_of: Callable[[str], Any]) -> Any:
    """For numbers or arrays, real or complex. What is undefined is NaN or infinite."""
    match node:
        case ast.BinOp(left, sign, right):
            return _OPERATORS[type(sign)][0](evaluated(left, value_of), evaluated(right, value_of))
        case ast.Name(name):
            return value_of(name)
        case ast.Call(ast.Name(name), [argument]):
            return _FUNCTIONS[name](evaluated(argument, value_of))
        case ast.UnaryOp(sign, operand):
            return (-1 if isinstance(sign, ast.USub) else 1) * evaluated(operand, value_of)
    return float(node.value)


def as_code(node: Any, spellings: Mapping[str, str]) -> str:
    """In another language, which spells some signs and functions in its own way."""

    def inner(part: ast.expr) -> str:
        code = as_code(part, spellings)
        return f"({code})" if isinstance(part, ast.BinOp | ast.UnaryOp) else code

    match node:
        case ast.BinOp(left, sign, right):
            symbol = _OPERATORS[type(sign)][1]
            return f"{inner(left)} {spellings.get(symbol, symbol)} {inner(right)}"
        case ast.Name(name):
            return spellings.get(name, name)
        case ast.Call(ast.Name(name), [argument]):
            return f"{spellings.get(name, name)}({as_code(argument, spellings)})"
        case ast.UnaryOp(sign, operand):
            return f"-{inner(operand)}" if isinstance(sign, ast.USub) else inner(operand)
    return exact(node.value)
