"""Other people's text and files, to a scenario. Everything is parsed and nothing is evaluated."""
