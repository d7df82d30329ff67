"""Turning an LP or a convex QP into its LCP, and reading the answer back."""

import streamlit as st

from wlcp.formats.source import latex_matrix
from wlcp.formats.text import read_array
from wlcp.limits import InputError
from wlcp.markup import formula
from wlcp.method.answer import answer_of
from wlcp.method.run import Run
from wlcp.notation import number, vector
from wlcp.problems.outcome import Outcome
from wlcp.problems.programs import Program
from wlcp.ui import state
from wlcp.ui.words import say, write

_FIELDS = {"c": "3 5", "Q": "", "A": "1 0\n0 2\n3 2", "b": "4 12 18"}


def show() -> None:
    with st.container(horizontal=True):
        maximise = (
            st.radio("Goal", ["Maximise", "Minimise"], horizontal=True, key="goal", persist_state="session")
            == "Maximise"
        )
        at_most = (
            st.radio("Constraints", ["Az ≤ b", "Az ≥ b"], horizontal=True, key="sense", persist_state="session")
            == "Az ≤ b"
        )
    say("The objective is cᵀz + zᵀQz/2, over z ≥ 0. Leave Q empty for a linear program.", "quiet")
    texts = {
        name: column.text_area(name, usual, height=100, key=f"program {name}", persist_state="session")
        for column, (name, usual) in zip(st.columns(len(_FIELDS)), _FIELDS.items(), strict=True)
    }
    if not st.button("Make its LCP", type="primary"):
        return
    try:
        c, Q, A, b = (read_array(text, name) for name, text in texts.items())
        program = Program.of(c, Q, A, b, maximise, at_most)
    except InputError as error:
        say(str(error), "error")
    else:
        st.session_state.program = program
        state.desk().open(program.as_lcp().changed(**state.desk().scenario.settings))
        st.rerun()


def current() -> Program | None:
    """The program that the scenario came from, for as long as M and q are still its own."""
    program, scenario = st.session_state.get("program"), state.desk().scenario
    lcp = program and program.as_lcp()
    return program if lcp and (lcp.matrix, lcp.offset) == (scenario.matrix, scenario.offset) else None


def answer(program: Program, outcome: Outcome) -> None:
    Q, c = ("-Q", "-c") if program.maximise else ("Q", "c")
    top, A, b = ("A^T", "-A", "b") if program.at_most else ("-A^T", "A", "-b")
    blocks = rf"M = \left[\begin{{array}}{{c|c}} {Q} & {top} \\ \hline {A} & 0 \end{{array}}\right]"
    q, x = latex_matrix([[c], [b]]), latex_matrix([["z"], [r"\lambda"]])
    write(formula(rf"{blocks}, \quad q = {q}, \quad x = {x}"))
    truth = answer_of(program.as_lcp())
    solution = outcome.solution if isinstance(outcome, Run) else truth.nearest()
    if solution is not None:
        found = program.answer(solution)
        lines = [f"Primal z = {vector(found.primal, 6)}", f"Dual λ = {vector(found.dual, 6)}"]
        say("\n".join(["The exact optimum", *lines, f"Objective {number(found.objective, 6)}"]), "success")
    elif truth.solvable is False:
        say("The program is infeasible or unbounded.", "error")
