"""A statement's proof, with a run's numbers at one iteration, as a LaTeX document."""

import math
import re

import numpy as np

from wlcp.export.prose import COMMANDS, latex_prose
from wlcp.export.source import latex_number
from wlcp.export.tables import latex_text
from wlcp.figures.proof.statements import statements_for
from wlcp.figures.proof.symbols import page_of
from wlcp.figures.proof.walk import Walk
from wlcp.method.run import Run
from wlcp.method.theory import HOLDS, IDLE, hypotheses
from wlcp.proofs.direction import Step
from wlcp.proofs.line import evaluate
from wlcp.proofs.quantities import quantities


def proof_latex(key: str, run: Run, k: int) -> str:
    """As a page of a book, with the run as its example. Needs only amsmath. `k` is at least 1."""
    statement = statements_for(run)[key]
    page = page_of(statement)
    head = [r"\documentclass{article}", r"\usepackage{amsmath}", r"\begin{document}"]
    opening = [
        rf"\paragraph{{{latex_prose(page['title'])}.}}",
        latex_prose(page["claim"]),
        "",
        latex_prose(page["notation"]),
    ]
    proof = [r"\paragraph{Proof.}"]
    for rank, line in enumerate(statement.lines, 1):
        reason = re.sub(r"^[a-z](?=[a-z]| [a-z]{2})(?!n\()", lambda first: first[0].upper(), line.reason)
        proof.append(rf"{latex_prose(reason)}: \[ {line.latex} \tag*{{Line {rank}}} \]")
    name = f"{latex_text(run.scenario.name)}: " if run.scenario.name else ""
    setting = rf"iteration $k = {k}$ of a run with $n = {run.n}$ and $\theta = {_number(run.thetas[k])}$"
    checks = [_check(line, rank, run, k) for rank, line in enumerate(statement.lines, 1)]
    example = [r"\paragraph{Example.}", f"{name}Take {setting}.", *checks]
    return "\n".join([*head, *opening, *proof, *example, r"\end{document}", ""])


def proof_at_step(run: Run, key: str, step: int) -> str:
    """For the iteration that the player shows at this step."""
    shown = Walk(run).k
    return proof_latex(key, run, int(shown[min(max(step, 0), len(shown) - 1)]))


def _check(line: Step, rank: int, run: Run, k: int) -> str:
    result = evaluate(line, quantities(run, np.array([k])), 1)
    verdict, left, right = result.verdicts[0], result.left[0], result.right[0]
    if verdict == IDLE:
        return f"Line {rank} is {'lost in rounding' if result.is_swamped[0] else 'undefined'}."
    is_alike = _number(left) == _number(right)
    if verdict == HOLDS and is_alike and line.relation != "<":
        return f"Line {rank} holds."
    entry = "" if result.entry is None else f" at $i = {result.entry[0] + 1}$"
    sides = (_number(side, 7 if is_alike else 4) for side in (left, right))
    numbers = f" {COMMANDS.get(line.relation, line.relation).strip()} ".join(sides)
    missing = [f" It needs ``{latex_prose(name)}''." for name in line.needs if not hypotheses(run)[name][k]]
    ending = "holds." if verdict == HOLDS else f"fails.{''.join(missing[:1])}"
    return f"Line {rank}{entry} reads ${numbers}$, which {ending}"


def _number(value: float, digits: int = 4) -> str:
    return latex_number(f"{value:.{digits}g}") if math.isfinite(value) else r"\text{undefined}"
