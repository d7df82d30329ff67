"""The problem as it was read, what is wrong with it if anything, and how to keep it."""

from collections.abc import Sequence

import streamlit as st

from wlcp.formats.numerals import exact, friendly
from wlcp.formats.source import latex_matrix, latex_number
from wlcp.method import accuracy, endings
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.notation import counted, number, vector
from wlcp.problems.outcome import Outcome
from wlcp.server import results
from wlcp.ui import controls, downloads, findings, navigation, state
from wlcp.ui.words import say, symbols_button

_LARGEST_TYPESET = 7
_LARGEST_ON_ONE_LINE = 3


def typeset(scenario: Scenario, split: int | None) -> None:
    """`split` rules off the blocks of a program's M."""

    def elided(cells: Sequence[str], dots: str) -> list[str]:
        return list(cells) if len(cells) <= _LARGEST_TYPESET else [*cells[:4], dots, cells[-1]]

    def column(values: Sequence[float]) -> str:
        return latex_matrix(zip(elided(list(map(_entry, values)), r"\vdots")))

    corner = (
        scenario.matrix
        if scenario.n <= _LARGEST_TYPESET
        else (*scenario.matrix[:_LARGEST_TYPESET], scenario.matrix[-1])
    )
    rows = elided([" & ".join(elided(list(map(_entry, row)), r"\cdots")) for row in corner], r"\vdots")
    columns = "r" * min(scenario.n, _LARGEST_TYPESET)
    if split and split < scenario.n <= _LARGEST_TYPESET:
        columns, rows[split] = f"{columns[:split]}|{columns[split:]}", r"\hline " + rows[split]
    matrix = rf"\left[\begin{{array}}{{{columns}}}" + r" \\ ".join(rows) + r"\end{array}\right]"
    start = rf", \quad x^0 = {column(scenario.x0)}" if scenario.x0 else ""
    vectors = f"q = {column(scenario.offset)}{start}"
    for line in (
        [rf"M = {matrix}, \quad {vectors}"] if scenario.n <= _LARGEST_ON_ONE_LINE else [f"M = {matrix}", vectors]
    ):
        st.latex(r"\def\arraystretch{1.2} " + line)


def verdict(outcome: Outcome) -> None:
    scenario = state.desk().scenario
    found = results.examined(scenario).findings
    findings.show(found)
    if not isinstance(outcome, Run):
        return
    if not found:
        say(f"Both assumptions hold. {endings.headline(outcome)}", "success")
    _answer(outcome)
    can_step = outcome.steps > 0 or outcome.status == "converged"
    if can_step and st.button(
        "Run it anyway" if found else "Step through it", type="secondary" if found else "primary"
    ):
        st.switch_page(navigation.page("step"))


def _answer(run: Run) -> None:
    lines = [accuracy.comparison(run)]
    if run.solution is not None:
        x, y, slack = run.x[run.iterations], run.y[run.iterations], run.answer.slack(run.solution)
        lines.append(f"x* = {vector(run.solution, 6)},  last x = {vector(x, 6)}")
        lines.append(f"y* = {vector(slack, 6)},  last y = {vector(y, 6)}")
    say("\n".join([*lines, run.start_note]).strip(), "note")


def bound(outcome: Outcome) -> None:
    if isinstance(outcome, Run):
        cover = f" It does not apply here: {outcome.uncovered}." if outcome.uncovered else ""
        count = counted(outcome.bound, "iteration")
        say(f"σ_c = {number(outcome.sigma_c)}, so Theorem 5.6's bound is {count}.{cover}")


def keeping() -> None:
    controls.show("keeping")
    with st.container(horizontal=True):
        with st.popover("As text"):
            downloads.problem_text(state.desk().scenario)
        symbols_button()


def _entry(value: float) -> str:
    text = friendly(value)
    return latex_number(text if len(text) < 10 else exact(float(f"{value:.5g}")))
