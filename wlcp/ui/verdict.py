"""Under Build's picture: what is wrong with the problem, if anything, and its exact answer in full."""

from html import escape

from wlcp.editor.workspace import Workspace
from wlcp.figures.studies import is_drawable
from wlcp.figures.views import BUILD
from wlcp.markup import button, folded, message, row
from wlcp.method.algorithm import Progress
from wlcp.method.run import Run
from wlcp.notation import counted, number, vector
from wlcp.problems.diagnosis import Examined, Finding
from wlcp.programs.answer import optimum_near
from wlcp.server import results
from wlcp.server.pool import Unfinished
from wlcp.wording import programs, solutions
from wlcp.wording.own_terms import Report
from wlcp.wording.widening import widening_note


def verdict_blocks(workspace: Workspace, examined: Examined, progress: Progress) -> list[str]:
    if workspace.draft:
        return [row('<button class="wlcp-onward" disabled="">Step through it</button>')]
    is_headed = not is_drawable(BUILD, examined.outcome)  # the first finding is then the picture's headline
    blocks = [_finding(finding, is_headed and not rank) for rank, finding in enumerate(examined.findings)]
    if workspace.banner:
        blocks.insert(0, row(message(workspace.banner, "note"), button("Undo that", {"kind": "undo"}, "plain")))
    if not isinstance(examined.outcome, Run):
        return blocks
    try:
        return blocks + results.of_whole_run(_of_run, examined.outcome, bool(examined.findings), progress=progress)
    except Unfinished as failure:
        return [*blocks, message(str(failure), "error")]


def _of_run(run: Run, has_findings: bool) -> list[str]:
    program = run.scenario.program
    if program and run.solution is not None:
        optimum = optimum_near(program, run.x[run.iterations])
        lines = message("\n".join(programs.answer_lines(program, optimum)))
        answer = folded("Values, slacks and prices", lines, message(programs.price_words(optimum), "quiet"))
    else:
        answer = "" if program else folded("The solutions", message(_solution(run)))
    label, kind = ("Run it anyway", "") if has_findings else ("Step through it", "primary")
    onward = button(label, {"kind": "step"}, f"{kind} wlcp-onward") if run.steps or run.status == "converged" else ""
    note = widening_note(run.scenario)
    return [message(note) if note else "", row(answer, folded("The run in numbers", message(_numbers(run))), onward)]


def _finding(finding: Finding, is_headed: bool) -> str:
    remedies = (
        button(escape(remedy.label), {"kind": "remedy", "key": remedy.key}, "" if rank else "primary")
        for rank, remedy in enumerate(finding.remedies)
    )
    words = "" if is_headed else f"<h3>{escape(finding.title)}</h3>{message(finding.evidence)}"
    return f'<div class="wlcp-finding">{words}{row(*remedies)}</div>' if words or finding.remedies else ""


def _solution(run: Run) -> str:
    census = solutions.census(run.answer)
    if run.solution is None:
        return census
    return f"{census} x* = {vector(run.solution, 6)} and y* = {vector(run.answer.slack(run.solution), 6)}."


def _numbers(run: Run) -> str:
    cover = f" It does not apply here: {run.uncovered}." if run.uncovered else ""
    lines = [
        f"{'' if run.uncovered else 'Both assumptions hold. '}{Report(run).headline(cites_theorem=False)}",
        f"σ_c = {number(run.sigma_c)}, so Theorem 5.6's bound is {counted(run.bound, 'iteration')}.{cover}",
        f"The run ends at x = {vector(run.x[run.iterations], 6)} and y = {vector(run.y[run.iterations], 6)}.",
        solutions.comparison(run),
        run.start_note,
    ]
    return "\n".join(lines).strip()
