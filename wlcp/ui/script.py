"""The script that Streamlit runs for every page."""

if __name__ == "__main__":  # a worker process that starts later imports this file too, and needs no Streamlit
    from wlcp.ui import navigation

    navigation.run()
