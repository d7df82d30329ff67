"""Achache's weighted-path-following method for the monotone linear complementarity problem.

`solve` is the whole public interface. Every submodule is internal.
"""

from wlcp.api import solve

__all__ = ["solve"]
