"""Formulas as MathML, which browsers draw themselves. A sentence stays plain text, and the player typesets parts."""

import html
import re
from functools import cache

from latex2mathml.converter import convert

# Every formula with a root or a compound fraction that a sentence or a label may hold.
PHRASES = {
    "⌈(5/2)√(σ_c n) ln(x⁰ᵀy⁰/ε)⌉": r"\lceil\frac{5}{2}\sqrt{\sigma_c n}\ln\frac{(x^0)^Ty^0}{\varepsilon}\rceil",
    "(√3 − 1)/(2√(σ_c n) + 1)": r"\frac{\sqrt{3} - 1}{2\sqrt{\sigma_c n} + 1}",
    "(θ√(σ_c n) + σ₋)/(1 − θ)": r"\frac{\theta\sqrt{\sigma_c n} + \sigma_-}{1 - \theta}",
    "σ²/(1 + √(1 − σ²))": r"\frac{\sigma^2}{1 + \sqrt{1 - \sigma^2}}",
    "ln(x⁰ᵀy⁰/ε)/(2θ)": r"\frac{1}{2\theta}\ln\frac{(x^0)^Ty^0}{\varepsilon}",
    "‖v − w‖/min(w)": r"\frac{\|v - w\|}{\min(w)}",
    "max(w²)/min(w²)": r"\frac{\max(w^2)}{\min(w^2)}",
    "1/(5√(σ_c n))": r"\frac{1}{5\sqrt{\sigma_c n}}",
    "1/⁵√(σ_c n)": r"\frac{1}{\sqrt[5]{\sigma_c n}}",
    "1 − √(1 − σ²)": r"1 - \sqrt{1 - \sigma^2}",
    "1 + √(1 − σ²)": r"1 + \sqrt{1 - \sigma^2}",
    "v((w/v)²ᵖ − 1)/p": r"\frac{v}{p}((w/v)^{2p} - 1)",
    "(q_v)ᵢ²/4": r"\frac{(q_v)_i^2}{4}",
    "√(σ_c n)": r"\sqrt{\sigma_c n}",
    "√(x⁰y⁰)": r"\sqrt{x^0y^0}",
    "√(x/y)": r"\sqrt{x/y}",
    "√(xᵀy)": r"\sqrt{x^Ty}",
    "√(xy)": r"\sqrt{xy}",
    "√σ_c": r"\sqrt{\sigma_c}",
    "√3/2": r"\frac{\sqrt{3}}{2}",
    "√t": r"\sqrt{t}",
    "√n": r"\sqrt{n}",
    "√µ": r"\sqrt{\mu}",
}

_TIDYING = (
    (r"<(\w+)([^<>]*?) ?/>", r"<\1\2></\1>"),  # the player's patching wants every tag closed
    (r"<mi>Δ</mi>((?:<msup>)?)<mi>x</mi>", r"\1<mi>Δ𝑥</mi>"),  # one symbol, which can be pointed at
    (r"<mi>Δ</mi>((?:<msup>)?)<mi>y</mi>", r"\1<mi>Δ𝑦</mi>"),
    (r"<mo>(min|max)</mo>", r"<mi>\1</mi>"),
    (r"<mi>(min|max|ln)</mi>", r'<mrow><mspace width="0.12em"></mspace><mi>\1</mi></mrow>'),
    (r"<mo>(/)</mo>", r'<mo lspace="0" rspace="0">\1</mo>'),
    (r'<mo fence="false" stretchy="false">‖', '<mo stretchy="false" lspace="0" rspace="0">‖'),
)


@cache
def mathml(latex: str, is_display: bool = False) -> str:
    markup = re.sub(r"^<math[^>]*>", '<math displaystyle="true">' if is_display else "<math>", convert(latex))
    markup = re.sub(r"&#x\w+;", lambda entity: html.escape(html.unescape(entity[0]), quote=False), markup)
    for pattern, replacement in _TIDYING:
        markup = re.sub(pattern, replacement, markup)
    return markup


def phrases_in(text: str) -> dict[str, str]:
    return {phrase: mathml(latex) for phrase, latex in PHRASES.items() if phrase in text}
