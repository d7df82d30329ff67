"""Programs as people write them: in algebraic form, in LaTeX, in a call of a solver, and in LP and MPS files."""
