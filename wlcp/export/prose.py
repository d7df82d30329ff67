"""Our own sentences, whose formulas are plain Unicode, as LaTeX with those formulas in math mode."""

import re

from wlcp.export.tables import latex_text

COMMANDS = {
    "‖": r"\|", "−": "-", "≤": r"\le ", "≥": r"\ge ", "→": r"\to ", "·": r"\cdot ", "×": r"\times ", "≈": r"\approx ",
    "≠": r"\ne ", "⌈": r"\lceil ", "⌉": r"\rceil ", "Σ": r"\Sigma ", "Δ": r"\Delta ", "α": r"\alpha ",
    "θ": r"\theta ", "σ": r"\sigma ", "τ": r"\tau ", "φ": r"\varphi ", "²": "^2", "⁰": "^0", "ᵀ": "{}^T", "ᵏ": "^k",
    "ε": r"\varepsilon ", "₋": "_-", "ᵢ": "_i", "₊": "_+", "₀": "_0", " ": r"\,",
}  # fmt: skip
_NOT_ENGLISH = {"xy", "Mx", "XM", "dy", "ln", "min", "max"}
_NUMBERING = re.compile(r"[\d.() ]*")  # of an equation or a lemma
_ROOT = re.compile(r"√(?:\(([^()]*)\)|(\w))")


def latex_prose(text: str) -> str:
    return "".join(_formula(part) if is_formula else latex_text(part) for part, is_formula in stretches_of(text))


def stretches_of(text: str) -> list[tuple[str, bool]]:
    """Its parts, each with whether it is a formula. The browser's formulas.js finds the same, which a test holds."""
    stretches: list[tuple[str, bool]] = []
    for part in filter(None, re.split(r"([,.:;!]*(?: |$))", text)):
        is_formula = bool(part.strip(",.:;! ")) and not _is_english(part)
        if is_formula and len(stretches) > 1 and stretches[-1][0] == " " and stretches[-2][1]:
            stretches[-2:] = [(f"{stretches[-2][0]} {part}", True)]
        else:
            stretches.append((part, is_formula))
    return [(part, is_formula and not _NUMBERING.fullmatch(part)) for part, is_formula in stretches]


def _is_english(word: str) -> bool:
    if word in ("a", "A", "I") or re.search(r"'s$|^\d-[A-Z]", word):
        return True
    return bool(set(re.findall(r"(?<![_a-z])[A-Za-z]{2,}", word)) - _NOT_ENGLISH)


def _formula(text: str) -> str:
    text = re.sub(r" ?([=<>≤≥≠+−]) ?", r"\1", text)
    text = _ROOT.sub(lambda root: rf"\sqrt{{{root[1] or root[2]}}}", text)
    text = re.sub(r"_([a-z]{2,})", r"_{\\mathrm{\1}}", text)
    text = re.sub(r" ?(ln|min|max)(?=\()", r"\\\1", text)
    return f"${''.join(COMMANDS.get(character, character) for character in text)}$"
