"""Achache's weighted-path-following method for the monotone linear complementarity problem.

`solve` and `solve_program` are the whole public interface. Every submodule is internal.
"""

from wlcp.api import solve, solve_program

__all__ = ["solve", "solve_program"]
