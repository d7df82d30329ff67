"""What the controls show of a program: its lines, and how its LCP was made."""

from itertools import groupby
from typing import Any

from wlcp.editor.workspace import Workspace
from wlcp.programs.printing import constraint_text, objective_text, runs_of_signs, shown_name, typeset
from wlcp.programs.program import Program
from wlcp.programs.reduction import reduction_of
from wlcp.readers.programs.reader import free_note
from wlcp.wording.programs import listed
from wlcp.wording.widening import widening_note

Line = tuple[str, list[tuple[str, int | None]]]  # a label, and parts that each have the pair that they light up

_MAX_LINES = 10
_LONGEST_LINE = 90


def program_state(workspace: Workspace, program: Program, is_large: bool) -> dict[str, Any]:
    return {
        "lines": _lines(program, 4 * _MAX_LINES if is_large else _MAX_LINES),
        "free": free_note(program),
        "rank": reduction_of(program).rank,
        "how": f"{_how(program)} {widening_note(workspace.scenario)}".strip(),
    }


def _lines(program: Program, max_lines: int) -> list[dict[str, Any]]:
    pairs, names = {index: pair for pair, index in enumerate(reduction_of(program).pairs)}, program.variables
    goal = program.objective_text or objective_text(program, names)
    lines: list[Line] = [("", [(goal, None)])]
    for run in runs_of_signs(program):
        first = program.constraints[run[0]]
        if len(run) == 1:
            lines.append((first.name, [(first.text or constraint_text(first, names), pairs.get(run[0]))]))
            continue
        endings = [","] * (len(run) - 1) + [" >= 0"]
        variables = (names[program.constraints[i].variable or 0] for i in run)
        lines.append(("", [(name + end, pairs.get(i)) for name, end, i in zip(variables, endings, run, strict=True)]))
    lines = [_counted(line, len(same)) for _, (line, *same) in groupby(lines, _words)]
    if len(lines) > max_lines + 1:
        lines[max_lines:] = [("", [("⋮", None)])]
    heads = ["maximise" if program.is_maximised else "minimise", "subject to"] + [""] * len(lines)
    return [
        {"head": head, "label": label, "parts": [(_shortened(typeset(text)), pair) for text, pair in parts]}
        for head, (label, parts) in zip(heads, lines, strict=False)
    ]


def _words(line: Line) -> tuple[str, ...]:
    return line[0], *(text for text, _ in line[1])


def _counted(line: Line, repeats: int) -> Line:
    label, parts = line
    return (label, [*parts, (f"(×{repeats + 1})", None)]) if repeats else line


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_LINE else f"{text[: _LONGEST_LINE - 20]} … {text[-16:]}"


def _how(program: Program) -> str:
    reduction = reduction_of(program)
    names = [shown_name(program, i) for i in reduction.pairs if i is not None]
    slacks, prices = names[: reduction.rank], names[reduction.rank :]
    parts = [f"the {kind} of {listed(each, 6)}" for kind, each in (("slacks", slacks), ("prices", prices)) if each]
    solved = "The equalities are solved first. " if program.is_equality.any() else ""
    blocks = "Q is the objective's curvature in those slacks"
    if prices:
        blocks += ", and A gives the other slacks from them"
    return (
        f"{solved}Each inequality is a pair: its slack and its price. x holds {', then '.join(parts)}, and y their "
        f"partners. M = [Q, −Aᵀ; A, 0], where {blocks}. q holds y at x = 0."
    )
