"""Arithmetic, brackets and indexing, as each language means them."""

import ast
import operator
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from wlcp.lcp import Array
from wlcp.notation import counted
from wlcp.readers.scripts.language import JULIA, Language, R
from wlcp.readers.scripts.work import Unknown, require_room, whole

Operator = Callable[[Any, Any], Any]

_PYTHON: dict[type, Operator] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv, ast.Mod: operator.mod, ast.Pow: operator.pow, ast.MatMult: operator.matmul,
    ast.Eq: operator.eq, ast.NotEq: operator.ne, ast.Lt: operator.lt, ast.LtE: operator.le,
    ast.Gt: operator.gt, ast.GtE: operator.ge,
}  # fmt: skip
_EACH: dict[str, Operator] = {
    "+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power, "==": np.equal,
    "~=": np.not_equal, "!=": np.not_equal, "<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal,
}  # fmt: skip
_LARGEST_WHOLE = 2**62


def entries(value: Any, depth: int = 0) -> int:
    """How many numbers a value holds, without making an array of it."""
    if not isinstance(value, list | tuple):
        return int(np.size(value)) if not isinstance(value, range) else len(value)
    total = 0
    for item in value:
        total += 1 if isinstance(item, int | float) else max(entries(item, depth + 1), 1)
        require_room([total if depth < 4 else np.inf])
    return total


def python_operation(sign: ast.AST, left: Any, right: Any) -> Any:
    """NumPy's own rules, once the size of the result is known to be small."""
    if (type(left), type(sign), type(right)) == (str, ast.Eq, str):
        return left == right
    if type(sign) not in _PYTHON or str in (type(left), type(right)):
        raise Unknown("uses an operator that is not read")
    is_scalar = [isinstance(side, int | float | np.number) for side in (left, right)]
    is_matrix = np.matrix in (type(left), type(right))
    if np.ndarray in (type(left), type(right)) or is_matrix:
        if isinstance(sign, ast.MatMult) or (isinstance(sign, ast.Mult) and is_matrix and not any(is_scalar)):
            require_room([*np.shape(left)[:-1], *np.shape(right)[1:]])
        else:
            require_room(np.broadcast_shapes(np.shape(left), np.shape(right)))
    elif isinstance(sign, ast.Mult) and sum(is_scalar) == 1:  # a list, repeated
        require_room([left, entries(right)] if is_scalar[0] else [right, entries(left)])
    if isinstance(sign, ast.Pow) and all(is_scalar) and not abs(np.power(float(left), float(right))) < _LARGEST_WHOLE:
        return _finite(np.power(float(left), float(right)))
    result = _PYTHON[type(sign)](left, right)
    return float(result) if isinstance(result, int) and abs(result) > _LARGEST_WHOLE else result


def operation(sign: str, operands: Sequence[Any], language: Language) -> Any:
    if sign == "?" or any(isinstance(operand, str | tuple) for operand in operands):
        raise Unknown("cannot be read", is_parsed=sign != "?")
    values = [np.asarray(operand, dtype=float) for operand in operands]
    match sign, values:
        case "()", _:
            return operands[0]
        case "'", [value]:
            return value[None] if value.ndim == 1 else value.T
        case ":", _:
            return span([value.item() for value in values], language)
        case (("+" | "-"), [value]):
            return -value if sign == "-" else value.copy()
    return _binary(sign, values[0], values[1], language)


def _binary(sign: str, left: Array, right: Array, language: Language) -> Array:
    if sign == "%*%" or (sign == "*" and language is not R and left.size != 1 and right.size != 1):
        left = left[:, None] if left.ndim == 1 and right.shape[:1] == (1,) else left
        require_room([*left.shape[:-1], *right.shape[1:]])
        return left @ right
    if sign in ("&&", "||"):
        return np.array(float((all if sign == "&&" else any)([left.item(), right.item()])))
    if sign == "\\":
        return np.linalg.solve(left, right)
    if sign == "^" and language is not R and (left.size != 1 or right.size != 1):
        return np.linalg.matrix_power(left, whole(right))
    if (sign == "/" and language is not R and right.size != 1) or sign.lstrip(".") not in _EACH:
        raise Unknown("divides by a matrix, which is not read")
    return _entry_by_entry(sign, left, right)


def _entry_by_entry(sign: str, left: Array, right: Array) -> Array:
    if {left.ndim, right.ndim} == {1, 2}:
        left, right = upright(left), upright(right)
    require_room(np.broadcast_shapes(left.shape, right.shape))
    result = _EACH[sign.lstrip(".")](left, right) * 1.0
    return result if sign.endswith("*") and np.inf in (left.max(initial=0), right.max(initial=0)) else _finite(result)


