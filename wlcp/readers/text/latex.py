"""LaTeX matrices, rewritten as the bracket notation that `printouts` reads. Line numbers are kept."""

import re

from wlcp.limits import InputError
from wlcp.readers.reading import MAX_NUMBERS, TOO_MANY

_MATRIX = r"(?:[pbBv]?(?:small)?matrix\*?|array|tabular)"
_OPENING = re.compile(
    rf"\\begin\{{{_MATRIX}\}}(?:(?<=array\}})\{{[^{{}}]*\}}|(?<=tabular\}})\{{[^{{}}]*\}}|\[[lcr]\])?"
)
_CLOSING = re.compile(rf"\\end\{{{_MATRIX}\}}")
_REWRITES = [
    (r"\\p?matrix\{([^{}]*+)\}", r"\\begin{matrix}\1\\end{matrix}"),
    (r"\\[bB]igg?([lr])\b", lambda m: "\\left" if m[1] == "l" else "\\right"),
    (r"\\cr\b", r"\\\\"),
    (r"\\\\\[[^\]\n]{1,12}\]", r"\\\\"),
    (r"\\(?:math(?:bf|rm|it|sf)|boldsymbol|bm|vec|text(?:bf|rm)?|num)\s?\{([^{}]{0,60})\}", r"\1"),
    (r"\\[hv]?phantom\{[^{}]{0,60}\}|\\hline|\\displaystyle|\\setcounter\{MaxMatrixCols\}\{\d+\}", ""),
    (r"(?<!\\)\\[,;:! ]|~", " "),
    (r"\{,\}", "."),
    (r"(?<![\d.])(-?) ?\\[dtc]?frac\s?\{\s?-([^{}]{1,60})\}", lambda m: ("" if m[1] else "-") + rf"\frac{{{m[2]}}}"),
    (
        r"(?<![\d.])(?<![\d.] )\\(?:[dtcs]|nice)?frac\s?(?:\{([^{}]{1,60})\}|(\d))\s?(?:\{([^{}]{1,60})\}|(\d))"
        r"(?![\d.]?\d)",
        r"\1\2/\3\4",
    ),
    (r" ?\\(?:times|cdot) ?10", "×10"),
    (r"\^ ?(?:\{ ?(?:T|\\top|\\intercal) ?\}|T|\\top|\\intercal)", "'"),
    (r"x ?[\^_] ?(?:\{\(?0\)?\}|0)", "x0"),
]
_LAYOUT = r"\\(?:begin|end)\{[a-z]+\*?\}|(?<!\\)\\[\[\]()]|\\\\|\\q?quad|\$|\\label\{[^{}]{0,60}\}"


def is_latex(text: str) -> bool:
    return bool(re.search(r"\\(begin\{|p?matrix\{|[dt]?frac|left|top)|\$[Mq] ?=", text))


def as_brackets(text: str) -> str:
    if text.count("&") + text.count("\\\\") > MAX_NUMBERS or text.count("\\") > 4 * MAX_NUMBERS:
        raise InputError(TOO_MANY)
    text = _rewritten(text)
    text = re.sub(r"\\left ?[(\[](\s{0,20}\\begin)", r"\1", text)
    text = re.sub(r"(\\end\{[a-zA-Z*]+\}\s{0,20})\\right ?[)\]]", r"\1", text)
    outside, *matrices = _OPENING.split(text)
    pieces = [_outside(outside)]
    for matrix in matrices:
        body, *after = _CLOSING.split(matrix, maxsplit=1)
        if not after:
            raise InputError(f"Line {''.join(pieces).count(chr(10)) + 1}: this matrix has no \\end.")
        pieces += [_matrix(body), _outside(after[0])]
    return "".join(pieces)


def cell_as_written(cell: str, text: str) -> str | None:
    """The entry of a matrix in `text` that was rewritten to one that begins with `cell`."""
    entries = re.split(rf"{_OPENING.pattern}|{_CLOSING.pattern}|&|\\\\|\\cr\b", text)[1:]
    return next((entry.strip() for entry in entries if _cell(_rewritten(entry))[:30] == cell), None)


def _rewritten(text: str) -> str:
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)  # type: ignore[call-overload]
    return text


def _cell(entry: str) -> str:
    return " ".join(entry.strip("$ \n").split())


def _matrix(body: str) -> str:
    """Each row stays on the line where it begins."""
    rows = []
    for row in body.split("\\\\"):
        entries = row.lstrip()
        cells = ",".join(f'"{_cell(entry)}"' for entry in entries.split("&")) if entries else ""
        rows.append("\n" * (row.count("\n") - entries.count("\n")) + cells + "\n" * entries.count("\n"))
    return f"[{';'.join(rows)}]"


def _outside(text: str) -> str:
    return re.sub(r"\\left|\\right|&", "", re.sub(_LAYOUT, ";", text))
