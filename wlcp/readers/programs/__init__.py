"""Programs as people write them: on a board, in LaTeX, in a call of a solver, and in LP and MPS files."""
