"""Start with `streamlit run app.py`."""

import streamlit as st

from wlcp.ui import hosting

app = st.App(hosting.SCRIPT, routes=hosting.routes(), lifespan=hosting.lifespan)
