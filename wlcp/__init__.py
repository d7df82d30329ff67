"""Achache's weighted-path-following method for the monotone linear complementarity problem.

`solve` and `solve_program` are the whole public interface. Every submodule is internal.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from wlcp.api import solve, solve_program

__all__ = ["solve", "solve_program"]


def __getattr__(name: str) -> object:
    """NumPy and SciPy take a second to import, and the command must be ready for Ctrl+C before that."""
    if name not in __all__:
        raise AttributeError(f"module 'wlcp' has no attribute {name!r}")
    return getattr(importlib.import_module("wlcp.api"), name)


def __dir__() -> list[str]:
    return [*globals(), *__all__]
