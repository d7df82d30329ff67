"""A program in LaTeX, as plain algebraic text."""

import re

_WORDS = {
    "le": "≤", "leq": "≤", "leqslant": "≤", "leqq": "≤", "ge": "≥", "geq": "≥", "geqslant": "≥", "geqq": "≥", "lt": "<",
    "gt": ">", "cdot": "*", "times": "*", "in": "∈", "forall": "∀", "to": "→", "rightarrow": "→", "longrightarrow": "→",
    "infty": "∞", "sqrt": "√", "dots": "…", "ldots": "…", "cdots": "…", "max": "max", "min": "min", "alpha": "α",
    "beta": "β", "gamma": "γ", "delta": "δ", "lambda": "λ", "mu": "μ", "pi": "π", "theta": "θ", "xi": "ξ", "st": "s.t.",
}  # fmt: skip
_GROUP = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]{0,80}\}){0,80}\}){0,200})\}"
_REWRITES = (
    (r"(?<!\\)%.*", ""),
    (r"(?m)^\s*\{\\displaystyle(.*)\}\s*$", "\\1\x1e"),  # as Wikipedia gives it
    (r"\\begin\{(max|min)i[*!e]?\}(?:\|\w\||<\w>|\[\w\])*\s*" + _GROUP + r"\s*" + _GROUP, "\\1 \\3\x1e"),  # optidef
    (r"\\addConstraint\s*" + _GROUP + r"\s*" + _GROUP + f"(?:{_GROUP})?", "\x1e\\1 \\2 \\3"),
    (r"\\(max|min)\s*(?:\\left)?\\\{([^:|]{1,400})(?::|\||\\mid)(.{1,2000}?)(?:\\right)?\\\}", "\\1 \\2\x1e\\3"),
    (r"\\multicolumn\{\d+\}\{\w\}" + _GROUP + r"|\{\\(?:rm|bf|it) ([^{}]{0,80})\}", r" \1\2 "),
    (r"\{(\\begin\{.{1,4000}\\end\{\w{1,12}\*?\})\}", r"\1"),
    (r"\\item\b", "\x1e"),
    (r"\\begin\{(?:array|alignat\*?|alignedat|tabular)\}(?:\[\w\])?" + _GROUP, " "),
    (r"\\(?:begin|end|label|tag\*?|hspace\*?|[hv]?phantom)" + _GROUP, " "),
    (r"\\\\(?:\[[^\]]{1,12}\])?", "\x1e"),
    (r"\\(?:left|right)\.|\\left\\\{(?=[^}]*\x1e)", " "),
    (r"\\(?:q?quad|left|right|[bB]igg?[lr]?|displaystyle|limits|nonumber|notag)(?![a-zA-Z])|\\[][(),;:! ]|[$&~]", " "),
    (r"\\underset" + _GROUP, ""),
    (r"\\(?:text\w{0,2}|math\w{2,3}|mbox|operatorname\*?|boldsymbol|bm) ?" + _GROUP, r" \1 "),
    (r"\\(?:text\w{0,2}|math\w{2,3}) ?" + _GROUP, r" \1 "),
    (r"(\\?(?:max|min)(?:imi[sz]e)?)\s*\}?\s*_(?:\{[\w, _]{1,40}(?:\\in[^{}]{0,20}(?:\{\w\})?)?\}|\w)", r"\1 "),
    (r"(\\?(?:max|min)(?:imi[sz]e)?)\s*_\{([^{}]{1,60}\\[gl]eq?[^{}]{1,20})\}", "\\2\x1e\\1 "),
    (r"\{\s*(\\?(?:max|min)(?:imi[sz]e)?)\s*\}", r" \1 "),
    (rf"\\[dt]?frac ?(?:{_GROUP}|(\d)) ?(?:{_GROUP}|(\d))", r"((\1\2)/(\3\4))"),
    (rf"\\[dt]?frac ?(?:{_GROUP}|(\d)) ?(?:{_GROUP}|(\d))", r"((\1\2)/(\3\4))"),
    (r"\{,\}", ","),
    (r"\{\s*\}|\\(?=[{}])", ""),
    (r"_\{(\w{1,20})\}", r"_\1 "),
    (r"([RZN]) *(?:\^(?:\{\w\}|\w))? *(_\+|_\{\+\})?(?<=[+}\w])(?<=[^RZN])", r"\1\2"),
)


_SUM = re.compile(
    r"\\sum\s*_\{([ijk]) ?= ?(\d)\}\s*\^(?:(\d)|\{(\d\d?)\})\s*(\([^()]{1,80}\)(?:\^2)?|[^-+=<>,\\\x1e\n]{1,40})"
)


def _written_out(total: re.Match[str]) -> str:
    index, term = total[1], total[5]
    numbers = range(int(total[2]), int(total[3] or total[4]) + 1)
    return f"({' + '.join(re.sub(rf'(?<![a-zA-Z]){index}(?![a-zA-Z])', str(i), term) for i in numbers)}) "


def is_latex(text: str) -> bool:
    return bool(re.search(r"\\(?:max|min|[gl]eq?|begin|text|item|[dt]?frac)(?![a-zA-Z])", text))


def without_latex(text: str) -> str:
    """A command that is not known stays, for the algebraic reader to point at."""
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    text = _SUM.sub(_written_out, text)
    text = re.sub(r"\\([a-zA-Z]+)", lambda command: _WORDS.get(command[1], command[0]), text)
    # Where rows are marked, a line break within a row means nothing.
    rows = [line for row in text.split("\x1e") for line in re.split(r"\n(?=.*[<>≤≥=])", row)]
    return "\n".join(filter(None, (" ".join(row.split()) for row in rows)))
