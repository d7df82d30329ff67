"""The lines of a proof as blocks for the side of a board. assets/player/claims.js draws them."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from wlcp.figures.kit.scene import Block, Series, Text
from wlcp.lcp import Array
from wlcp.method.theory import VIOLATED
from wlcp.proofs.line import Evaluation, Line
from wlcp.typesetting import mathml


def claim_blocks(
    lines: Sequence[Line[Any]],
    results: Sequence[Evaluation],
    hypotheses: Mapping[str, Array],
    series: Callable[[Array], Series],
) -> list[Block]:
    """`hypotheses` say at which rows each is true, and `series` turns rows into steps."""
    fails = np.array([result.verdicts == VIOLATED for result in results])
    first = np.where(fails.any(axis=0), fails.argmax(axis=0), -1)
    blocks: list[Block] = []
    for rank, (line, result) in enumerate(zip(lines, results, strict=True)):
        # The first hypothesis that is missing, or else rounding, is what a failure is laid to.
        missing = np.array([*(~hypotheses[name] for name in line.needs), np.ones(len(first), bool)]).argmax(axis=0)
        blame = [*(f"It needs “{name}”." for name in line.needs), "Only rounding can cause that."]
        block = {
            "kind": "claim",
            "formula": mathml(line.latex, is_display=True),
            "relation": line.relation,
            "reason": line.reason,
            "left": series(result.left),
            "right": series(result.right),
            "verdict": series(result.verdicts),
            "isFirst": series(first == rank),
            "blame": Text(blame, choice=series(missing)),
            "lights": line.lights.split(","),
        }
        blocks.append(block if result.entry is None else block | {"entry": series(result.entry)})
    return blocks


def symbol_block(symbols: Mapping[str, tuple[str, Series | Array | float | None]]) -> Block:
    """Keys are a symbol's letters with nothing between them, as MathML has them: “pv” for p_v."""
    entries = {
        key: {"meaning": meaning} | ({} if value is None else {"value": value})
        for key, (meaning, value) in symbols.items()
    }
    return {"kind": "symbols", "entries": entries}
