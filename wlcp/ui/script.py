"""The script that Streamlit runs for every page."""

from wlcp.ui import navigation

if __name__ == "__main__":  # a worker process that starts later imports this file too
    navigation.run()
