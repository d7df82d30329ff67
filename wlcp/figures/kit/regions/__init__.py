"""The feasible region in a plane: that of x, of two of its entries, or of a program's own variables."""
