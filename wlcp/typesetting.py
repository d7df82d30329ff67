"""LaTeX as MathML, which browsers draw. Formulas within plain text are found by assets/player/formulas.js."""

import html
import re
from functools import lru_cache
from xml.etree.ElementTree import tostring

from latex2mathml.converter import convert_to_element

# A lesson's LaTeX may come from anyone, so nothing that links, styles or runs is passed on.
_ATTRIBUTES = re.compile(
    r"stretchy|fence|form|[lr]space|width|mathvariant|displaystyle|scriptlevel|(min|max)size|accent\w*|linethickness"
    r"|(column|row)(align|lines|spacing)|movablelimits|largeop|mathcolor"
)
# latex2mathml knows few of amsmath's environments, and would print the ampersands of the others.
_ENVIRONMENT = re.compile(r"\\(begin|end)\{([a-z]+)\*?\}(?:(?<=at\})\{\d\}|(?<=at\*\})\{\d\})?")
_ALIGNED = ("aligned", "alignat", "alignedat", "flalign")
_COLUMNS = {"eqnarray": "rcl", "gather": "c", "gathered": "c", "multline": "c"}
_NUMBERING = re.compile(r"\\(?:label\{[^{}]*\}|nonumber\b|notag\b)")
_TIDYING = (
    (r"<mi>Δ</mi>((?:<msup>)?)<mi>x</mi>", r"\1<mi>Δ𝑥</mi>"),  # one symbol, which can be pointed at
    (r"<mi>Δ</mi>((?:<msup>)?)<mi>y</mi>", r"\1<mi>Δ𝑦</mi>"),
    (r"<mo>(min|max)</mo>", r"<mi>\1</mi>"),
    (r"<mi>(min|max|ln)</mi>", r'<mrow><mspace width="0.12em"></mspace><mi>\1</mi></mrow>'),
    (r"<mi>T</mi></msup>", '<mi mathvariant="normal">T</mi></msup>'),
    (r"<mo>(/)</mo>", r'<mo lspace="0" rspace="0">\1</mo>'),
    (r'<mo fence="false" stretchy="false">‖', '<mo stretchy="false" lspace="0" rspace="0">‖'),
)


@lru_cache(maxsize=1024)
def mathml(latex: str, is_display: bool = False) -> str:
    root = convert_to_element(_in_known_environments(latex))
    for node in root.iter():
        node.text = node.text and html.unescape(node.text)
        node.attrib = {name: value for name, value in node.attrib.items() if _ATTRIBUTES.fullmatch(name)}
    if is_display:
        root.set("displaystyle", "true")
    markup = tostring(root, "unicode", short_empty_elements=False)  # the player's patching wants every tag closed
    for pattern, replacement in _TIDYING:
        markup = re.sub(pattern, replacement, markup)
    return markup


def _in_known_environments(latex: str) -> str:
    def known(found: re.Match[str]) -> str:
        edge, name = found.groups()
        if name in _ALIGNED:
            return rf"\{edge}{{align*}}"
        if name in _COLUMNS:
            return rf"\begin{{array}}{{{_COLUMNS[name]}}}" if edge == "begin" else r"\end{array}"
        return "" if name == "equation" else found[0]

    return _ENVIRONMENT.sub(known, _NUMBERING.sub("", latex))
