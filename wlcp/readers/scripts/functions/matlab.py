"""MATLAB's functions, and Julia's, which share much with them."""

from functools import cache, partial
from typing import Any

import numpy as np
from scipy import linalg, sparse

from wlcp.lcp import Array
from wlcp.readers.scripts.functions import shared
from wlcp.readers.scripts.functions.shared import Function, diagonal, eye, sizes_of, square_of
from wlcp.readers.scripts.language import JULIA, Language
from wlcp.readers.scripts.operators import brackets, upright
from wlcp.readers.scripts.work import Unknown, whole

IDENTITY = "I"  # Julia's, which has no size of its own


def _constant(entry: float, language: Language, *sizes: Any) -> Array:
    shape = sizes_of(*sizes)
    if len(shape) == 1 and language.name == "MATLAB":
        shape = sizes_of(shape[0], shape[0] if language.square_by_default else 1)
    return np.full(shape, entry)


def _reshaped(values: Any, *sizes: Any) -> Array:
    shape = [
        size for each in sizes for size in (np.ravel(each) if np.size(each) and not isinstance(each, slice) else [-1])
    ]
    return np.reshape(values, [whole(size) for size in shape], order="F")


def _size(values: Any, axis: Any = None) -> Any:
    shape = np.array(upright(values).shape, dtype=float)
    return shape[None] if axis is None else shape[whole(axis) - 1]


def _sum(values: Any, axis: Any = None) -> Array:
    array = upright(values)
    return array.sum(axis=int(len(array) == 1) if axis is None else whole(axis) - 1, keepdims=True)


def _spdiags(columns: Any, offsets: Any, rows: Any, width: Any) -> Array:
    shape = sizes_of(rows, width)
    if shape[0] != shape[1] or len(upright(columns)) != shape[0]:
        raise Unknown("uses spdiags for a matrix that is not square, which is not read")
    return sparse.spdiags(upright(columns).T, [whole(k) for k in np.ravel(offsets)], *shape).toarray()


def _gallery(name: str, n: Any, below: Any = -1, on: Any = 2, above: Any = -1) -> Array:
    if name != "tridiag":
        raise Unknown("takes a matrix from the gallery. Only tridiag is read")
    return shared.banded([np.asarray(each).item() for each in (below, on, above)], [-1, 0, 1], n, n)


def _same(values: Any) -> Array:
    return np.array(values, dtype=float)


def _shared_by_matlab_and_julia(language: Language) -> dict[str, Function]:
    return {
        **shared.EVERYWHERE,
        "ones": partial(_constant, 1.0, language),
        "zeros": partial(_constant, 0.0, language),
        "eye": eye,
        "reshape": _reshaped,
        "transpose": lambda values: upright(values).T,
        "sparse": _same,
        "min": lambda one, other: min(np.asarray(one).item(), np.asarray(other).item()),
        "max": lambda one, other: max(np.asarray(one).item(), np.asarray(other).item()),
    }


@cache
def matlab(language: Language) -> dict[str, Function]:
    return {
        **_shared_by_matlab_and_julia(language),
        **dict.fromkeys(("inf", "Inf"), partial(_constant, np.inf, language)),
        "speye": eye,
        "spdiags": _spdiags,
        "gallery": _gallery,
        "diag": partial(diagonal, as_column=True),
        "size": _size,
        "length": lambda values: max(upright(values).shape) if np.size(values) else 0,
        "numel": np.size,
        "sum": _sum,
        "full": _same,
        "double": _same,
        "repmat": lambda values, *counts: shared.tiled(upright(values), *(sizes_of(*counts) * 2)[:2]),
        "linspace": lambda first, last, num=100: shared.spaced(first, last, num)[None],
        "toeplitz": lambda *sides: square_of(linalg.toeplitz)(*map(np.ravel, sides)),
        "blkdiag": lambda *blocks: square_of(linalg.block_diag)(*map(upright, blocks)),
        "hilb": lambda n: linalg.hilbert(sizes_of(n, n)[0]),
        "horzcat": lambda *parts: brackets([parts], False, language),
        "vertcat": lambda *parts: brackets([[part] for part in parts], False, language),
    }


def _julia_matrix(values: Any, *sizes: Any) -> Array:
    if isinstance(values, str) and values == IDENTITY:
        return eye(*sizes)
    if sizes:
        raise Unknown("makes a matrix without giving its entries")
    return _same(values)


@cache
def julia() -> dict[str, Function]:
    return {
        **_shared_by_matlab_and_julia(JULIA),
        "I": eye,
        "Matrix": _julia_matrix,
        "fill": lambda entry, *sizes: np.full(sizes_of(*sizes), float(entry)),
        "diag": diagonal,
        "diagm": diagonal,
        "Diagonal": lambda values: diagonal(diagonal(values)) if np.ndim(values) == 2 else diagonal(values),
        "size": lambda values, axis=None: np.shape(values) if axis is None else _size(values, axis),
        "length": np.size,
        "sum": lambda values: np.sum(values),
        "vec": lambda values: _reshaped(values, -1),
        **dict.fromkeys(("collect", "convert", "copy", "float", "Vector", "Array"), _same),
        "hcat": lambda *parts: np.hstack([upright(part) for part in shared.within_room(parts)]),
        "vcat": lambda *parts: brackets([[part] for part in parts], False, JULIA),
    }
