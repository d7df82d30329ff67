"""What is wrong with the problem, if anything, and its exact answer."""

from collections.abc import Iterator
from html import escape

from wlcp.editor.workspace import Workspace
from wlcp.markup import button, folded, message, row
from wlcp.method.algorithm import Progress
from wlcp.method.run import Run
from wlcp.notation import counted, number, vector
from wlcp.problems.diagnosis import Examined, Finding
from wlcp.programs.answer import optimum_near
from wlcp.programs.program import Program
from wlcp.server import results
from wlcp.server.pool import Unfinished
from wlcp.wording import programs, solutions
from wlcp.wording.own_terms import Report
from wlcp.wording.widening import widening_note


def verdict_blocks(workspace: Workspace, examined: Examined, progress: Progress) -> list[str]:
    blocks = [_finding(finding) for finding in examined.findings]
    if workspace.banner:
        blocks.insert(0, row(message(workspace.banner, "note"), button("Undo that", {"kind": "undo"}, "plain")))
    if not isinstance(examined.outcome, Run):
        return blocks
    try:
        return blocks + results.of_whole_run(_of_run, examined.outcome, bool(examined.findings), progress=progress)
    except Unfinished as failure:
        return [*blocks, message(str(failure), "error")]


def _of_run(run: Run, has_findings: bool) -> list[str]:
    blocks: list[str] = []
    if (program := run.scenario.program) and run.solution is not None:
        blocks += _optimum(program, run)
    elif not has_findings:
        blocks.append(message(f"Both assumptions hold. {Report(run).headline(cites_theorem=False)}", "success"))
    if note := widening_note(run.scenario):
        blocks.append(message(note))
    if not program:
        blocks.append(message(_solution(run)))
    blocks.append(folded("The run in numbers", message(_numbers(run))))
    if run.steps > 0 or run.status == "converged":
        label, kind = ("Run it anyway", "") if has_findings else ("Step through it", "primary")
        blocks.append(row(button(label, {"kind": "step"}, kind)))
    return blocks


def _finding(finding: Finding) -> str:
    remedies = (
        button(escape(remedy.label), {"kind": "remedy", "key": remedy.key}, "" if rank else "primary")
        for rank, remedy in enumerate(finding.remedies)
    )
    return (
        f'<div class="wlcp-finding"><h3>{escape(finding.title)}</h3>{message(finding.evidence)}{row(*remedies)}</div>'
    )


def _optimum(program: Program, run: Run) -> Iterator[str]:
    optimum = optimum_near(program, run.x[run.iterations])
    yield message(f"{programs.headline(program, optimum)} {programs.binding_words(program, optimum)}", "success")
    lines = message("\n".join(programs.answer_lines(program, optimum)))
    yield folded("Values, slacks and prices", lines, message(programs.price_words(optimum), "quiet"))


def _solution(run: Run) -> str:
    census = solutions.census(run.answer)
    if run.solution is None:
        return census
    return f"{census} x* = {vector(run.solution, 6)} and y* = {vector(run.answer.slack(run.solution), 6)}."


def _numbers(run: Run) -> str:
    cover = f" It does not apply here: {run.uncovered}." if run.uncovered else ""
    lines = [
        f"σ_c = {number(run.sigma_c)}, so Theorem 5.6's bound is {counted(run.bound, 'iteration')}.{cover}",
        f"The run ends at x = {vector(run.x[run.iterations], 6)} and y = {vector(run.y[run.iterations], 6)}.",
        solutions.comparison(run),
        run.start_note,
    ]
    return "\n".join(lines).strip()
