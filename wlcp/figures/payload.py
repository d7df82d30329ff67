"""A board as JSON for the player. Arrays travel once each, in binary."""

import base64
import hashlib
import json
import re
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from wlcp.figures.scene import Board, Lens, Picks, Series
from wlcp.figures.theme import THEME
from wlcp.notation import SYMBOLS

_STRING_OR_NOT_FINITE = re.compile(r'("(?:[^"\\]|\\.)*")|NaN|-?Infinity')


@dataclass(frozen=True)
class Payload:
    id: str
    text: str
    name: str


def pack(board: Board) -> Payload:
    pool: dict[tuple[str, bytes], int] = {}

    def pooled(array: np.ndarray, exact: bool) -> int:
        narrow = _narrowed(array, exact)
        return pool.setdefault((narrow.dtype.str[1:], narrow.tobytes()), len(pool))

    def plain(node: Any, exact: bool) -> Any:
        """What stands in for a value that JSON does not know."""
        if isinstance(node, np.ndarray):
            return {"pool": pooled(node, exact)}
        if isinstance(node, Series):
            return {
                "pool": pooled(node.rows, exact),
                "width": node.rows[0].size,
                "stride": node.stride,
                "lead": node.lead,
            }
        if isinstance(node, np.generic):
            return node.item()
        fields = {name: value for name, value in vars(node).items() if value is not None}
        return json.loads(dumps(fields, exact=True)) if isinstance(node, Lens | Picks) else fields

    def dumps(value: Any, exact: bool) -> str:
        return json.dumps(value, default=partial(plain, exact=exact), separators=(",", ":"), check_circular=False)

    sheets = {**board.sheets, "Symbols": [{"kind": "glossary"}]}
    content = dumps(vars(board) | {"sheets": sheets, "theme": THEME, "symbols": SYMBOLS}, exact=False)
    if "NaN" in content or "Infinity" in content:
        content = _STRING_OR_NOT_FINITE.sub(lambda match: match[1] or "null", content)
    arrays = ",".join(f'["{dtype}","{base64.b64encode(data).decode()}"]' for dtype, data in pool)
    text = f'{{"board":{content},"arrays":[{arrays}]}}'
    return Payload(hashlib.sha256(text.encode()).hexdigest()[:16], text, board.name)


def _narrowed(array: np.ndarray, exact: bool) -> np.ndarray:
    """Seven digits are enough to draw and to print, except under a magnifier."""
    if array.dtype == bool:
        return array.astype("u1")
    if not exact:
        try:
            with np.errstate(over="raise", under="raise"):
                return array.astype("<f4")
        except FloatingPointError:
            pass
    return array.astype("<f8")
