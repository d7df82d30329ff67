"""What is true of M and q, apart from any run: Assumptions 1 and 2, the feasible set and the solutions."""
