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
_ROOT = re.compile(r"√(?:\(([^()]*)\)|(\w))")


def latex_prose(text: str) -> str:
    pieces: list[str] = []
    formula: list[str] = []
    for word in text.split(" "):
        bare = word.rstrip(",.:;")
        if _is_english(bare):
            pieces += [_formula(formula), latex_text(word)]
            formula = []
        elif bare == word:
            formula.append(word)
        else:
            pieces.append(_formula([*formula, bare]) + word[len(bare) :])
            formula = []
    return " ".join(piece for piece in [*pieces, _formula(formula)] if piece)


def _is_english(word: str) -> bool:
    return word in ("a", "A") or bool(set(re.findall(r"(?<![_a-z])[A-Za-z]{2,}", word)) - _NOT_ENGLISH)


def _formula(words: list[str]) -> str:
    text = " ".join(words)
    if re.fullmatch(r"[\d.() ]*", text):  # such as the number of an equation
        return text
    text = re.sub(r" ?([=<>≤≥≠+−]) ?", r"\1", text)
    text = _ROOT.sub(lambda root: rf"\sqrt{{{root[1] or root[2]}}}", text)
    text = re.sub(r"_([a-z]{2,})", r"_{\\mathrm{\1}}", text)
    text = re.sub(r" ?(ln|min|max)(?=\()", r"\\\1", text)
    return f"${''.join(COMMANDS.get(character, character) for character in text)}$"
