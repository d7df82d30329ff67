"""The iterates as columns, as CSV and as a LaTeX table."""

import csv
import io
import math
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from wlcp.export.source import latex_number
from wlcp.method.run import Run

_LATEX_ROWS = 25
_LATEX_VARIABLES = 3
_LATEX_ESCAPES = {character: "\\" + character for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "–": "--",
    "—": "---",
    "’": "'",
    "“": "``",
    "”": "''",
    "ß": r"\ss{}",
    "σ": r"$\sigma$",
    "θ": r"$\theta$",
    "ε": r"$\varepsilon$",
}
_LATEX_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030c\u0327", "`'^~\"vc", strict=True))


def iterate_table(run: Run) -> dict[str, Any]:
    columns: dict[str, Any] = {
        "k": np.arange(run.steps + 1),
        "theta": run.thetas,
        "sigma_before": run.sigma_after_move,
        "sigma_after": run.sigma_after_step,
        "gap": run.gaps,
    }
    for symbol, values in (("x", run.x), ("y", run.y), ("w", run.w)):
        columns |= {f"{symbol}{i + 1}": values[:, i] for i in range(run.n)}
    if program := run.scenario.program:
        z = run.scenario.derivation.invert(run.x)
        columns |= {"objective": program.objective(z)} | {
            f"value {name}": z[:, j] for j, name in enumerate(program.variables)
        }
    return columns | {"drift": run.drift, "interior": run.interior}


def write_csv(columns: Mapping[str, Iterable[Any]]) -> str:
    """Numbers at full precision. Text that a spreadsheet would run as a formula gets a leading apostrophe."""

    def cell(value: Any) -> Any:
        if isinstance(value, str):
            return "'" + value if value.startswith(("=", "+", "-", "@")) else value
        return "" if value is None or value != value else value

    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(map(cell, row) for row in zip(*columns.values(), strict=True))
    return text.getvalue()


def iterates_csv(run: Run) -> str:
    name = run.scenario.name
    return write_csv(iterate_table(run) | ({"problem": [name] * (run.steps + 1)} if name else {}))


def iterates_latex(run: Run) -> str:
    """A tabular that fits a page and needs no package. A long run shows its first and last rows."""
    columns = {f"$x_{i + 1}$": run.x[:, i] for i in range(min(run.n, _LATEX_VARIABLES))}
    columns |= {"$x^T y$": run.gaps, r"$\sigma$ before": run.sigma_after_move, r"$\sigma$ after": run.sigma_after_step}
    rows = list(range(run.steps + 1))

    def line(k: int) -> str:
        cells = [
            "--" if math.isnan(column[k]) else f"${latex_number(f'{column[k]:.4g}')}$" for column in columns.values()
        ]
        return " & ".join([str(k) if run.interior[k] else f"{k} (outside)", *cells]) + r" \\"

    if len(rows) > _LATEX_ROWS:
        body = [*map(line, rows[: _LATEX_ROWS - 6]), r"$\vdots$" + " &" * len(columns) + r" \\", *map(line, rows[-5:])]
    else:
        body = list(map(line, rows))
    name = run.scenario.name
    title = [f"% Problem: {name}", rf"\multicolumn{{{len(columns) + 1}}}{{l}}{{{latex_text(name)}}} \\"] if name else []
    head = [
        rf"\begin{{tabular}}{{{'r' * (len(columns) + 1)}}}",
        *title,
        r"\hline",
        " & ".join(["$k$", *columns]) + r" \\",
    ]
    return "\n".join([*head, r"\hline", *body, r"\hline", r"\end{tabular}", ""])


def latex_text(text: str) -> str:
    """Text that pdfLaTeX prints as it is. A character that it has no glyph for becomes a question mark."""

    def escaped(character: str) -> str:
        if character in _LATEX_ESCAPES or character.isascii():
            return _LATEX_ESCAPES.get(character, character)
        letter, *accents = list(unicodedata.normalize("NFD", character))
        known = letter.isascii() and letter.isalpha() and len(accents) == 1 and accents[0] in _LATEX_ACCENTS
        return rf"\{_LATEX_ACCENTS[accents[0]]}{{{letter}}}" if known else "?"

    return "".join(map(escaped, text))
