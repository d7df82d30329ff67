"""What a newcomer needs above the Step page: the problem, whose method this is, and something to try."""

import streamlit as st

from wlcp.ui import navigation, state

_WORDS = (
    "<b>The linear complementarity problem:</b> find x ≥ 0 with y = Mx + q ≥ 0 and xᵀy = 0. "
    "The algorithm and theorems here are from M. Achache, "
    "<cite>A weighted-path-following method for the linear complementarity problem</cite>."
)


def show() -> None:
    gesture = "the start x⁰" if state.desk().scenario.n == 2 else "the top of a bar"
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="door"):
        st.html(f'<p class="wlcp-message">{_WORDS} <b>Drag {gesture}</b> and watch the run change.</p>')
        st.page_link(navigation.page("lessons"), label="New here? Take the lessons →")
