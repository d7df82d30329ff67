"""The mathematics of the paper. NumPy and SciPy only."""
