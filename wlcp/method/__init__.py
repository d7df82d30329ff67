"""The paper. Equations, lemmas and theorems have its numbers.

Section 3     path (Theorem 3.4), barrier (g_w)
Section 4     directions, (11) to (17); phi; start, theta, iteration and algorithm, which are Algorithm 4.1
Section 5     theory, (18) and Lemma 5.1 to Theorem 5.6
Around them   scenario and settings are the input, and run is the output. batch is many runs at once.

M has the shape (n, n). The shape (..., n) is one point or a stack of them, and (...) is one number for each point.
Problem (1) is in wlcp/lcp.py, and Assumptions 1 and 2 are tested in wlcp/answers/.
"""
