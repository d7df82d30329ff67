"""Python's and NumPy's functions."""

from functools import partial
from typing import Any

import numpy as np
from scipy import linalg

from wlcp.lcp import Array
from wlcp.readers.scripts.functions import shared
from wlcp.readers.scripts.functions.shared import Function, sizes_of, square_of
from wlcp.readers.scripts.operators import upright
from wlcp.readers.scripts.work import Unknown, require_room, whole


def _dot(left: Any, right: Any) -> Any:
    require_room([*np.shape(left)[:-1], *np.shape(right)[1:]])
    return np.dot(left, right)


def _array(values: Any, dtype: Any = None, copy: bool = True) -> Array:
    return np.array(values, dtype=dtype) if copy else np.asarray(values, dtype=dtype)


def _matrix(values: Any, dtype: Any = None) -> Array:
    if isinstance(values, str):
        values = [[float(cell) for cell in row.strip("[] ").replace(",", " ").split()] for row in values.split(";")]
    return np.atleast_2d(np.array(values, dtype=dtype)).view(np.matrix)


def _sparse(values: Any, dtype: Any = None) -> Array:
    if isinstance(values, tuple):
        raise Unknown("gives a sparse matrix by its entries, which is not read")
    return _matrix(values, dtype)


def _range(*ends: Any, kind: Function = np.arange, dtype: Any = None) -> Any:
    first, last, step = (0, ends[0], 1) if len(ends) == 1 else (*ends, 1)[:3]
    require_room([(last - first) / step])
    return kind(*ends) if dtype is None else kind(*ends, dtype=dtype)


def _numpy_eye(N: Any, M: Any = None, k: Any = 0, dtype: Any = float) -> Array:
    rows, columns = sizes_of(N, N if M is None else M)
    return np.eye(rows, columns, whole(k), dtype)


def _filled(entry: float, shape: Any, dtype: Any = float) -> Array:
    return np.full(sizes_of(shape), entry, dtype=dtype)


_PYTHON: dict[str, Function] = {
    **shared.EVERYWHERE,
    "array": _array,
    "tensor": lambda values, dtype=None, requires_grad=False: _array(values, dtype),
    "Vector": _array,
    "zip": lambda *lists: list(zip(*lists, strict=True)),
    "diags": lambda diagonals, offsets, shape: _matrix(shared.banded(diagonals, offsets, shape)),
    "asarray": partial(_array, copy=False),
    "copy": np.copy,
    "matrix": _matrix,
    "mat": _matrix,
    "csr_matrix": _sparse,
    "csc_matrix": _sparse,
    "Matrix": lambda values: _matrix(upright(values)),
    "ones": partial(_filled, 1),
    "zeros": partial(_filled, 0),
    "full": lambda shape, fill_value, dtype=None: np.full(sizes_of(shape), fill_value, dtype),
    "ones_like": np.ones_like,
    "zeros_like": np.zeros_like,
    "eye": _numpy_eye,
    "identity": lambda n, dtype=float: np.eye(*sizes_of(n, n), dtype=dtype),
    "diag": square_of(np.diag),
    "toeplitz": square_of(linalg.toeplitz),
    "block_diag": square_of(linalg.block_diag),
    "outer": shared.product_of(np.outer),
    "tile": shared.tiled,
    "arange": _range,
    "range": partial(_range, kind=range),
    "linspace": shared.spaced,
    "dot": _dot,
    "matmul": _dot,
    "fill_diagonal": np.fill_diagonal,
    **{name: getattr(np, name) for name in ("reshape", "transpose", "ravel", "squeeze", "cumsum", "shape", "negative")},
    **{name: getattr(np, name) for name in ("hstack", "vstack", "concatenate", "column_stack", "block", "bmat")},
    **{"len": len, "float": float, "int": int, "list": list, "tuple": tuple, "min": min, "max": max},
}
# Python's own sum adds the rows of a matrix, and NumPy's all of it.
_NUMPY_ONLY: dict[str, Function] = {"sum": np.sum, "min": np.min, "max": np.max}
METHODS: dict[str, Function] = {
    **{name: getattr(np.ndarray, name) for name in ("reshape", "transpose", "copy", "astype", "tolist", "fill")},
    **{
        name: lambda array, *rest, name=name, **named: getattr(array, name)(*rest, **named)
        for name in ("ravel", "flatten", "squeeze", "sum")
    },
    "dot": _dot,
    "toarray": np.array,
    "todense": np.copy,
}


_LIBRARIES = ("np", "numpy", "jnp", "torch", "scipy", "sp", "sparse", "linalg", "la", "sympy", "math")


def function_named(name: str) -> Function | None:
    *libraries, last = name.split(".")
    if not set(libraries) <= set(_LIBRARIES):
        return None
    is_constructor = last in ("Matrix", "csr_matrix", "csc_matrix", "array", "diags")
    if {"sparse", "sympy", "sp"} & set(libraries) and not is_constructor:
        return None  # their eye and ones multiply as matrices
    return (_PYTHON | _NUMPY_ONLY if libraries else _PYTHON).get(last)
