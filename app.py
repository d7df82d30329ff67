"""Start with `streamlit run app.py`."""

from wlcp.ui import navigation

navigation.run()
