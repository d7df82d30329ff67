"""The baseline: the least that a Streamlit page can do and still show that it ran again."""

import streamlit as st

st.session_state.runs = st.session_state.get("runs", 0) + 1
st.button("Run again")
st.text(f"run {st.session_state.runs}")