def span(ends: Sequence[float], language: Language) -> Array:
    first, last = ends[0], ends[-1]
    step = ends[1] if len(ends) == 3 else -1 if language is R and last < first else 1
    count = np.floor((last - first) / step + 1e-10) + 1
    require_room([count])
    values = first + step * np.arange(max(count, 0))
    return values[None] if language.name == "MATLAB" else values


def brackets(rows: Sequence[Sequence[Any]], has_commas: bool, language: Language) -> Array:
    held = [entry for row in rows for entry in row]
    if any(isinstance(entry, str | tuple) for entry in held):
        raise Unknown("holds text, not numbers")
    require_room([sum(map(np.size, held))])
    if language is JULIA and has_commas and len(rows) == 1:
        return np.array(rows[0], dtype=float)
    if language is JULIA and all(len(row) == 1 and np.ndim(row[0]) < 2 for row in rows):
        return np.hstack([np.empty(0), *held])
    blocks = [np.hstack(parts) for row in rows if (parts := [upright(entry) for entry in row if np.size(entry)])]
    for rank, block in enumerate(blocks[1:], 2):
        if block.shape[1] != blocks[0].shape[1]:
            count = counted(block.shape[1], "number")
            raise Unknown(
                f"has rows that differ: row {rank} has {count}, and row 1 has {blocks[0].shape[1]}", is_parsed=False
            )
    return np.vstack(blocks) if blocks else np.empty((0, 0))


def upright(value: Any) -> Array:
    """As a matrix, in which a vector is a column."""
    array = np.asarray(value, dtype=float)
    return array if array.ndim == 2 else array.reshape(-1, 1)


def _positions(index: Any, size: int) -> Array:
    if isinstance(index, slice):
        return np.arange(size)
    values = np.ravel(index, order="F")
    if isinstance(index, str) or (values < 1).any() or (values % 1).any():  # R's negative indices, and masks
        raise Unknown("uses an index that is not a whole number from 1 up")
    require_room([values.max(initial=1)])
    return values.astype(int) - 1


def picked(value: Any, indices: Sequence[Any], language: Language) -> Any:
    """Indices count from 1, and a single one runs down the columns."""
    array, is_matlab = upright(value), language.name == "MATLAB"
    if len(indices) == 1:
        index, found = indices[0], array.ravel(order="F")[_positions(indices[0], array.size)]
        if isinstance(index, slice):
            return found[:, None] if is_matlab else found
        if not is_matlab:
            return found.reshape(np.shape(index), order="F")
        if 1 in array.shape and array.size > 1 and 1 in upright(index).shape:
            return found.reshape((1, -1) if len(array) == 1 else (-1, 1))
        return found.reshape(upright(index).shape, order="F")
    rows, columns = (_positions(index, size) for index, size in zip(indices, array.shape, strict=True))
    require_room([len(rows), len(columns)])
    found = array[np.ix_(rows, columns)]
    if is_matlab:
        return found
    is_dropped = [
        size == 1 if language is R else not isinstance(index, slice) and np.ndim(index) == 0
        for index, size in zip(indices, found.shape, strict=True)
    ]
    return found.squeeze(tuple(axis for axis in range(2) if is_dropped[axis]))


def with_entries(value: Any, indices: Sequence[Any], new: Any, language: Language) -> Array:
    """The array after an assignment to some of it. Julia's changes in place, and MATLAB's grows to fit."""
    array = value if language is JULIA else np.array(value, dtype=float, ndmin=1 if language is R else 2)
    new = np.asarray(new, dtype=float)
    if len(indices) == 1:
        places = _positions(indices[0], array.size)
        missing = places.max(initial=-1) + 1 - array.size
        if language.name == "MATLAB" and missing > 0 and min(array.shape) <= 1:
            array = np.pad(array.ravel(), (0, missing)).reshape((1, -1) if len(array) <= 1 else (-1, 1))
        array[np.unravel_index(places, array.shape, order="F")] = new.ravel(order="F")
        return array
    rows, columns = (_positions(index, size) for index, size in zip(indices, array.shape, strict=True))
    if not (len(rows) and len(columns) and new.size):
        raise Unknown("assigns to nothing, or deletes entries")
    if language.name == "MATLAB":
        shape = np.maximum(array.shape, [rows.max() + 1, columns.max() + 1])
        require_room(shape)
        array = array if (shape == array.shape).all() else np.pad(array, [(0, more) for more in shape - array.shape])
    require_room([len(rows), len(columns)])
    is_line = new.size > 1 and (1 in (len(rows), len(columns)) or new.ndim == 1)
    array[np.ix_(rows, columns)] = new.reshape((len(rows), len(columns)), order="F") if is_line else new
    return array


def _finite(value: Any) -> Any:
    if not np.isfinite(value).all():
        raise Unknown("gives a number that is not finite, or not real")
    return value
