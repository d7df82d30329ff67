"""The files that the server makes: the scenario, the handout, the tables and the problem as text."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from wlcp.export.handout import handout
from wlcp.export.proof import proof_at_step
from wlcp.export.source import WRITERS
from wlcp.export.starters import STARTERS
from wlcp.export.tables import iterates_csv, iterates_latex, write_csv
from wlcp.figures.drawing import Drawn
from wlcp.figures.proof.statements import STATEMENTS
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.programs.printing import source
from wlcp.server import results
from wlcp.storage.saved import write_scenario

_SUFFIXES = {"plain text": "txt", "LaTeX": "tex", "MATLAB": "m", "NumPy": "py"}
_LARGEST_SHOWN = 12


def download(label: str, file_name: str, content: Callable[[], str]) -> None:
    """The content is made only when the button is pressed."""
    st.download_button(label, content, file_name, on_click="ignore", icon=":material/download:")


def scenario_file(scenario: Scenario) -> None:
    download("Scenario file", "wlcp-scenario.json", lambda: write_scenario(scenario))


def problem_text(scenario: Scenario) -> None:
    program = scenario.program
    writers: dict[str, Callable[[Scenario], str]] = {"plain text": lambda _: f"{source(program)}\n"} if program else {}
    writers |= WRITERS
    for tab, (language, write) in zip(st.tabs(list(writers)), writers.items(), strict=True):
        with tab:
            if scenario.n <= _LARGEST_SHOWN:
                st.code(write(scenario), language=None)
            download(f"Problem as {language}", f"wlcp_problem.{_SUFFIXES[language]}", partial(write, scenario))


@st.dialog("Handout, tables and code", width="medium")
def dialog(scenario: Scenario, view: str, drawn: Drawn, step: int) -> None:
    outcome = results.examined(scenario).outcome
    run = outcome if isinstance(outcome, Run) else None
    st.write("The handout is this view as one HTML file. It steps in any browser, with no server and no network.")
    with st.container(horizontal=True):
        download("Handout", "wlcp-handout.html", lambda: handout(drawn.payload, step))
        if drawn.table is not None:
            download("Table as CSV", f"wlcp-{view}.csv", partial(write_csv, drawn.table))
        if run:
            download("Iterates as CSV", "wlcp-iterates.csv", partial(results.file_of, iterates_csv, run))
            download("Iterates as LaTeX", "wlcp-iterates.tex", partial(results.file_of, iterates_latex, run))
        if run and run.steps and view in STATEMENTS:
            proof = partial(results.file_of, proof_at_step, run, view, step)
            download("This proof as LaTeX", f"wlcp-proof-{view}.tex", proof)
        scenario_file(scenario)
    if run:
        st.write("Algorithm 4.1 on this problem, as a short program that prints its iterates:")
        with st.container(horizontal=True):
            for language, write in STARTERS.items():
                download(f"Program in {language}", f"wlcp_algorithm.{_SUFFIXES[language]}", partial(write, run))
    problem_text(scenario)
