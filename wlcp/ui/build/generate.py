"""Generating a problem from a family."""

import streamlit as st

from wlcp.answers.assumptions import NoStart
from wlcp.limits import MAX_N, InputError
from wlcp.problems.generators import fathi, murty, random_monotone
from wlcp.ui import state
from wlcp.ui.words import say

_FAMILIES = {
    "Random monotone": "M is BBᵀ, of the given rank, plus a skew part, in small integers. The seed fixes it.",
    "Murty": "Triangular M, with 1 on the diagonal and 2 below it, and q = −e.",
    "Fathi": "Symmetric positive definite M, built from Murty's, with q = −e.",
}


def show() -> None:
    family = st.radio("Family", list(_FAMILIES), horizontal=True, key="family", persist_state="session")
    say(_FAMILIES[family], "quiet")
    with st.container(horizontal=True):
        n = _whole("Size", 1, MAX_N, 3)
        if family == "Random monotone":
            rank = st.number_input("Rank", 0, MAX_N, None, placeholder="full", key="rank", persist_state="session")
            skew, seed = _whole("Skew part", 0, 9, 1), _whole("Seed", 0, 999_999, 1)
            spread = st.number_input(
                "Unevenness",
                1.0,
                1e6,
                2.0,
                1.0,
                "%g",
                key="spread",
                help="The largest product at the start, over the smallest",
                persist_state="session",
            )
    if not st.button("Generate", type="primary"):
        return
    try:
        if family == "Random monotone":
            problem = random_monotone(n, seed, rank, skew, spread)
        else:
            problem = (murty if family == "Murty" else fathi)(n)
    except InputError as error:
        say(str(error), "error")
    except NoStart:
        say("Rounding hid this problem's interior. Try another seed.", "error")
    else:
        state.workspace().open(problem.changed(**state.workspace().scenario.settings))
        st.rerun()


def _whole(label: str, low: int, high: int, usual: int) -> int:
    return st.number_input(label, low, high, usual, key=f"generate {label}", persist_state="session")
