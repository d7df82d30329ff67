"""Numbers and symbols as they are shown to people."""

import math
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")

CITATION = (
    "The method, its notation and its numbering are from M. Achache, "
    "“A weighted-path-following method for the linear complementarity problem”."
)

# Unicode has no subscript c or w, so those are written with an underscore, and lowered where they are shown.
SYMBOLS = {
    "M, q": "The problem: find x ≥ 0 with y = Mx + q ≥ 0 and xᵀy = 0.",
    "n": "The number of variables. M is n × n.",
    "x": "The current iterate. It starts at x⁰, where x > 0 and y > 0.",
    "y": "The slack Mx + q.",
    "x*": "An exact solution, found apart from the run: the one nearest the last iterate.",
    "y*": "Its slack Mx* + q.",
    "xy": "The products xᵢyᵢ. A solution makes each of them zero.",
    "xᵀy": "The gap: the sum of the products.",
    "w": "The weights. They start at √(x⁰y⁰) and shrink by the factor 1 − θ each iteration.",
    "w²": "The targets wᵢ² at which the Newton step aims the products.",
    "x(w)": "The one interior point whose products are exactly w².",
    "v": "√(xy): the iterate, in the units of the weights.",
    "σ(v, w)": "The proximity ‖v − w‖/min(w): how far the iterate is from its target.",
    "σ_c": "max(w²)/min(w²): how uneven the weights are. It is 1 on the central path.",
    "θ": "The share by which the weights shrink in one iteration.",
    "θ_safe": "(√3 − 1)/(2√(σ_c n) + 1): up to this θ, σ ≤ 1/2 is proved.",
    "ε": "The tolerance. The run stops once xᵀy ≤ ε.",
    "k": "The iteration: one move of the target and one Newton step.",
    "Δx": "The Newton step in x.",
    "Δy": "The Newton step in y, which is MΔx.",
    "d_x, d_y": "The step in scaled units: Δx/d and dΔy, where d = √(x/y).",
    "p_v, q_v": "d_x + d_y and d_x − d_y.",
    "α": "The fraction of a Newton step that has been taken.",
    "φ": "Newton's method aims at φ(xy) = φ(w²). The paper takes tᵖ with p = 1/2.",
    "g_w": "The barrier xᵀy − Σ wᵢ² ln(xᵢyᵢ/wᵢ²), whose minimiser is x(w).",
    "e": "The vector of ones.",
}


def indexed(symbol: str, index: int) -> str:
    """The name of an entry, counted from 1 as the paper does: indexed("y", 1) is y₂."""
    return symbol + subscripted(str(index + 1))


def subscripted(digits: str) -> str:
    return digits.translate(_SUBSCRIPTS)


def number(value: float, digits: int = 3) -> str:
    """A rounded number in print notation, such as −0.25 or 1.5×10⁻⁷. The player's format.js follows it."""
    if math.isnan(value):
        return "–"
    if value < 0:
        return "−" + number(-value, digits)
    if math.isinf(value):
        return "∞"
    if value == 0:
        return "0"
    mantissa, power = f"{value:.{digits - 1}e}".split("e")
    if -3 <= int(power) < 5:
        return _trimmed(f"{value:.{max(0, digits - 1 - int(power))}f}")
    lead = "" if float(mantissa) == 1 else _trimmed(mantissa) + "×"
    return f"{lead}10{str(int(power)).translate(_SUPERSCRIPTS)}"


def amount(value: float, digits: int = 3) -> str:
    """Like `number`, but thousands and millions are written out, as a program's money and goods are."""
    if not 1e4 <= abs(value) < 1e12:
        return number(value, digits)
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    return _trimmed(f"{value:,.{decimals}f}").replace("-", "−")


def exact(value: float) -> str:
    """The shortest decimal that reads back to the same bits."""
    return re.sub(r"e\+?(-?)0*(?=\d)", r"e\1", repr(float(value)).removesuffix(".0"))


def friendly(value: float) -> str:
    """Like `exact`, but 1/3 for the double nearest to a third."""
    text = exact(value)
    if len(text) > 12 and 1e-3 < abs(value) < 1e4:
        fraction = Fraction(value).limit_denominator(999)
        if fraction.numerator / fraction.denominator == value:
            return str(fraction)
    return text


def vector(values: Iterable[float], digits: int = 3, max_shown: int = 8) -> str:
    return f"({first_few([number(value, digits) for value in values], max_shown)})"


def first_few(items: Sequence[str], max_shown: int) -> str:
    return ", ".join(items if len(items) <= max_shown else [*items[:max_shown], "…"])


def counted(count: int, noun: str) -> str:
    shown = f"{count:,}" if count < 10**9 else number(count)
    return f"{shown} {noun}" + ("" if count == 1 else "s")


def quoted(text: str) -> str:
    """A user's text, shortened to fit in a message."""
    printable = "".join(character if character.isprintable() else "�" for character in text[:30])
    return f"“{printable}{'…' if len(text) > 30 else ''}”"


def _trimmed(decimal: str) -> str:
    return decimal.rstrip("0").rstrip(".") if "." in decimal else decimal
