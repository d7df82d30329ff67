"""Numbers, brackets and LaTeX, wherever they stand in a text."""
