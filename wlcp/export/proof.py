"""A statement's proof, with a run's numbers at one iteration, as a LaTeX document."""

import math
import re

import numpy as np

from wlcp.export.tables import latex_text
from wlcp.figures.proof.statements import statements_for
from wlcp.formats.source import latex_number
from wlcp.method.run import Run
from wlcp.method.theory import HOLDS, VIOLATED, hypotheses
from wlcp.proofs.line import evaluate
from wlcp.proofs.quantities import quantities

_MATHEMATICS = {
    "‖": r"\|", "−": "-", "≤": r"\le", "≥": r"\ge", "→": r"\to", "·": r"\cdot", "×": r"\times", "√": r"\surd",
    "≈": r"\approx", "Σ": r"\Sigma", "Δ": r"\Delta", "α": r"\alpha", "²": "{}^2", "⁰": "{}^0", "ᵀ": "{}^T", "ᵏ": "{}^k",
    "φ": r"\varphi", "τ": r"\tau", "≠": r"\ne", "₋": "{}_-", "ᵢ": "{}_i", "₊": "{}_+", "₀": "{}_0",
}  # fmt: skip
_SYMBOL = re.compile(rf"(_[a-z]+|[{''.join(_MATHEMATICS)}])")


def proof_latex(key: str, run: Run, k: int) -> str:
    """Needs only amsmath. `k` is at least 1."""
    statement, facts, holds = statements_for(run)[key], quantities(run, np.array([k])), hypotheses(run)
    items = []
    for line in statement.lines:
        result = evaluate(line, facts, 1)
        idle = "is lost in rounding" if result.is_swamped[0] else "is undefined"
        verdict = {HOLDS: "holds", VIOLATED: "fails"}.get(result.verdicts[0], idle)
        entry = "" if result.entry is None else f" at $i = {result.entry[0] + 1}$"
        missing = [f" It needs ``{_words(name)}''." for name in line.needs if not holds[name][k]]
        relation = _MATHEMATICS.get(line.relation, line.relation)
        left, right = result.left[0], result.right[0]
        must_differ = verdict == "fails" or line.relation == "<"
        digits = 7 if must_differ and _number(left) == _number(right) else 4
        numbers = f"${_number(left, digits)} {relation} {_number(right, digits)}$"
        items.append(
            f"\\item $\\displaystyle {line.latex}$ \\\\\n  {_words(line.reason)}. \\\\\n"
            f"  Here{entry}, {numbers}, which {verdict}.{''.join(missing[:1]) if verdict == 'fails' else ''}"
        )
    name = f"{latex_text(run.scenario.name)}: " if run.scenario.name else ""
    setting = rf"iteration $k = {k}$ of a run with $n = {run.n}$ and $\theta = {_number(run.thetas[k])}$"
    head = [r"\documentclass{article}", r"\usepackage{amsmath}", r"\begin{document}"]
    title = [
        rf"\subsection*{{{_words(statement.name)}: {_words(statement.gist)}}}",
        f"{name}The numbers are from {setting}.",
    ]
    return "\n".join([*head, *title, r"\begin{enumerate}", *items, r"\end{enumerate}", r"\end{document}", ""])


def _number(value: float, digits: int = 4) -> str:
    return latex_number(f"{value:.{digits}g}") if math.isfinite(value) else r"\text{undefined}"


def _words(text: str) -> str:
    """Our own prose, whose symbols are Unicode."""
    pieces = _SYMBOL.split(text)
    pieces[::2] = map(latex_text, pieces[::2])
    pieces[1::2] = [f"${_MATHEMATICS.get(each) or '{}_{' + each[1:] + '}'}$" for each in pieces[1::2]]
    return "".join(pieces).replace("$$", " ")
