"""A board as JSON for the player. Arrays travel once each, in binary."""

import base64
import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, is_dataclass
from typing import Any

import numpy as np

from wlcp.figures.scene import Board, Lens, Picks, Series
from wlcp.figures.theme import THEME
from wlcp.notation import SYMBOLS


@dataclass(frozen=True)
class Payload:
    content: dict[str, Any]
    nbytes: int


def pack(board: Board) -> Payload:
    pool: dict[tuple[str, bytes], int] = {}

    def pooled(array: np.ndarray, exact: bool) -> int:
        narrow = _narrowed(array, exact)
        return pool.setdefault((narrow.dtype.str[1:], narrow.tobytes()), len(pool))

    def plain(node: Any, exact: bool) -> Any:
        if isinstance(node, str | int):
            return node
        if isinstance(node, float | np.generic):
            return float(node) if np.isfinite(node) else None  # JSON has no NaN
        if isinstance(node, np.ndarray):
            return {"pool": pooled(node, exact)}
        if isinstance(node, Series):
            return {
                "pool": pooled(node.rows, exact),
                "width": node.rows[0].size,
                "stride": node.stride,
                "lead": node.lead,
            }
        if isinstance(node, Mapping):
            return {key: plain(child, exact) for key, child in node.items() if child is not None}
        if is_dataclass(node):
            return plain(vars(node), exact or isinstance(node, Lens | Picks))
        return [plain(child, exact) for child in node]

    sheets = {**board.sheets, "Symbols": [{"kind": "glossary"}]}
    content = plain(vars(board) | {"sheets": sheets}, exact=False) | {"theme": THEME, "symbols": SYMBOLS}
    arrays = [{"dtype": dtype, "bdata": base64.b64encode(data).decode()} for dtype, data in pool]
    text = json.dumps([content, arrays]).encode()
    return Payload({"id": hashlib.sha256(text).hexdigest()[:16], "board": content, "arrays": arrays}, 3 * len(text))


def _narrowed(array: np.ndarray, exact: bool) -> np.ndarray:
    """Seven digits are enough to draw and to print, except under a magnifier."""
    if array.dtype == bool or (array.dtype.kind == "i" and array.size and array.min() >= 0 and array.max() < 256):
        return array.astype("u1")
    sizes = np.abs(array[np.isfinite(array) & (array != 0)])
    fits = sizes.size == 0 or (sizes.min() > 1e-37 and sizes.max() < 1e37)
    return array.astype("<f4" if fits and not exact else "<f8")
