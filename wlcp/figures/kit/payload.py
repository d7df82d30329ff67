"""A board as JSON for the player. Arrays travel once each, in binary."""

import base64
import hashlib
import json
import math
import re
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from wlcp.figures.kit.scene import Board, Lens, Picks, Series
from wlcp.figures.kit.theme import THEME
from wlcp.notation import CITATION, SYMBOLS

_STRING_OR_NOT_FINITE = re.compile(r'("(?:[^"\\]|\\.)*")|NaN|-?Infinity')


@dataclass(frozen=True)
class Payload:
    id: str
    text: str
    name: str


@np.errstate(over="raise", under="raise")
def pack(board: Board, only_step: int | None = None) -> Payload:
    """A live board stands at one step, and the page already has the theme and the symbols."""
    blob, offsets = bytearray(), dict[bytes, int]()

    def pooled(array: np.ndarray, exact: bool) -> tuple[str, int, int]:
        """Its type, its offset in the blob and its length."""
        narrow = _narrowed(array, exact)
        data = narrow.tobytes()
        if data not in offsets:
            offsets[data] = len(blob)
            blob.extend(data + bytes(-len(data) % 8))  # a typed array must start on a multiple of its size
        return narrow.dtype.str[1:], offsets[data], narrow.size

    def plain(node: Any, exact: bool) -> Any:
        """What stands in for a value that JSON does not know."""
        if isinstance(node, np.ndarray):
            return {"pool": pooled(node, exact)}
        if isinstance(node, Series) and only_step is not None:
            row = np.ravel(node.at(only_step)).astype(float).tolist()
            return {"row": [each if math.isfinite(each) else None for each in row]}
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
        return exactly(fields) if isinstance(node, Lens | Picks) else fields

    def exactly(node: Any) -> Any:
        """The node with its arrays pooled at full precision."""
        if isinstance(node, dict):
            return {name: exactly(value) for name, value in node.items()}
        if isinstance(node, list | tuple):
            return [exactly(value) for value in node]
        return node if node is None or isinstance(node, str | int | float) else exactly(plain(node, exact=True))

    sheets = {**board.sheets, "Symbols": [{"kind": "glossary", "source": CITATION}]}
    whole = vars(board) | {"sheets": sheets} | ({"theme": THEME, "symbols": SYMBOLS} if only_step is None else {})
    content = json.dumps(
        whole, default=partial(plain, exact=False), separators=(",", ":"), check_circular=False, ensure_ascii=False
    )
    if "NaN" in content or "Infinity" in content:
        content = _STRING_OR_NOT_FINITE.sub(lambda match: match[1] or "null", content)
    text = f'{{"board":{content},"arrays":"{base64.b64encode(blob).decode()}"}}'
    return Payload(hashlib.sha256(text.encode()).hexdigest()[:16], text, board.name)


def _narrowed(array: np.ndarray, exact: bool) -> np.ndarray:
    """Seven digits are enough to draw and to print, except under a magnifier."""
    if array.dtype == bool:
        return array.astype("u1")
    if exact:
        return array.astype("<f8")
    try:
        return array.astype("<f4")
    except FloatingPointError:
        return array.astype("<f8")
