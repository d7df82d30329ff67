"""What the languages' functions have in common, chiefly the checks on size."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from scipy import linalg, sparse

from wlcp.lcp import Array
from wlcp.readers.scripts.operators import entries
from wlcp.readers.scripts.work import require_room, whole

Function = Callable[..., Any]


def sizes_of(*sizes: Any) -> tuple[int, ...]:
    shape = tuple(whole(size) for each in sizes for size in np.ravel(each))
    require_room(shape if len(shape) <= 2 else [np.inf])
    return shape


def within_room(parts: Sequence[Any]) -> Sequence[Any]:
    require_room([entries(list(parts))])
    return parts


def square_of(function: Function) -> Function:
    """For a function whose result can be as large as the square of its arguments."""

    def checked(*arguments: Any, **named: Any) -> Any:
        sides = [max(np.shape(each), default=abs(each) if np.isscalar(each) else 1) for each in arguments]  # type: ignore[arg-type]
        is_sum = function is linalg.block_diag or len(sides) == 1
        require_room([sum(sides) if is_sum else max(sides) + min(sides)] * 2)
        return function(*arguments, **named)

    return checked


def product_of(function: Function) -> Function:
    def checked(left: Any, right: Any) -> Any:
        require_room([np.size(left), np.size(right)])
        return function(left, right)

    return checked


def tiled(value: Any, *counts: Any) -> Array:
    require_room([np.size(value), *sizes_of(*counts)])
    return np.tile(value, sizes_of(*counts))


def spaced(first: Any, last: Any, num: Any = 50) -> Array:
    return np.linspace(np.asarray(first).item(), np.asarray(last).item(), sizes_of(num)[0])


def eye(*sizes: Any) -> Array:
    shape = sizes_of(*sizes)
    rows, columns = sizes_of(shape[0], shape[-1])
    return np.eye(rows, columns)


def diagonal(values: Any, k: Any = 0, as_column: bool = False) -> Array:
    if np.ndim(values) < 2 or 1 in np.shape(values):
        require_room([np.size(values) + abs(whole(k))] * 2)
        return np.diag(np.ravel(values), whole(k))
    return np.diag(values, whole(k)).reshape((-1, 1) if as_column else -1).copy()


def banded(diagonals: Any, offsets: Any, *sizes: Any) -> Array:
    """Each diagonal is one number, or has its own length."""
    require_room([np.size(offsets), max(sizes_of(*sizes))])
    return sparse.diags(diagonals, [whole(k) for k in np.ravel(offsets)], sizes_of(*sizes), dtype=float).toarray()


EVERYWHERE: dict[str, Function] = {
    "sqrt": np.sqrt,
    "abs": np.abs,
    "exp": np.exp,
    "inv": np.linalg.inv,
    "kron": product_of(np.kron),
    "tril": lambda matrix, k=0: np.tril(square_of(np.asarray)(matrix), whole(k)),
    "triu": lambda matrix, k=0: np.triu(square_of(np.asarray)(matrix), whole(k)),
}
