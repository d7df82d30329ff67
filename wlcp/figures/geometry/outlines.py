"""Sections 2 and 3 in outline, for the side of the Geometry views."""

from collections.abc import Callable, Sequence

import numpy as np

from wlcp.figures.kit.claims import claim_blocks, symbol_block
from wlcp.figures.kit.scene import Block, Series, heading, sentence
from wlcp.lcp import Array
from wlcp.method.run import Run
from wlcp.method.theory import MONOTONE
from wlcp.proofs import paths
from wlcp.proofs.line import evaluate


def barrier_outline(run: Run, k: Array, series: Callable[[Array], Series]) -> list[Block]:
    existence = (
        "A minimiser exists, since g_w grows without bound toward the edges and, as the solutions are bounded, far "
        "away too. No number can check that."
    )
    *claims, symbols = _checked(paths.MINIMISER, run, k, series)
    return [heading("Section 2 and Proposition 3.1"), *claims, sentence(existence, ["quiet"]), symbols]


def path_outline(run: Run) -> list[Block]:
    return [heading("Theorem 3.4, at the weights of x⁰"), *_checked(paths.PATH, run, np.array([0]), Series)]


def _checked(lines: Sequence[paths.Step], run: Run, k: Array, series: Callable[[Array], Series]) -> list[Block]:
    facts = paths.path_facts(run, k)
    results = [evaluate(line, facts, len(k)) for line in lines]
    symbols = symbol_block(
        {
            "w": ("the weights", series(facts.w[:, :4])),
            "x": ("an interior point; x(w)", series(facts.x[:, :4])),
            "y": ("its slack; y(w)", series(facts.y[:, :4])),
            "gw": ("the barrier xᵀy − Σ wᵢ² ln(xᵢyᵢ/wᵢ²)", None),
            "h": ("any unit vector, with the matrix scaled to a unit diagonal", None),
            "t": ("the factor on all the weights", 1),
            "X": ("the diagonal matrix of x", None),
            "Y": ("the diagonal matrix of y", None),
            "M": ("the problem's matrix", None),
        }
    )
    return [*claim_blocks(lines, results, {MONOTONE: np.full(len(k), run.monotone)}, series), {**symbols, "n": run.n}]
