"""Imported before a worker takes its first job, which would otherwise stall on these imports."""

import gc

import scipy.optimize  # noqa: F401

from wlcp.server import jobs, preview  # noqa: F401

gc.freeze()  # spares every later collection the libraries' objects
