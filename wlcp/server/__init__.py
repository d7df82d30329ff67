"""What serves every user: shared results, changes, the live route and static files. None of it needs Streamlit."""
