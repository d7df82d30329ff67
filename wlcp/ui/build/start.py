"""Choosing the start: typed, centred, or by its weights."""

import numpy as np
import streamlit as st

from wlcp.formats.numerals import exact
from wlcp.formats.text import read_array
from wlcp.limits import InputError
from wlcp.method import endings
from wlcp.method.assumptions import NoStart
from wlcp.method.run import Run
from wlcp.method.start import start_with_weights
from wlcp.notation import counted, number
from wlcp.problems.outcome import Outcome
from wlcp.ui import state
from wlcp.ui.words import meaning, say


def show(outcome: Outcome) -> None:
    run = outcome if isinstance(outcome, Run) else None
    scenario = state.session().scenario
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _vector_field("x⁰", "Start x⁰", run.x[0] if run else scenario.x0, meaning("x"))
        _vector_field("w²", "or its weights w²", run.x[0] * run.y[0] if run else None, meaning("w", "w²", "σ_c"))
        st.button("Centre it", on_click=lambda: state.adjust(x0=None), disabled=scenario.x0 is None)
    if error := st.session_state.pop("start_error", ""):
        say(error, "error")
    if run:
        cover = f" It does not apply here: {run.uncovered}." if run.uncovered else ""
        say(f"σ_c = {number(run.sigma_c)}, so Theorem 5.6's bound is {counted(run.bound, 'iteration')}.{cover}")


def _vector_field(name: str, label: str, values: np.ndarray | tuple[float, ...] | None, tooltip: str) -> None:
    shown = "" if values is None else "  ".join(exact(float(f"{value:.6g}")) for value in values)
    key = f"start {name} {shown}"  # a typed value that was refused stays in its field until the start changes

    def changed() -> None:
        if (text := st.session_state.get(key, shown)) != shown:
            _apply(name, text)

    st.text_input(label, shown, key=key, help=tooltip, on_change=changed)


def _apply(name: str, text: str) -> None:
    scenario = state.session().scenario
    try:
        values = np.array([entry for row in read_array(text, name) for entry in row])
        if len(values) != scenario.n:
            raise InputError(f"{name} has {counted(len(values), 'number')}, but n = {scenario.n}.")
        state.adjust(x0=values if name == "x⁰" else start_with_weights(scenario, values))
    except InputError as error:
        st.session_state.start_error = str(error)
    except NoStart as failure:
        st.session_state.start_error = endings.no_start_headline(failure)
