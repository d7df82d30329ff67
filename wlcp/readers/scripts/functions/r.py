"""R's functions."""

from typing import Any

import numpy as np

from wlcp.lcp import Array
from wlcp.readers.scripts.functions.shared import EVERYWHERE, Function, diagonal, eye, sizes_of, within_room
from wlcp.readers.scripts.language import R
from wlcp.readers.scripts.operators import span, upright
from wlcp.readers.scripts.work import Unknown, require_room, whole


def _r_matrix(data: Any, nrow: Any = None, ncol: Any = None, byrow: Any = False) -> Array:
    values = np.ravel(data, order="F")
    rows = whole(nrow) if nrow is not None else len(values) if ncol is None else whole(len(values) / whole(ncol))
    shape = sizes_of(rows, ncol if ncol is not None else max(len(values) / rows, 1))
    if np.prod(shape) % len(values):
        raise Unknown("has data that do not fill its matrix")
    return np.resize(values, shape) if byrow else np.resize(values, shape[::-1]).T


def _r_diag(x: Any, nrow: Any = None, ncol: Any = None) -> Array:
    if np.ndim(x) == 2 or (np.size(x) > 1 and nrow is None):
        return np.diag(x).copy() if np.ndim(x) == 2 else diagonal(x)
    return eye(x) if nrow is None else eye(nrow, nrow if ncol is None else ncol) * np.ravel(x)


def _r_repeat(x: Any, times: Any = 1, each: Any = 1) -> Array:
    require_room([np.size(x), *sizes_of(times, each)])
    return np.tile(np.repeat(np.ravel(x, order="F"), whole(each)), whole(times))


FUNCTIONS: dict[str, Function] = {
    **EVERYWHERE,
    "c": lambda *parts: np.hstack([np.empty(0), *(np.ravel(part, order="F") for part in within_room(parts))]),
    "matrix": _r_matrix,
    "rbind": lambda *parts: np.vstack(within_room(parts)),
    "cbind": lambda *parts: np.hstack([upright(part) for part in within_room(parts)]),
    "diag": _r_diag,
    "rep": _r_repeat,
    "seq": lambda first, last, by=None: span([float(first), *([] if by is None else [float(by)]), float(last)], R),
    "numeric": lambda n: np.zeros(sizes_of(n)),
    "t": lambda values: upright(values).T,
    "length": np.size,
    "nrow": lambda values: np.shape(values)[0],
    "ncol": lambda values: np.shape(values)[1],
    "sum": lambda values: np.sum(values),
    "as.matrix": upright,
    "as.vector": lambda values: np.ravel(values, order="F"),
    "as.numeric": lambda values: np.ravel(values, order="F"),
}
