"""What each symbol of a proof means, and its value at the current iteration."""

import re
import unicodedata
from typing import Any

from wlcp.figures.kit.claims import symbol_block
from wlcp.figures.kit.scene import Block, Series
from wlcp.figures.proof.statements import Statement
from wlcp.proofs.direction import ALPHA
from wlcp.proofs.quantities import Quantities
from wlcp.typesetting import mathml

_MAX_ENTRIES = 4

# Each symbol with its meaning and its field of Quantities. A meaning uses only symbols that come before it.
_SYMBOLS = {
    "M": ("the problem's matrix", None),
    "n": ("the number of variables", "n"),
    "k": ("the iteration", "k"),
    "x": ("the iterate before the Newton step", "x"),
    "y": ("its slack Mx + q", "y"),
    "x⁰": ("the start", "x0"),
    "y⁰": ("its slack", "y0"),
    "ε": ("the tolerance", "eps"),
    "θ": ("the share by which the weights shrink", "theta"),
    "w": ("the target after the move", "w"),
    "w₋": ("the target before the move", "w_before_move"),
    "v": ("√(xy)", "v"),
    "d": ("√(x/y)", "d"),
    "X": ("the diagonal matrix of x", "x"),
    "Y": ("the diagonal matrix of y", "y"),
    "D": ("the diagonal matrix of d", "d"),
    "h": ("a unit vector", "h"),
    "φ": ("the function that is applied to both sides of xy = w²", None),
    "Δx": ("the Newton step in x", "dx"),
    "Δy": ("the Newton step in y", "dy"),
    "α": ("the share of that step that has been taken", "alpha"),
    "d_x": ("Δx/d", "d_x"),
    "d_y": ("dΔy", "d_y"),
    "p_v": ("d_x + d_y", "p_v"),
    "q_v": ("d_x − d_y", "q_v"),
    "x₊": ("x + Δx", "x_next"),
    "y₊": ("y + Δy", "y_next"),
    "v₊": ("√(x₊y₊)", "v_next"),
    "σ": ("‖v − w‖/min(w)", "sigma"),
    "σ₊": ("‖v₊ − w‖/min(w)", "sigma_after_step"),
    "σ₋": ("‖v − w₋‖/min(w₋)", "sigma_before_move"),
    "σ_c": ("max(w²)/min(w²)", "sigma_c"),
    "τ": ("the radius that allows the largest θ", "tau"),
}
_IN_MATHML = re.compile(r"<m(?:sub|subsup|sup)><mi>(.)</mi><m[ion]>([^2T])</m[ion]>|<mi>(Δ?.)</mi>")
_IN_WORDS = re.compile(r"(?<![a-z])(?:Δ[xy]|[dpq]_[xyv]|[xyvwσ][₊₋]?|[dM])(?![a-z_])|[xy](?=[xy₊])|(?<=[x₊M])[xy]₊?")


def symbols_of(s: Quantities) -> Block:
    def value(name: str | None) -> Series | float | None:
        held: Any = ALPHA if name == "alpha" else name and getattr(s, name)
        if getattr(held, "ndim", 0):
            return Series(held.reshape(-1, held.shape[-1])[:, :_MAX_ENTRIES])
        return held

    entries = {_key(symbol): (meaning, value(name)) for symbol, (meaning, name) in _SYMBOLS.items()}
    return {**symbol_block(entries), "n": s.n}


def page_of(statement: Statement) -> dict[str, str]:
    """What a saved proof says before its lines. It defines their symbols, and those that the definitions use."""
    markup = "".join(mathml(line.latex, is_display=True) for line in statement.lines)
    used = {_key("".join(parts)) for parts in _IN_MATHML.findall(markup)}
    for symbol, (meaning, _) in reversed(_SYMBOLS.items()):
        if _key(symbol) in used:
            used |= set(map(_key, _IN_WORDS.findall(meaning)))
    meanings = [
        f"{symbol} {'is' if meaning.startswith(('the ', 'its ', 'a ')) else '='} {meaning}"
        for symbol, (meaning, _) in _SYMBOLS.items()
        if _key(symbol) in used
    ]
    notation = f"Here {', '.join(meanings[:-1])}, and {meanings[-1]}. Products, quotients and roots act on each entry."
    return {"title": statement.name, "claim": statement.claim, "notation": notation}


def _key(symbol: str) -> str:
    """Its letters with nothing between them, as MathML has them."""
    return unicodedata.normalize("NFKC", symbol).replace("_", "")
