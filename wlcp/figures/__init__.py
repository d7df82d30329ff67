"""Runs as scenes: static Plotly figures with moving marks. One module a figure, and no Streamlit."""
